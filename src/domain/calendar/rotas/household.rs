//! Whose availability the viewer may give: their own, their wards', and as its primary member or spouse, their family's.

use crate::domain::{
    people::members::{Member, guardianship, member},
    prelude::*,
};

pub(super) fn spoken_for(scope: &Scope) -> SelectOf<Member> {
    let head = scope
        .all::<Member>()
        .filter(member::Column::Id.eq(scope.viewer().id))
        .filter(member::Column::FamilyRole.is_in(guardianship::PARENTS));
    let in_family = member::Column::FamilyId.in_subquery(head.only(member::Column::FamilyId));
    scope.visible::<Member>().filter(guardianship::is_spoken_for(scope, member::Column::Id).add(in_family))
}

/// The person that an input names, by default the viewer.
pub(super) async fn person(scope: &Scope, id: Option<MemberId>) -> Result<MemberId> {
    let person = scope.get(id.unwrap_or(scope.viewer().id)).await?;
    let is_theirs = spoken_for(scope).filter(member::Column::Id.eq(person.id)).has_any(scope).await?;
    ensure!(is_theirs, forbidden("You answer only for yourself and your household."));
    person.ensure_not_erased()?;
    Ok(person.id)
}
