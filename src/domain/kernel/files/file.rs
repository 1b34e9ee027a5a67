use async_graphql::SimpleObject;

use super::{
    names::{self, Disposition},
    store_failure,
};
use crate::{
    domain::prelude::*,
    providers::store::{Link, ObjectKey, Served},
};

/// A link cannot be taken back, so one to a child's photo or a group's file must not outlast the right to it by much.
pub(super) const BRIEF: SignedDuration = SignedDuration::from_mins(2);

pub type StoredFile = Model;
pub type FileId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "files")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: FileId,
    pub church_id: ChurchId,
    /// Safe to save under, and ending in the extension of what the file really is.
    pub name: String,
    pub content_type: String,
    pub size_bytes: i64,
    pub created_at: Instant,
}
record!(FileId, "file");

/// An address that reads one file for a limited time. It needs no sign-in, so it should not be stored or logged.
#[derive(Clone, Debug, SimpleObject)]
pub struct SignedLink {
    /// Answers `GET`, with or without a `Range`.
    pub url: String,
    /// When it stops working.
    pub expires_at: Instant,
}

impl StoredFile {
    pub fn extension(&self) -> String {
        names::split(&self.name).1
    }

    /// The same file, to be saved under `title`.
    pub fn titled(self, title: &str) -> Self {
        Self { name: names::file_name(title, &self.extension()), ..self }
    }

    pub(crate) fn served(&self, disposition: Disposition) -> Served {
        Served {
            key: object_key(self.church_id, self.id),
            content_type: self.content_type.clone(),
            disposition: names::content_disposition(disposition, &self.name),
        }
    }

    pub async fn link(&self, scope: &Scope, disposition: Disposition) -> Result<SignedLink> {
        self.link_within(scope, disposition, SignedDuration::MAX).await
    }

    async fn link_within(
        &self,
        scope: &Scope,
        disposition: Disposition,
        at_most: SignedDuration,
    ) -> Result<SignedLink> {
        let served = self.served(disposition);
        let Link { url, expires_at } =
            scope.hub().providers.store.link_within(&served, at_most).await.map_err(store_failure)?;
        Ok(SignedLink { url, expires_at })
    }
}

pub(super) fn object_key(church: ChurchId, id: FileId) -> ObjectKey {
    ObjectKey::new(church.uuid(), id.uuid())
}

pub async fn by_ids(scope: &Scope, ids: Vec<FileId>) -> Result<HashMap<FileId, StoredFile>> {
    let files = scope.all::<StoredFile>().filter(among(Column::Id, ids)).all(scope).await?;
    Ok(files.into_iter().map(|file| (file.id, file)).collect())
}

/// Links that show each file in place.
pub async fn links(scope: &Scope, ids: Vec<FileId>) -> Result<HashMap<FileId, SignedLink>> {
    let mut links = HashMap::new();
    for (id, file) in by_ids(scope, ids).await? {
        links.insert(id, file.link(scope, Disposition::Inline).await?);
    }
    Ok(links)
}

/// A link that saves the file under its name.
pub async fn download_link(scope: &Scope, id: FileId) -> Result<SignedLink> {
    scope.get_any(id).await?.link(scope, Disposition::Attachment).await
}

pub(crate) async fn brief_download_link(scope: &Scope, id: FileId) -> Result<SignedLink> {
    scope.get_any(id).await?.link_within(scope, Disposition::Attachment, BRIEF).await
}
