//! The link in each mail that stops further ones, with no sign-in. It never expires, and can do nothing else.

use crate::domain::{
    messaging::notifications::preferences,
    people::members::{Member, member},
    prelude::*,
};

pub const PATH: &str = "api/v1/unsubscribe";
const PURPOSE: &str = "unsubscribe";

/// `people` are those who share the mailbox, which would go on getting mail if any of them were left out.
pub(super) fn link(scope: &Scope, people: &[MemberId]) -> String {
    // A header line may hold 998 characters.
    const MAX_PEOPLE: usize = 20;
    let ids = people.iter().take(MAX_PEOPLE).map(|person| person.uuid());
    let ids: Vec<u8> = [scope.church_id().uuid()].into_iter().chain(ids).flat_map(uuid::Uuid::into_bytes).collect();
    scope.hub().link(&format!("{PATH}/{}", scope.hub().keys.seal(PURPOSE, &ids)))
}

/// The people whom a link names.
pub struct Subscribers {
    pub scope: Scope,
    people: Vec<MemberId>,
}

impl Subscribers {
    pub async fn named_by(anonymous: &Anonymous, token: &str) -> Result<Self> {
        let ids = anonymous.hub().keys.open(PURPOSE, token).unwrap_or_default();
        let mut ids = ids.as_chunks().0.iter().copied().map(uuid::Uuid::from_bytes);
        let church = ids.next().map(Id::from_uuid).ok_or(Error::NotFound("link"))?;
        let people = ids.map(Id::from_uuid).collect();
        Ok(Self { people, scope: anonymous.enter_by_id(church).await? })
    }

    pub async fn unsubscribe(&self) -> Result<()> {
        let tx = self.scope.begin().await?;
        let on_record = tx
            .all::<Member>()
            .filter(among(member::Column::Id, self.people.clone()))
            .filter(member::Column::ErasedAt.is_null())
            .order_by_asc(member::Column::Id);
        for person in on_record.values(member::Column::Id, &tx).await? {
            let mut chosen = preferences::lock(&tx, person).await?;
            chosen.by_email = false;
            tx.change(chosen, "unsubscribed").await?;
        }
        tx.commit().await
    }
}
