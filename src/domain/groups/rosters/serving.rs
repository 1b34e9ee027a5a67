//! What a serving team records about each of its people. It is for staff and that team's managers alone.

use async_graphql::SimpleObject;

use super::changing;
use crate::domain::{
    groups::{self, BackgroundCheckStatus, Group, GroupId, GroupKind, GroupMembership, group},
    people::members::NoLaterThan,
    prelude::*,
};

/// A person's place on a serving team.
#[derive(Clone, Debug, SimpleObject)]
pub struct ServingDetails {
    /// What they do, as "Sound desk".
    pub position: Option<String>,
    /// Whether they have finished their induction.
    pub is_onboarded: bool,
    /// Null until someone records it.
    pub background_check: Option<BackgroundCheckStatus>,
    /// The day of their latest background check.
    pub background_checked_on: Option<Day>,
}

/// Changes to a person's place on a serving team. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateServingDetailsInput {
    /// What they do.
    pub position: Patch<String>,
    /// Whether they have finished their induction.
    pub is_onboarded: Patch<bool>,
    /// Where their background check stands. Only an admin records their own.
    pub background_check: Patch<BackgroundCheckStatus>,
    /// The day of their latest background check.
    pub background_checked_on: Patch<Day>,
}

impl From<&GroupMembership> for ServingDetails {
    fn from(place: &GroupMembership) -> Self {
        Self {
            position: place.position.clone(),
            is_onboarded: place.is_onboarded,
            background_check: place.background_check,
            background_checked_on: place.background_checked_on,
        }
    }
}

/// Those of the groups that are serving teams whose details the viewer may read.
pub async fn among_readable(scope: &Scope, ids: Vec<GroupId>) -> Result<HashMap<GroupId, ()>> {
    let overseen = if scope.viewer().can(Right::ReadPeople) { everything() } else { groups::manages(scope) };
    let teams = scope.visible::<Group>().filter(group::Column::Kind.eq(GroupKind::ServingTeam)).filter(overseen);
    groups::which_of(scope, teams, ids).await
}

pub async fn update(
    scope: &Scope,
    group_id: GroupId,
    member_id: MemberId,
    input: UpdateServingDetailsInput,
) -> Result<GroupMembership> {
    let tx = scope.begin().await?;
    let viewer = tx.viewer();
    let team = if viewer.can(Right::EditPeople) {
        tx.lock(group_id).await?
    } else {
        groups::lock_managed(&tx, group_id).await?
    };
    ensure!(team.kind == GroupKind::ServingTeam, unprocessable("Only a serving team records these details."));
    let place = changing::lock_membership(&tx, group_id, member_id).await?;
    let mut place = place.ok_or(Error::NotFound(GroupMembership::NOUN))?;
    let leaves_check = input.background_check.is_undefined() && input.background_checked_on.is_undefined();
    ensure!(
        leaves_check || member_id != viewer.id || viewer.is_admin(),
        forbidden("Someone else must record your background check.")
    );

    let mut checks = Checks::default();
    checks.patch_optional("position", &mut place.position, input.position, Line(120));
    checks.patch("isOnboarded", &mut place.is_onboarded, input.is_onboarded, Any);
    checks.patch_optional("backgroundCheck", &mut place.background_check, input.background_check, Any);
    let past = NoLaterThan(tx.today());
    checks.patch_optional("backgroundCheckedOn", &mut place.background_checked_on, input.background_checked_on, past);
    checks.done()?;
    let place = tx.change(place, "serving_details_set").await?;
    tx.finish(place).await
}
