//! Whose availability the viewer may give: their own and, as its primary member or spouse, their family's.

use crate::domain::{
    people::members::{Member, guardianship, member},
    prelude::*,
};

/// Whether `column` names the viewer, or a child whose home guardian they are. A named guardian has no part in a rota.
pub(super) fn is_own(scope: &Scope, column: impl ColumnTrait) -> Condition {
    let viewer = scope.viewer();
    let children = guardianship::own_children(scope).map(|children| children.only(member::Column::Id));
    Condition::any()
        .add_option(viewer.is_member().then(|| column.eq(viewer.id)))
        .add_option(children.map(|children| column.in_subquery(children)))
}

pub(super) fn spoken_for(scope: &Scope) -> SelectOf<Member> {
    let head = scope
        .all::<Member>()
        .filter(member::Column::Id.eq(scope.viewer().id))
        .filter(member::Column::FamilyRole.is_in(guardianship::PARENTS));
    let in_family = member::Column::FamilyId.in_subquery(head.only(member::Column::FamilyId));
    scope.visible::<Member>().filter(is_own(scope, member::Column::Id).add(in_family))
}

/// The person that an input names, by default the viewer.
pub(super) async fn person(scope: &Scope, id: Option<MemberId>) -> Result<MemberId> {
    let person = scope.get(id.unwrap_or(scope.viewer().id)).await?;
    let is_theirs = spoken_for(scope).filter(member::Column::Id.eq(person.id)).has_any(scope).await?;
    ensure!(is_theirs, forbidden("You answer only for yourself and your household."));
    person.ensure_not_erased()?;
    Ok(person.id)
}
