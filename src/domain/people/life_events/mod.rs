//! Changes to a household that would otherwise take many steps, with children unguarded in between.
//!
//! Each is one transaction, and guardians hear once of what came of it.

mod marriage;
mod separation;

pub use marriage::{RecordMarriageInput, marry};
pub use separation::{RecordSeparationInput, separate};

use crate::domain::{
    people::{
        details::{self, MaritalStatus},
        families::{self, Address, Family, UpdateFamilyInput},
        members::{Member, member::Column},
    },
    prelude::*,
};

/// Moves everyone in a family to a campus, and with `address` to a new home.
pub async fn move_to_campus(scope: &Scope, id: FamilyId, campus: CampusId, address: Option<Address>) -> Result<Family> {
    scope.require(Access::Can(Right::EditPeople))?;
    let tx = scope.begin().await?;
    let address = address.map_or(Patch::Undefined, Patch::Value);
    let family = families::update(&tx, id, UpdateFamilyInput { address, ..Default::default() }).await?;
    let mut checks = Checks::default();
    tx.check_reference(&mut checks, "campusId", Some(campus)).await?;
    checks.done()?;
    for mut person in tx.lock_where::<Member>(living_in(&tx, Some(id))).await? {
        person.campus_id = Some(campus);
        tx.change(person, "updated").await?;
    }
    tx.finish(family).await
}

/// The people of a family who have not left the church.
fn living_in(scope: &Scope, family: Option<FamilyId>) -> SelectOf<Member> {
    let housed = scope.all::<Member>().filter(Column::FamilyId.eq(family.unwrap_or(Id::NONE)));
    housed.filter(Column::Status.ne(MemberStatus::Deactivated))
}

async fn set_marital_status(tx: &Tx, id: MemberId, status: MaritalStatus, anniversary: Option<Day>) -> Result<()> {
    let mut details = details::lock(tx, id).await?;
    details.marital_status = Some(status);
    details.anniversary = anniversary;
    tx.change(details, "updated").await.map(drop)
}

/// Placing oneself decides whose guardian one is.
fn ensure_not_own(viewer: &Viewer, couple: [Option<MemberId>; 2]) -> Result<()> {
    ensure!(
        viewer.is_admin() || !couple.contains(&Some(viewer.id)),
        forbidden("Someone else must record this for you.")
    );
    Ok(())
}
