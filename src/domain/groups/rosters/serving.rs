//! What a serving team records about each of its people. It is for staff and that team's managers alone.
//!
//! The background check that it shows and sets is the person's own: see `people::background_checks`.

use async_graphql::SimpleObject;

use super::changing;
use crate::domain::{
    groups::{self, BackgroundCheckStatus, Group, GroupId, GroupKind, GroupMembership, group},
    people::{
        background_checks::{self, RecordBackgroundCheckInput},
        members::{Member, member},
    },
    prelude::*,
};

/// A person's place on a serving team.
#[derive(Clone, Debug, SimpleObject)]
pub struct ServingDetails {
    /// What they do, as "Sound desk".
    pub position: Option<String>,
    /// Whether they have finished their induction.
    pub is_onboarded: bool,
    /// Their own, whichever team recorded it. Null until someone does.
    pub background_check: Option<BackgroundCheckStatus>,
    /// The day of their latest background check.
    pub background_checked_on: Option<Day>,
    /// The last day on which it is good.
    pub background_check_expires_on: Option<Day>,
}

/// Changes to a person's place on a serving team. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateServingDetailsInput {
    /// What they do.
    pub position: Patch<String>,
    /// Whether they have finished their induction.
    pub is_onboarded: Patch<bool>,
    /// Where their background check stands. It goes with them to every team. Only an admin records their own,
    /// and only holders of `OFFICE` or `PASTORAL` lift `NOT_CLEARED`.
    pub background_check: Patch<BackgroundCheckStatus>,
    /// The day of their latest background check.
    pub background_checked_on: Patch<Day>,
    /// The last day on which it is good.
    pub background_check_expires_on: Patch<Day>,
}

impl From<&GroupMembership> for ServingDetails {
    fn from(place: &GroupMembership) -> Self {
        Self {
            position: place.position.clone(),
            is_onboarded: place.is_onboarded,
            background_check: place.background_check,
            background_checked_on: place.background_checked_on,
            background_check_expires_on: None,
        }
    }
}

impl ServingDetails {
    pub(crate) fn of(place: &GroupMembership, person: &Member, today: Day) -> Self {
        Self {
            background_check: person.background_check_on(today),
            background_checked_on: person.background_checked_on,
            background_check_expires_on: person.background_check_expires_on,
            ..place.into()
        }
    }
}

/// The records behind places on a team. Ask only for teams that [`among_readable`] has passed.
pub(crate) async fn people(scope: &Scope, ids: Vec<MemberId>) -> Result<HashMap<MemberId, Member>> {
    let people = scope.all::<Member>().filter(among(member::Column::Id, ids)).records(scope).await?;
    Ok(people.into_iter().map(|person| (person.id, person)).collect())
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
    tx.lock_church().await?;
    let viewer = tx.viewer();
    let team = if viewer.can(Right::EditPeople) {
        tx.lock(group_id).await?
    } else {
        groups::lock_managed(&tx, group_id).await?
    };
    ensure!(team.kind == GroupKind::ServingTeam, unprocessable("Only a serving team records these details."));
    let place = changing::lock_membership(&tx, group_id, member_id).await?;
    let mut place = place.ok_or(Error::NotFound(GroupMembership::NOUN))?;
    let mut checks = Checks::default();
    checks.patch_optional("position", &mut place.position, input.position, Line(120));
    checks.patch("isOnboarded", &mut place.is_onboarded, input.is_onboarded, Any);
    let check = RecordBackgroundCheckInput {
        status: input.background_check,
        checked_on: input.background_checked_on,
        expires_on: input.background_check_expires_on,
    };
    if !(check.status.is_undefined() && check.checked_on.is_undefined() && check.expires_on.is_undefined()) {
        let fields = ["backgroundCheck", "backgroundCheckedOn", "backgroundCheckExpiresOn"];
        checks.absorb(background_checks::apply(&tx, member_id, check, fields).await)?;
    }
    checks.done()?;
    let place = tx.change(place, "serving_details_set").await?;
    tx.finish(place).await
}
