//! Who reads and who keeps a person's care record.

use crate::domain::{
    members::{self, Member, guardianship, member},
    prelude::*,
};

/// Whether the care record of the person in `column` is open to the viewer.
pub fn is_readable(scope: &Scope, column: impl ColumnTrait) -> Condition {
    let viewer = scope.viewer();
    if viewer.is_staff() {
        return everything();
    }
    let wards = || scope.visible::<Member>().filter(guardianship::wards_of(scope, viewer.id)).only(member::Column::Id);
    Condition::any()
        .add_option(viewer.is_member().then(|| column.eq(viewer.id)))
        .add_option(viewer.is_adult_member().then(|| column.in_subquery(wards())))
        .add_option(viewer.is_at_least(Role::MinistryLeader).then(|| members::is_visible(scope, column)))
}

pub fn keeps_records(viewer: &Viewer) -> bool {
    viewer.edits_people() || viewer.is_at_least(Role::MinistryLeader)
}

pub fn require_keeper(scope: &Scope) -> Result<()> {
    ensure!(
        keeps_records(scope.viewer()),
        forbidden("This is for ministry leaders, and holders of the OFFICE or PASTORAL grant.")
    );
    Ok(())
}

/// Locks the person whose record is about to grow, so that writers take turns and none follows an erasure.
pub async fn lock_person(tx: &Tx, id: MemberId) -> Result<Member> {
    let person = tx.lock(id).await?.unchanged();
    person.ensure_not_erased()?;
    Ok(person)
}
