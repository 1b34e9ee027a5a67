//! What a church shows to anyone, once an admin has turned that on: its name and campuses, and the events, recordings
//! and groups that were each marked public.
//!
//! The public is a viewer like any other, so each of those records says in its own `Visible` rule what they see of it.

pub mod marking;

use crate::domain::{
    calendar::Event,
    kernel::files::{
        illustration,
        pictures::{self, Picture, PictureSize},
    },
    prelude::*,
};

/// The church as the public sees it. One that has no public face is the same as none.
pub async fn find(anonymous: &Anonymous, slug: Option<&str>) -> Result<Option<Scope>> {
    // No slug holds one, and PostgreSQL could not compare it.
    if slug.is_some_and(|slug| slug.contains('\0')) {
        return Ok(None);
    }
    match anonymous.enter_by_slug(slug).await {
        Ok(scope) if scope.church().is_public => Ok(Some(scope.acting_as(Viewer::the_public()))),
        Ok(_) | Err(Error::Validation(_)) => Ok(None),
        Err(error) => Err(error),
    }
}

/// An address that lasts for as long as what it shows is public.
pub fn address(scope: &Scope, path: &str) -> String {
    scope.hub().link(&format!("api/v1/public/{}/{path}", scope.church().slug))
}

/// The addresses of the pictures of the church, or of events that the public sees. Each changes with its picture.
pub async fn picture_addresses(scope: &Scope, subjects: Vec<AnyId>) -> Result<HashMap<AnyId, String>> {
    let files = illustration::files_of(scope, subjects).await?.into_iter();
    Ok(files.map(|(subject, file)| (subject, address(scope, &format!("pictures/{subject}?v={file}")))).collect())
}

pub async fn logo_address(scope: &Scope) -> Result<Option<String>> {
    Ok(picture_addresses(scope, vec![scope.church_id().any()]).await?.into_values().next())
}

/// The logo, or the picture of a public event.
pub async fn picture(scope: &Scope, subject: AnyId, size: PictureSize) -> Result<Picture> {
    let is_shown = subject == scope.church_id().any()
        || scope.visible::<Event>().filter(Event::ID.eq(subject)).has_any(scope).await?;
    let file = illustration::files_of(scope, vec![subject]).await?.remove(&subject).filter(|_| is_shown);
    pictures::draw(scope, file.ok_or(Error::NotFound("picture"))?, size).await
}
