use sea_orm::sea_query::SelectStatement;

use super::{Group, GroupId, group};
use crate::domain::prelude::*;

pub type GroupMembership = Model;
pub type GroupMembershipId = Id<Entity>;

text_enum! {
    /// A person's place in one group. It grants no role in the church.
    pub enum GroupRole {
        /// Belongs to it.
        Member,
        /// Manages it.
        Leader,
    }
}

text_enum! {
    /// Where the background check of someone who serves stands.
    pub enum BackgroundCheckStatus {
        /// Their position needs none.
        NotRequired,
        /// Needed, and not yet begun.
        Required,
        /// Under way.
        Pending,
        /// They may serve.
        Cleared,
        /// They may not serve.
        NotCleared,
        /// It must be done again.
        Expired,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "group_memberships")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: GroupMembershipId,
    pub church_id: ChurchId,
    pub group_id: GroupId,
    pub member_id: MemberId,
    pub role: GroupRole,
    pub position: Option<String>,
    pub is_onboarded: bool,
    pub background_check: Option<BackgroundCheckStatus>,
    pub background_checked_on: Option<Day>,
    pub joined_at: Instant,
}
record!(GroupMembershipId, "group membership");

impl GroupMembership {
    pub fn new(scope: &Scope, group_id: GroupId, member_id: MemberId, role: GroupRole) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            group_id,
            member_id,
            role,
            position: None,
            is_onboarded: false,
            background_check: None,
            background_checked_on: None,
            joined_at: scope.now(),
        }
    }
}

/// Whether a membership's group is one that the viewer may see. Its person must be visible too: see `rosters`.
pub fn in_visible_group(scope: &Scope) -> Expr {
    Column::GroupId.in_subquery(scope.visible::<Group>().only(group::Column::Id))
}

pub fn ids_joined_by(scope: &Scope, member: MemberId) -> SelectStatement {
    scope.all::<GroupMembership>().filter(Column::MemberId.eq(member)).only(Column::GroupId)
}

/// A viewer who is kept from children leads no group that has any, whichever rule asks.
pub fn ids_led_by(scope: &Scope, member: MemberId) -> SelectStatement {
    let bar = scope.viewer().kept_from_children.filter(|_| member == scope.viewer().id);
    ids_joined_by(scope, member)
        .and_where(Column::Role.eq(GroupRole::Leader))
        .and_where_option(bar.map(|_| Column::GroupId.not_in_subquery(super::children::ids_with_others(scope))))
        .take()
}

pub fn running_ids_led_by(scope: &Scope, member: MemberId) -> SelectStatement {
    let running = scope.all::<Group>().filter(group::Column::ArchivedAt.is_null());
    running.filter(group::Column::Id.in_subquery(ids_led_by(scope, member))).only(group::Column::Id)
}

/// Makes a person a plain member of each group that they lead.
pub async fn step_down(tx: &Tx, member: MemberId) -> Result<()> {
    let places = tx.all::<GroupMembership>().filter(Column::MemberId.eq(member));
    for mut place in tx.lock_where::<GroupMembership>(places.filter(Column::Role.eq(GroupRole::Leader))).await? {
        place.role = GroupRole::Member;
        tx.change(place, "role_set").await?;
    }
    Ok(())
}
