//! Profile photos. Whoever sees a person sees their photo, and whoever edits their profile changes it.

use crate::domain::{
    kernel::files::{
        self, FileId, FileKind, SignedLink, Upload,
        pictures::{self, PictureSize},
    },
    people::members::{self, Member},
    prelude::*,
};

pub type MemberPhoto = Model;
pub type MemberPhotoId = Id<Entity>;

pub const KIND: FileKind = FileKind::Picture { max_side: 1024 };

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "member_photos")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: MemberPhotoId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub file_id: FileId,
}
record!(MemberPhotoId, "member photo");

impl Visible for MemberPhoto {
    fn visible_to(scope: &Scope) -> Condition {
        everything().add(members::is_visible(scope, Column::MemberId))
    }
}

pub(crate) async fn files_of(scope: &Scope, people: Vec<MemberId>) -> Result<HashMap<MemberId, FileId>> {
    let photos = scope.visible::<MemberPhoto>().filter(among(Column::MemberId, people)).all(scope).await?;
    Ok(photos.into_iter().map(|photo| (photo.member_id, photo.file_id)).collect())
}

/// It cannot tell a child from an adult, so every link is brief.
pub async fn links(scope: &Scope, people: Vec<MemberId>) -> Result<HashMap<MemberId, SignedLink>> {
    let photos = files_of(scope, people).await?.into_iter();
    Ok(photos.map(|(person, file)| (person, pictures::brief_link(scope, file, PictureSize::Original))).collect())
}

/// To be asked before an upload is read. An applicant has no photo, so that strangers cannot fill the store.
pub async fn authorize(scope: &Scope, person: MemberId) -> Result<()> {
    scope.require(Access::Adults)?;
    members::require_profile_editor(scope, &scope.get(person).await?).await
}

pub async fn set(scope: &Scope, member_id: MemberId, upload: Upload) -> Result<MemberPhoto> {
    authorize(scope, member_id).await?;
    let staged = upload.stage(scope).await?;
    let tx = scope.begin().await?;
    members::lock_profile(&tx, member_id).await?;
    discard(&tx, member_id).await?;
    let file_id = staged.keep(&tx).await?.id;
    let photo = tx.insert(MemberPhoto { id: Id::generate(), church_id: tx.church_id(), member_id, file_id }).await?;
    tx.audit(member_id, "photo_set", serde_json::Value::Null).await?;
    tx.finish(photo).await
}

pub async fn remove(scope: &Scope, id: MemberId) -> Result<Member> {
    let tx = scope.begin().await?;
    let person = members::lock_profile(&tx, id).await?.unchanged();
    if discard(&tx, id).await? {
        tx.audit(id, "photo_removed", serde_json::Value::Null).await?;
    }
    tx.finish(person).await
}

/// False if they had none.
async fn discard(tx: &Tx, person: MemberId) -> Result<bool> {
    let Some(photo) = tx.all::<MemberPhoto>().filter(Column::MemberId.eq(person)).one(tx).await? else {
        return Ok(false);
    };
    tx.delete::<MemberPhoto>().filter(Column::Id.eq(photo.id)).exec(tx).await?;
    files::remove(tx, photo.file_id).await?;
    Ok(true)
}
