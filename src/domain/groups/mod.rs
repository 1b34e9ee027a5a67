//! Groups and ministries, and who belongs to them.
//!
//! Adult members see every group but the confidential ones, which only their own people and admins see. A child sees
//! their own groups. Changing who belongs is in `rosters`, which also knows people.

mod editing;
pub mod group;
pub mod group_membership;

pub use editing::{CreateGroupInput, UpdateGroupInput, create, lock_managed, manages, set_archived, update};
pub use group::{ConnectGroupType, Group, GroupId, GroupKind, GroupPolicy};
pub use group_membership::{BackgroundCheckStatus, GroupMembership, GroupRole, ids_joined_by, ids_led_by};

use super::prelude::*;

pub async fn list(
    scope: &Scope,
    kind: Option<GroupKind>,
    search: Option<&str>,
    page: PageRequest,
) -> Result<Page<Group>> {
    let groups = scope
        .visible::<Group>()
        .filter(sql::matches(group::Column::SortName, search)?)
        .apply_if(kind, |groups, kind| groups.filter(group::Column::Kind.eq(kind)));
    Order::ascending([group::Column::SortName]).page(groups, &page, scope).await
}

/// Whether `column` is empty or names a group that the viewer may see, for records that would give one away.
pub fn none_or_visible(scope: &Scope, column: impl ColumnTrait) -> Condition {
    Condition::any().add(column.is_null()).add(column.in_subquery(scope.visible::<Group>().only(group::Column::Id)))
}
