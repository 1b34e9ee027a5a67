//! Where the viewer stands with a group: outside it, inside it, or managing it.

use sea_orm::sea_query::SelectStatement;

use super::{Group, GroupId, children, group::Column, ids_joined_by, ids_led_by};
use crate::domain::{kernel::scope::ChildAccessBar, prelude::*};

/// The groups that the viewer manages: all for an admin, else those they lead or, as a ministry leader, made.
pub fn manages(scope: &Scope) -> Condition {
    let viewer = scope.viewer();
    if viewer.is_admin() {
        return everything();
    }
    Condition::any()
        .add_option(viewer.is_adult_member().then(|| Column::Id.in_subquery(ids_led_by(scope, viewer.id))))
        .add_option(viewer.can(Right::ManageGroups).then(|| Column::CreatedById.eq(viewer.id)))
}

/// Whether a group has a child in it whose home guardian the viewer is not.
pub(crate) async fn has_others_children(scope: &Scope, id: GroupId) -> Result<bool> {
    let group = scope.all::<Group>().filter(Column::Id.eq(id));
    group.filter(Column::Id.in_subquery(children::ids_with_others(scope))).has_any(scope).await
}

/// The groups that the viewer belongs to or manages. A failed background check closes those with children.
fn takes_part(scope: &Scope) -> Condition {
    let has_failed = scope.viewer().kept_from_children == Some(ChildAccessBar::FailedCheck);
    let joined = Condition::all()
        .add(Column::Id.in_subquery(ids_joined_by(scope, scope.viewer().id)))
        .add_option(has_failed.then(|| Column::Id.not_in_subquery(children::ids_with_others(scope))));
    Condition::any().add(manages(scope)).add(joined)
}

/// The groups whose inner life the viewer sees: those that they take part in, and their children's.
fn entered(scope: &Scope) -> SelectOf<Group> {
    let as_parent = children::ids_with_own(scope).map(|ids| Column::Id.in_subquery(ids));
    scope.visible::<Group>().filter(Condition::any().add(takes_part(scope)).add_option(as_parent))
}

pub fn managed_ids(scope: &Scope) -> SelectStatement {
    scope.all::<Group>().filter(manages(scope)).only(Column::Id)
}

pub fn entered_ids(scope: &Scope) -> SelectStatement {
    entered(scope).only(Column::Id)
}

pub async fn among_managed(scope: &Scope, ids: Vec<GroupId>) -> Result<HashMap<GroupId, ()>> {
    which_of(scope, scope.all::<Group>().filter(manages(scope)), ids).await
}

pub async fn among_entered(scope: &Scope, ids: Vec<GroupId>) -> Result<HashMap<GroupId, ()>> {
    which_of(scope, entered(scope), ids).await
}

/// Those of the groups in which the viewer may write. A parent only reads their child's.
pub(crate) async fn among_taken_part_in(scope: &Scope, ids: Vec<GroupId>) -> Result<HashMap<GroupId, ()>> {
    which_of(scope, scope.visible::<Group>().filter(takes_part(scope)), ids).await
}

pub async fn which_of(scope: &Scope, groups: SelectOf<Group>, ids: Vec<GroupId>) -> Result<HashMap<GroupId, ()>> {
    let found = groups.filter(among(Column::Id, ids)).values(Column::Id, scope).await?;
    Ok(found.into_iter().map(|id| (id, ())).collect())
}

pub async fn is_managed(scope: &Scope, id: GroupId) -> Result<bool> {
    Ok(!among_managed(scope, vec![id]).await?.is_empty())
}

pub async fn require_manager(scope: &Scope, id: GroupId) -> Result<()> {
    ensure!(is_managed(scope, id).await?, forbidden("Only the group's leaders and admins may do this."));
    Ok(())
}

pub async fn lock_managed(tx: &Tx, id: GroupId) -> Result<Locked<Group>> {
    let group = tx.lock(id).await?;
    require_manager(tx, id).await?;
    Ok(group)
}

/// A group to which the viewer may add something.
pub async fn get_for_sharing(scope: &Scope, id: GroupId) -> Result<Group> {
    let group = scope.get(id).await?;
    ensure!(!among_taken_part_in(scope, vec![id]).await?.is_empty(), forbidden("Join the group first."));
    group.ensure_running()?;
    Ok(group)
}
