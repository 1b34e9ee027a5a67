//! Coming into a group and leaving it. Each change locks the group.

use super::join_request::{self, GroupJoinRequest};
use crate::domain::{
    groups::{self, Group, GroupId, GroupMembership, GroupPolicy, GroupRole, group_membership::Column},
    people::{
        background_checks,
        members::{Member, guardianship},
    },
    prelude::*,
};

/// Adds a person to a group, or changes their place in it.
pub async fn add(scope: &Scope, group_id: GroupId, member_id: MemberId, role: GroupRole) -> Result<GroupMembership> {
    let tx = scope.begin().await?;
    let group = groups::lock_managed(&tx, group_id).await?;
    let person = tx.get(member_id).await?;
    ensure!(role == GroupRole::Member || person.is_active_adult(), unprocessable("A leader must be an adult member."));
    if role == GroupRole::Leader {
        background_checks::ensure_may_see_children(&person)?;
    }
    let membership = match lock_membership(&tx, group_id, member_id).await? {
        Some(mut membership) => {
            membership.role = role;
            tx.change(membership, "role_set").await?
        }
        None => {
            // Else a leader could keep sight of a child through a second group, of which guardians may not even know.
            let may_place = !person.is_child
                || tx.viewer().can(Right::EditPeople)
                || guardianship::is_home_guardian(&tx, member_id).await?;
            ensure!(may_place, forbidden("Only a child's parents and the office put them in a group."));
            admit(&tx, &group, &person, role).await?
        }
    };
    tx.finish(membership).await
}

/// Puts the viewer, or a child of theirs, in an open group. Joining twice changes nothing.
pub async fn join(scope: &Scope, group_id: GroupId, child: Option<MemberId>) -> Result<GroupMembership> {
    let tx = scope.begin().await?;
    let group = tx.lock(group_id).await?;
    let person = joiner(&tx, child).await?;
    if let Some(membership) = lock_membership(&tx, group_id, person.id).await? {
        return Ok(membership.unchanged());
    }
    ensure!(group.policy == GroupPolicy::Open, unprocessable("This group is not open: its leaders decide who joins."));
    ensure!(
        lets_in_unasked(&tx, &group, &person).await?,
        unprocessable(
            "This group has children in it, so its leaders decide which adults join. Call requestToJoinGroup."
        )
    );
    let membership = admit(&tx, &group, &person, GroupRole::Member).await?;
    tx.finish(membership).await
}

/// For those who manage the group, and for the person themselves or their guardian.
pub async fn remove(scope: &Scope, group_id: GroupId, member_id: MemberId) -> Result<Group> {
    let tx = scope.begin().await?;
    let is_leaving = guardianship::speaks_for(&tx, member_id).await?;
    let group = if is_leaving { tx.lock(group_id).await? } else { groups::lock_managed(&tx, group_id).await? };
    let membership = lock_membership(&tx, group_id, member_id).await?.ok_or(Error::NotFound(GroupMembership::NOUN))?;
    tx.remove(membership.unchanged(), "removed").await?;
    tx.publish(DomainEvent::LeftGroup { group: group_id.any(), member: member_id }).await?;
    tx.finish(group.unchanged()).await
}

/// Whether `person`, who is the viewer or their child, may join with nobody's leave.
pub(super) async fn lets_in_unasked(scope: &Scope, group: &Group, person: &Member) -> Result<bool> {
    let is_open = group.policy == GroupPolicy::Open;
    Ok(is_open
        && (person.is_child
            || groups::is_managed(scope, group.id).await?
            || !groups::has_others_children(scope, group.id).await?))
}

/// Turns a new adult's places among children into requests, so that each group's leaders decide on them afresh.
pub(crate) async fn ask_again(tx: &Tx, person: MemberId) -> Result<()> {
    let as_nobody = tx.acting_as(Viewer::system());
    for place in tx.all::<GroupMembership>().filter(Column::MemberId.eq(person)).all(tx).await? {
        if groups::has_others_children(&as_nobody, place.group_id).await? {
            let place = tx.remove(place, "removed").await?;
            tx.publish(DomainEvent::LeftGroup { group: place.group_id.any(), member: person }).await?;
            tx.create(GroupJoinRequest::new(tx, place.group_id, person, None), "opened").await?;
        }
    }
    Ok(())
}

/// The viewer, or the child on whose behalf they act.
pub(super) async fn joiner(scope: &Scope, child: Option<MemberId>) -> Result<Member> {
    let person = scope.get(child.unwrap_or(scope.viewer().id)).await?;
    ensure!(
        guardianship::speaks_for(scope, person.id).await?,
        forbidden("You can join for yourself, and for the children of your own family.")
    );
    Ok(person)
}

pub(super) async fn admit(tx: &Tx, group: &Group, person: &Member, role: GroupRole) -> Result<GroupMembership> {
    group.ensure_running()?;
    ensure!(person.is_active(), unprocessable("Only active people can be in a group."));
    join_request::drop_request(tx, group.id, person.id).await?;
    tx.create(GroupMembership::new(tx, group.id, person.id, role), "added").await
}

pub(super) async fn lock_membership(
    tx: &Tx,
    group: GroupId,
    member: MemberId,
) -> Result<Option<Locked<GroupMembership>>> {
    let membership = tx.all::<GroupMembership>().filter(Column::GroupId.eq(group)).filter(Column::MemberId.eq(member));
    Ok(tx.lock_where(membership).await?.pop())
}
