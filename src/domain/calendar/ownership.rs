//! Who changes an event, and who runs it: keeps its list of answers and takes its register.

use sea_orm::sea_query::SelectStatement;

use super::{Event, EventId, event::Column};
use crate::domain::{
    groups::{self, Group, GroupId, GroupPolicy, group},
    prelude::*,
};

/// The running groups that the viewer leads, unless it is known that there are none.
pub(super) fn led_groups(scope: &Scope) -> Option<SelectStatement> {
    let viewer = scope.viewer();
    let may_lead = viewer.is_adult_member() && (viewer.may_have_charges || scope.connection().may_have_written());
    may_lead.then(|| groups::running_ids_led_by(scope, viewer.id))
}

/// Those of the groups that are running, and that the viewer leads.
pub async fn among_led(scope: &Scope, ids: Vec<GroupId>) -> Result<HashMap<GroupId, ()>> {
    let Some(led) = led_groups(scope) else { return Ok(HashMap::new()) };
    groups::which_of(scope, scope.all::<Group>().filter(group::Column::Id.in_subquery(led)), ids).await
}

async fn leads_any_of(scope: &Scope, groups: &[Option<GroupId>]) -> Result<bool> {
    let groups: Vec<_> = groups.iter().flatten().copied().collect();
    Ok(!groups.is_empty() && !among_led(scope, groups).await?.is_empty())
}

/// Refuses those who have no event to change or to run: they lack the right, and lead no group.
pub async fn require_organizer(scope: &Scope) -> Result<()> {
    let Err(refusal) = scope.require(Access::Can(Right::ManageEvents)) else { return Ok(()) };
    let Some(led) = led_groups(scope) else { return Err(refusal) };
    let leads = scope.all::<Group>().filter(group::Column::Id.in_subquery(led)).has_any(scope).await?;
    if leads { Ok(()) } else { Err(refusal) }
}

pub(crate) async fn require_editor(scope: &Scope, event: &Event) -> Result<()> {
    ensure!(
        event.is_editable_by(scope.viewer()) || leads_any_of(scope, &[event.owner_group_id]).await?,
        forbidden("Only its organizer, the leaders of the group that owns it and admins change an event.")
    );
    Ok(())
}

/// Whether the viewer runs an event that they see.
pub async fn runs(scope: &Scope, event: &Event) -> Result<bool> {
    let viewer = scope.viewer();
    Ok(viewer.can(Right::RegisterPeople) || event.is_editable_by(viewer) || leads_its_group(scope, event).await?)
}

pub(super) async fn leads_its_group(scope: &Scope, event: &Event) -> Result<bool> {
    leads_any_of(scope, &[event.owner_group_id, event.audience_group_id]).await
}

pub async fn require_runner(scope: &Scope, event: &Event) -> Result<()> {
    ensure!(
        runs(scope, event).await?,
        forbidden("This is for the event's organizer, its group's leaders and the office.")
    );
    Ok(())
}

/// The condition on events that they are the meetings of a group that the viewer leads.
pub(super) fn of_a_led_group(scope: &Scope) -> Option<Condition> {
    let led = led_groups(scope)?;
    Some(
        Condition::any()
            .add(Column::OwnerGroupId.in_subquery(led.clone()))
            .add(Column::AudienceGroupId.in_subquery(led)),
    )
}

/// Those of the events that are meetings of a group that the viewer leads.
pub async fn among_led_meetings(scope: &Scope, ids: Vec<EventId>) -> Result<HashMap<EventId, ()>> {
    let Some(led) = of_a_led_group(scope) else { return Ok(HashMap::new()) };
    let meetings = scope.all::<Event>().filter(among(Column::Id, ids)).filter(led);
    Ok(meetings.values(Column::Id, scope).await?.into_iter().map(|id| (id, ())).collect())
}

/// Checks a new or changed owner and audience together.
pub(super) async fn check_owner(scope: &Scope, checks: &mut Checks, event: &Event) -> Result<()> {
    let is_for_its_owner = event.owner_group_id == event.audience_group_id;
    if !scope.viewer().can(Right::ManageEvents) {
        ensure!(
            is_for_its_owner && leads_any_of(scope, &[event.owner_group_id]).await?,
            forbidden("A group's leader makes meetings for that group alone. Give its id as `ownerId`.")
        );
    }
    let Some(id) = event.owner_group_id else { return Ok(()) };
    match scope.find(id).await? {
        Some(owner) => checks.that(
            owner.policy != GroupPolicy::Confidential || is_for_its_owner,
            "audience.groupId",
            "must be the owner, since that group is confidential",
        ),
        None => checks.fail("ownerId", "must be the id of an existing group"),
    }
    Ok(())
}
