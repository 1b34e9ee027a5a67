//! Where the viewer stands with a group: outside it, inside it, or managing it.

use sea_orm::sea_query::SelectStatement;

use super::{Group, GroupId, group::Column, ids_joined_by, ids_led_by};
use crate::domain::prelude::*;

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

/// The groups whose inner life the viewer sees: those that they belong to or manage.
fn entered(scope: &Scope) -> SelectOf<Group> {
    let joined = Column::Id.in_subquery(ids_joined_by(scope, scope.viewer().id));
    scope.visible::<Group>().filter(Condition::any().add(manages(scope)).add(joined))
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
    ensure!(!among_entered(scope, vec![id]).await?.is_empty(), forbidden("Join the group first."));
    group.ensure_running()?;
    Ok(group)
}
