//! The one picture of a church, an event or an announcement. Whoever sees that record sees its picture.

use super::{FileId, FileKind, Staged};
use crate::domain::{kernel::record::RecordId, prelude::*};

pub const KIND: FileKind = FileKind::Picture { max_side: 1600 };

pub type Illustration = Model;
pub type IllustrationId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "illustrations")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: IllustrationId,
    pub church_id: ChurchId,
    pub subject_id: AnyId,
    pub file_id: FileId,
}
record!(IllustrationId, "picture");

/// Ask only for records that the viewer may see.
pub async fn files_of(scope: &Scope, subjects: Vec<AnyId>) -> Result<HashMap<AnyId, FileId>> {
    let found = scope.all::<Illustration>().filter(among(Column::SubjectId, subjects)).all(scope).await?;
    Ok(found.into_iter().map(|picture| (picture.subject_id, picture.file_id)).collect())
}

/// Replaces the picture of a record that is locked, or with `None` removes it.
pub async fn set(tx: &Tx, subject: impl RecordId, picture: Option<Staged>) -> Result<()> {
    let had_one = discard(tx, subject.erased()).await?;
    let verb = match picture {
        Some(staged) => {
            attach(tx, subject.erased(), staged.keep(tx).await?.id).await?;
            "picture_set"
        }
        None if had_one => "picture_removed",
        None => return Ok(()),
    };
    tx.audit(subject, verb, serde_json::Value::Null).await
}

/// Gives `to` the picture of `from` as well.
pub async fn share(tx: &Tx, from: AnyId, to: AnyId) -> Result<()> {
    match files_of(tx, vec![from]).await?.remove(&from) {
        Some(file) => attach(tx, to, file).await,
        None => Ok(()),
    }
}

/// False if it had none.
pub async fn discard(tx: &Tx, subject: AnyId) -> Result<bool> {
    let Some(file) = files_of(tx, vec![subject]).await?.remove(&subject) else { return Ok(false) };
    tx.lock_any(file).await?;
    tx.delete::<Illustration>().filter(Column::SubjectId.eq(subject)).exec(tx).await?;
    if !tx.all::<Illustration>().filter(Column::FileId.eq(file)).has_any(tx).await? {
        super::remove(tx, file).await?;
    }
    Ok(true)
}

async fn attach(tx: &Tx, subject_id: AnyId, file_id: FileId) -> Result<()> {
    tx.insert(Illustration { id: Id::generate(), church_id: tx.church_id(), subject_id, file_id }).await.map(drop)
}
