//! Pairs that the office has said are two people, so that nobody is asked about them again.

use std::collections::HashSet;

use crate::domain::{people::members::Member, prelude::*};

pub type DistinctPeople = Model;
pub type DistinctPeopleId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "distinct_people")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: DistinctPeopleId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub other_id: MemberId,
    pub created_at: Instant,
}

record!(DistinctPeopleId, "distinct people");

/// The lower id first.
pub(super) fn pair(one: MemberId, other: MemberId) -> (MemberId, MemberId) {
    (one.min(other), one.max(other))
}

pub(super) async fn pairs(scope: &Scope) -> Result<HashSet<(MemberId, MemberId)>> {
    let rows = scope.all::<DistinctPeople>().all(scope).await?;
    Ok(rows.into_iter().map(|row| pair(row.member_id, row.other_id)).collect())
}

/// Says that two records are not the same person, or with `are_distinct` false takes that back.
pub async fn mark(scope: &Scope, id: MemberId, other: MemberId, are_distinct: bool) -> Result<Member> {
    scope.require(Access::Can(Right::MergePeople))?;
    let tx = scope.begin().await?;
    let person = tx.get(id).await?;
    person.ensure_not_erased()?;
    tx.get(other).await?.ensure_not_erased()?;
    ensure!(id != other, invalid("otherId", "must be someone else"));
    let both = tx
        .all::<DistinctPeople>()
        .filter(Column::MemberId.is_in([id, other]))
        .filter(Column::OtherId.is_in([id, other]));
    let marks = both.all(&tx).await?;
    if are_distinct && marks.is_empty() {
        let (member_id, other_id) = pair(id, other);
        let mark =
            DistinctPeople { id: Id::generate(), church_id: tx.church_id(), member_id, other_id, created_at: tx.now() };
        tx.create(mark, "marked").await?;
    } else if !are_distinct {
        for mark in marks {
            tx.remove(mark, "unmarked").await?;
        }
    }
    tx.finish(person).await
}
