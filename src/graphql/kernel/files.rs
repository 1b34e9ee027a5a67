use crate::{
    domain::kernel::files::{FileId, SignedLink, StoredFile, illustration, pictures},
    graphql::prelude::*,
};

pub fn picture_link(ctx: &Context<'_>, file: Option<FileId>, size: PictureSize) -> Result<Option<SignedLink>> {
    let scope = ctx.scope()?;
    Ok(file.map(|file| pictures::link(scope, file, size)))
}

/// A link to the picture of a church, an event or an announcement.
pub async fn picture_of(ctx: &Context<'_>, subject: AnyId, size: PictureSize) -> Result<Option<SignedLink>> {
    picture_link(ctx, ctx.batch(illustration::files_of, subject).await?, size)
}

/// What is known of an uploaded file. Its content is read through a `SignedLink`.
#[Object(crate = "executor", name = "File")]
impl StoredFile {
    /// The name under which it is saved.
    fn name(&self) -> &str {
        &self.name
    }

    /// Its media type, judged from its content.
    fn content_type(&self) -> &str {
        &self.content_type
    }

    /// Its size: a whole number, which may be too large for an `Int`.
    fn size_bytes(&self) -> f64 {
        self.size_bytes as f64
    }
}
