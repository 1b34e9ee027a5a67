//! Who sees a person's address, phone and birthday. The rule stands twice, side by side: for a row, and for search.

use super::{ContactPrivacy, Member, guardianship, member::Column};
use crate::domain::{
    groups::{self, GroupMembership, group_membership},
    prelude::*,
};

pub enum ContactAccess {
    Open,
    /// Staff reading a private profile: call [`record_reads`] first.
    Audited,
    /// Open only if the viewer is this child's guardian.
    IfGuardian,
    /// Open only if the viewer leads a group that this adult is in.
    IfLeader,
    Closed,
}

pub fn access(viewer: &Viewer, person: &Member) -> ContactAccess {
    let is_family = viewer.is_member() && viewer.family_id.is_some() && viewer.family_id == person.family_id;
    if viewer.id == person.id || is_family || shared_with(viewer).contains(&person.contact_privacy) {
        ContactAccess::Open
    } else if viewer.can(Right::ReadPeople) {
        ContactAccess::Audited
    } else if person.is_child {
        ContactAccess::IfGuardian
    } else if person.contact_privacy == ContactPrivacy::Leaders && viewer.is_adult_member() && viewer.may_have_charges {
        ContactAccess::IfLeader
    } else {
        ContactAccess::Closed
    }
}

/// The condition on people that the viewer may see their contact details.
pub fn is_readable(scope: &Scope) -> Condition {
    let viewer = scope.viewer();
    if viewer.can(Right::ReadPeople) {
        return everything();
    }
    Condition::any()
        .add(Column::ContactPrivacy.is_in(shared_with(viewer).iter().copied()))
        .add(Column::Id.eq(viewer.id))
        .add_option(viewer.family_id.filter(|_| viewer.is_member()).map(|family| Column::FamilyId.eq(family)))
        .add_option(viewer.is_adult_member().then(|| guardianship::wards_of(scope, viewer.id)))
}

/// Those of `people` who are in a group that the viewer leads.
pub(crate) async fn among_led(scope: &Scope, people: Vec<MemberId>) -> Result<HashMap<MemberId, ()>> {
    let places = scope
        .all::<GroupMembership>()
        .filter(among(group_membership::Column::MemberId, people))
        .filter(group_membership::Column::GroupId.in_subquery(groups::running_ids_led_by(scope, scope.viewer().id)));
    Ok(places.values(group_membership::Column::MemberId, scope).await?.into_iter().map(|id| (id, ())).collect())
}

fn shared_with(viewer: &Viewer) -> &'static [ContactPrivacy] {
    if viewer.can(Right::ReadPeople) || viewer.is_at_least(Role::GroupLeader) {
        &[ContactPrivacy::Leaders, ContactPrivacy::Members]
    } else if viewer.is_adult_member() {
        &[ContactPrivacy::Members]
    } else {
        &[]
    }
}

/// Logs that the viewer read these private profiles.
pub async fn record_reads(scope: &Scope, people: Vec<MemberId>) -> Result<HashMap<MemberId, ()>> {
    let entries: Vec<_> = people.iter().map(|id| scope.audit_entry(*id, "private_profile_read")).collect();
    let tx = scope.begin().await?;
    tx.insert_all(&entries).await?;
    tx.finish(people.into_iter().map(|id| (id, ())).collect()).await
}

/// Staff learn that a private profile holds a word by finding it, so a search logs those of `found` whose names alone
/// would not have matched.
pub(crate) async fn record_search(scope: &Scope, found: &SelectOf<Member>, search: Option<&str>) -> Result<()> {
    let words = sql::search_words(search)?;
    if words.is_empty() || !scope.viewer().can(Right::ReadPeople) {
        return Ok(());
    }
    let by_name = words.iter().fold(everything(), |all, word| all.add(sql::contains(Column::SearchName, word)));
    // Written out, so that the engines use the index of private profiles.
    let private = scope.all::<Member>().filter(Expr::cust("contact_privacy = 'PRIVATE'")).only(Column::Id);
    let matched = found.clone().filter(Column::Id.in_subquery(private)).filter(by_name.not()).records(scope).await?;
    record_private_among(scope, &matched).await
}

/// Logs that the viewer has learnt the contact details of `people`, for those whose profile is private.
pub(crate) async fn record_private_among(scope: &Scope, people: &[Member]) -> Result<()> {
    let read = people.iter().filter(|person| matches!(access(scope.viewer(), person), ContactAccess::Audited));
    let read: Vec<_> = read.map(|person| person.id).collect();
    if !read.is_empty() {
        record_reads(scope, read).await?;
    }
    Ok(())
}
