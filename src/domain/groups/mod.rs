//! Connect groups, serving teams and ministries, and who belongs to them.
//!
//! Adult members see every group but the confidential ones, which only their own people and admins see. A child sees
//! their own groups, and their home guardians read all that they can. Changing who belongs is in `rosters`, which also knows people.

pub mod boards;
mod children;
mod editing;
pub mod group;
pub mod group_membership;
pub mod rosters;
mod standing;

pub use editing::{CreateGroupInput, UpdateGroupInput, create, set_archived, update};
pub use group::{ConnectGroupType, Group, GroupId, GroupKind, GroupPolicy};
pub use group_membership::{
    BackgroundCheckStatus, GroupMembership, GroupRole, ids_joined_by, ids_led_by, running_ids_led_by, step_down,
};
pub use standing::{
    among_entered, among_managed, entered_ids, get_for_sharing, is_managed, lock_managed, managed_ids, manages,
    require_manager, which_of,
};
pub(crate) use standing::{among_taken_part_in, has_others_children};

use self::group::Column;
use crate::domain::prelude::*;

/// Narrows a list of groups to those that meet every condition given.
#[derive(Default, InputObject)]
pub struct GroupFilter {
    /// Of this kind.
    pub kind: Option<GroupKind>,
    /// Connect groups of this type.
    pub connect_type: Option<ConnectGroupType>,
    /// With this policy.
    pub policy: Option<GroupPolicy>,
    /// Of this campus.
    pub campus_id: Option<CampusId>,
    /// Those that the viewer belongs to, or those that they do not.
    pub is_joined: Option<bool>,
    /// True for archived groups. By default, those that are running.
    pub is_archived: Option<bool>,
}

pub async fn list(scope: &Scope, search: Option<&str>, filter: GroupFilter, page: PageRequest) -> Result<Page<Group>> {
    let is_archived = filter.is_archived == Some(true);
    let joined = ids_joined_by(scope, scope.viewer().id);
    let groups = scope
        .visible::<Group>()
        .filter(sql::matches(Column::SortName, search)?)
        .filter(if is_archived { Column::ArchivedAt.is_not_null() } else { Column::ArchivedAt.is_null() })
        .apply_if(filter.kind, |groups, kind| groups.filter(Column::Kind.eq(kind)))
        .apply_if(filter.connect_type, |groups, kind| groups.filter(Column::ConnectType.eq(kind)))
        .apply_if(filter.policy, |groups, policy| groups.filter(Column::Policy.eq(policy)))
        .apply_if(filter.campus_id, |groups, id| groups.filter(Column::CampusId.eq(id)))
        .apply_if(filter.is_joined, |groups, is_joined| {
            groups.filter(if is_joined { Column::Id.in_subquery(joined) } else { Column::Id.not_in_subquery(joined) })
        });
    Order::ascending([Column::SortName]).page(groups, &page, scope).await
}

/// Whether `column` is empty or names a group that the viewer may see, for records that would give one away.
pub fn none_or_visible(scope: &Scope, column: impl ColumnTrait) -> Condition {
    Condition::any().add(column.is_null()).add(column.in_subquery(scope.visible::<Group>().only(Column::Id)))
}

pub(super) async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    match event {
        DomainEvent::PersonLeft { id, how } if how.is_final() => step_down(tx, id).await,
        _ => Ok(()),
    }
}
