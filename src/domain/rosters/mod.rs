//! Who is in a group. A membership is seen by whoever sees both the group and the person.

use super::{
    groups::{
        self, GroupId, GroupMembership, GroupRole,
        group_membership::{self, Column},
    },
    members,
    prelude::*,
};

impl Visible for GroupMembership {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::all()
            .add(group_membership::in_visible_group(scope))
            .add(members::is_visible(scope, Column::MemberId))
    }
}

/// A page of each group's people, longest-standing first.
pub async fn pages(
    scope: &Scope,
    requests: Vec<(GroupId, PageRequest)>,
) -> Result<HashMap<(GroupId, PageRequest), Page<GroupMembership>>> {
    Order::ascending([Column::JoinedAt])
        .page_each(scope.visible::<GroupMembership>(), Column::GroupId, requests, scope)
        .await
}

pub async fn leaders(scope: &Scope, ids: Vec<GroupId>) -> Result<HashMap<GroupId, Vec<GroupMembership>>> {
    let leading = scope
        .visible::<GroupMembership>()
        .filter(among(Column::GroupId, ids))
        .filter(Column::Role.eq(GroupRole::Leader));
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

/// Adds a person to a group, or changes their place in it.
pub async fn add(scope: &Scope, group_id: GroupId, member_id: MemberId, role: GroupRole) -> Result<GroupMembership> {
    let tx = scope.begin().await?;
    groups::lock_managed(&tx, group_id).await?;
    let person = tx.get(member_id).await?;
    ensure!(person.as_viewer().status == MemberStatus::Active, unprocessable("Only active people can be in a group."));
    ensure!(role == GroupRole::Member || person.is_active_adult(), unprocessable("A leader must be an adult member."));
    let membership = match lock_membership(&tx, group_id, member_id).await? {
        Some(mut membership) => {
            membership.role = role;
            tx.change(membership, "role_set").await?
        }
        None => tx.create(GroupMembership::new(&tx, group_id, member_id, role), "added").await?,
    };
    tx.finish(membership).await
}

/// For those who manage the group, and for the person themselves.
pub async fn remove(scope: &Scope, group_id: GroupId, member_id: MemberId) -> Result<groups::Group> {
    let tx = scope.begin().await?;
    let is_leaving = member_id == tx.viewer().id;
    let group = if is_leaving { tx.lock(group_id).await? } else { groups::lock_managed(&tx, group_id).await? };
    let membership = lock_membership(&tx, group_id, member_id).await?.ok_or(Error::NotFound(GroupMembership::NOUN))?;
    tx.remove(membership.unchanged(), "removed").await?;
    tx.finish(group.unchanged()).await
}

async fn lock_membership(tx: &Tx, group: GroupId, member: MemberId) -> Result<Option<Locked<GroupMembership>>> {
    let membership = tx.all::<GroupMembership>().filter(Column::GroupId.eq(group)).filter(Column::MemberId.eq(member));
    Ok(tx.lock_where(membership).await?.pop())
}
