use super::{Member, guardianship, member::Column};
use crate::domain::{
    groups::{self, GroupMembership, group_membership},
    prelude::*,
};

/// SQL for whether [`wards_and_led`] could find anyone for a row of `members`.
pub const LEADS_OR_GUARDS: &str = "\
    EXISTS (SELECT 1 FROM guardianships g WHERE g.church_id = members.church_id AND g.guardian_id = members.id) OR \
    EXISTS (SELECT 1 FROM group_memberships m \
        WHERE m.church_id = members.church_id AND m.member_id = members.id AND m.role = 'LEADER')";

impl Visible for Member {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        if viewer.can(Right::ReadPeople) {
            return everything();
        }
        let oneself = Condition::any().add(Column::Id.eq(viewer.id));
        if !viewer.is_member() {
            return oneself;
        }
        let active = Condition::all().add(Column::Status.eq(MemberStatus::Active)).add(Column::ArchivedAt.is_null());
        let known = if viewer.is_child { known_to_child(scope) } else { known_to_adult(scope) };
        let applicants = Condition::all()
            .add(Column::Status.is_in([MemberStatus::PendingApproval, MemberStatus::Rejected]))
            .add_option((!viewer.is_at_least(Role::MinistryLeader)).then(|| Column::SponsorId.eq(viewer.id)));
        Condition::any().add(active.add(known)).add(oneself).add(applicants)
    }
}

fn known_to_child(scope: &Scope) -> Condition {
    let viewer = scope.viewer();
    guardianship::guardians_of(scope, viewer.id, None)
        .add_option(viewer.family_id.map(|family| Column::FamilyId.eq(family)))
}

fn known_to_adult(scope: &Scope) -> Condition {
    let viewer = scope.viewer();
    let in_directory = Condition::all().add(Column::IsChild.eq(false)).add(Column::InDirectory.eq(true));
    // What this request writes may give them their first ward or group.
    let may_have_charges = viewer.may_have_charges || scope.connection().may_have_written();
    Condition::any()
        .add(in_directory.add(Column::IsGuest.eq(false)))
        .add_option(super::follow_up::known_guests(scope))
        .add_option(viewer.family_id.map(|family| Column::FamilyId.eq(family)))
        .add_option(may_have_charges.then(|| wards_and_led(scope)))
}

/// The children whose named guardian the viewer is, and the people of the groups that the viewer leads.
fn wards_and_led(scope: &Scope) -> Condition {
    let viewer = scope.viewer();
    let wards = guardianship::named_wards(scope, viewer.id);
    let led = scope
        .all::<GroupMembership>()
        .filter(group_membership::Column::GroupId.in_subquery(groups::running_ids_led_by(scope, viewer.id)));
    Condition::any()
        .add(Column::Id.in_subquery(wards.only(guardianship::Column::ChildId)))
        .add(Column::Id.in_subquery(led.only(group_membership::Column::MemberId)))
}
