use crate::{
    domain::{
        community::homeschool::{EducationResource, EducationResourceId, library::EducationDownload},
        kernel::files::{self, StoredFile},
    },
    graphql::community::prelude::*,
};

/// A file or a link in the homeschool's library.
#[Object(crate = "executor")]
impl EducationResource {
    /// Its id.
    fn id(&self) -> EducationResourceId {
        self.id
    }

    /// Plain text.
    fn title(&self) -> &str {
        &self.title
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// The subject that it teaches.
    fn subject(&self) -> Option<&str> {
        self.subject.as_deref()
    }

    /// The grade level that it suits.
    fn grade_level(&self) -> Option<&str> {
        self.grade_level.as_deref()
    }

    /// Where a link leads: an http or https address. Null for a file.
    fn url(&self) -> Option<&str> {
        self.url.as_deref()
    }

    /// What a file is. Null for a link.
    async fn file(&self, ctx: &Context<'_>) -> Result<Option<StoredFile>> {
        let Some(id) = self.file_id else { return Ok(None) };
        ctx.batch(files::by_ids, id).await
    }

    /// How often `downloadEducationResource` was called for it.
    fn download_count(&self) -> i32 {
        self.download_count
    }

    /// Who added it. For adults.
    async fn contributor(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        let is_adult = ctx.scope()?.allows(Adults);
        participant(ctx, self.contributor_id.filter(|_| is_adult)).await
    }

    /// When it was added.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it was last edited.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}

/// Where to get a resource.
#[Object(crate = "executor")]
impl EducationDownload {
    /// The resource, with this download counted.
    async fn resource(&self) -> &EducationResource {
        &self.resource
    }

    /// The address to open.
    fn url(&self) -> &str {
        &self.url
    }

    /// When a file's address stops working. Null for a link.
    fn expires_at(&self) -> Option<Instant> {
        self.expires_at
    }
}
