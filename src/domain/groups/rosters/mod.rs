//! Who is in a group, and how they come to be. A membership is seen by whoever sees both the group and the person.
//! Nothing here changes a person's role in the church.

mod changing;
pub mod join_request;
pub mod serving;

pub(crate) use changing::ask_again;
pub use changing::{add, join, remove};

use crate::domain::{
    groups::{
        Group, GroupId, GroupMembership, GroupRole, group,
        group_membership::{self, Column},
    },
    messaging::{
        audience::Audience,
        notifications::{Message, NotificationSource},
    },
    people::members::{self, Member},
    prelude::*,
};

impl Visible for GroupMembership {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::all()
            .add(group_membership::in_visible_group(scope))
            .add(members::is_visible(scope, Column::MemberId))
    }
}

/// Someone who is suspended or archived keeps their place, and is left off the roster meanwhile.
fn on_roster(scope: &Scope) -> SelectOf<GroupMembership> {
    scope.visible::<GroupMembership>().filter(members::is_active(scope, Column::MemberId))
}

/// A page of each group's people, longest-standing first.
pub async fn pages(
    scope: &Scope,
    requests: Vec<(GroupId, PageRequest)>,
) -> Result<HashMap<(GroupId, PageRequest), Page<GroupMembership>>> {
    Order::ascending([Column::JoinedAt]).page_each(on_roster(scope), Column::GroupId, requests, scope).await
}

pub async fn leaders(scope: &Scope, ids: Vec<GroupId>) -> Result<HashMap<GroupId, Vec<GroupMembership>>> {
    let leading = on_roster(scope).filter(among(Column::GroupId, ids)).filter(Column::Role.eq(GroupRole::Leader));
    Ok(group_by(leading.order_by_asc(Column::Id).all(scope).await?, |membership| membership.group_id))
}

/// The viewer's own membership of each group.
pub async fn mine(scope: &Scope, ids: Vec<GroupId>) -> Result<HashMap<GroupId, GroupMembership>> {
    let mine = scope
        .all::<GroupMembership>()
        .filter(among(Column::GroupId, ids))
        .filter(Column::MemberId.eq(scope.viewer().id));
    Ok(mine.all(scope).await?.into_iter().map(|membership| (membership.group_id, membership)).collect())
}

/// The memberships that the viewer sees of groups that are not archived.
pub fn current(scope: &Scope) -> SelectOf<GroupMembership> {
    let running = scope.all::<Group>().filter(group::Column::ArchivedAt.is_null());
    scope.visible::<GroupMembership>().filter(Column::GroupId.in_subquery(running.only(group::Column::Id)))
}

/// A page of each person's groups, in the order of joining.
pub async fn pages_by_person(
    scope: &Scope,
    requests: Vec<(MemberId, PageRequest)>,
) -> Result<HashMap<(MemberId, PageRequest), Page<GroupMembership>>> {
    Order::ascending([Column::JoinedAt]).page_each(current(scope), Column::MemberId, requests, scope).await
}

/// The people of a group who can hear from it, whoever the viewer is.
pub fn reachable(scope: &Scope, group: GroupId) -> SelectOf<Member> {
    Audience { group_id: Some(group), ..Audience::default() }.people(scope, ChildArea::Groups)
}

/// Names the group, and leaves out who wrote what: an inbox outlives a membership.
pub fn message_about(group: &Group, title: &str) -> Message {
    Message::new(NotificationSource::Group, group.id.any(), title, &group.name)
}
