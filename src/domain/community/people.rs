//! Those who take part. Posting or answering shows one's name to the other side, even from outside the directory.

use crate::domain::{
    people::members::{self, member},
    prelude::*,
};

/// Ministry leaders and admins look after what members post.
pub const MODERATORS: Access = Access::AtLeast(Role::MinistryLeader);

#[derive(Clone, Debug)]
pub struct Participant {
    pub id: MemberId,
    pub name: String,
}

/// Ask only for people who are named in a record that the viewer may see.
pub async fn participants(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Participant>> {
    let people = scope.all::<members::Member>().filter(among(member::Column::Id, ids)).all(scope).await?;
    Ok(people.into_iter().map(|person| (person.id, Participant { id: person.id, name: person.name() })).collect())
}

/// Whether `column` names someone who is here to answer: not suspended, archived or gone.
pub(super) fn is_present(scope: &Scope, column: impl ColumnTrait) -> Expr {
    let person = members::active(scope)
        .filter(member::Column::Role.ne(Role::Visitor))
        .filter(sea_orm::ExprTrait::eq(member::Column::Id.into_expr(), column.into_expr()));
    Expr::exists(person.only(member::Column::Id))
}

/// Fails, naming the person by their `part`, unless they are still in good standing.
pub(super) async fn require_present(scope: &Scope, id: MemberId, part: &str) -> Result<()> {
    ensure!(scope.get_any(id).await?.as_viewer().is_member(), conflict(format!("The {part} is not available.")));
    Ok(())
}

/// The active holders of `role` or a higher one.
pub(super) async fn at_least(scope: &Scope, role: Role) -> Result<Vec<MemberId>> {
    let roles = Role::ALL.iter().copied().filter(|held| *held >= role);
    members::active(scope).filter(member::Column::Role.is_in(roles)).values(member::Column::Id, scope).await
}

/// Fails with `refusal` unless the viewer is `owner`.
pub(super) fn require_viewer(scope: &Scope, owner: MemberId, refusal: &'static str) -> Result<()> {
    ensure!(scope.viewer().id == owner, forbidden(refusal));
    Ok(())
}

/// Fails with `refusal` unless the viewer is `owner` or a moderator.
pub(super) fn require_viewer_or_moderator(scope: &Scope, owner: MemberId, refusal: &'static str) -> Result<()> {
    if scope.allows(MODERATORS) { Ok(()) } else { require_viewer(scope, owner, refusal) }
}

/// Those of `people` who did not take the step themselves.
pub(super) fn others(scope: &Scope, people: impl IntoIterator<Item = MemberId>) -> Vec<MemberId> {
    people.into_iter().filter(|id| *id != scope.viewer().id).collect()
}
