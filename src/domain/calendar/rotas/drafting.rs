//! What a team's managers do by hand: choosing people, taking them off, and publishing.

use serde_json::json;

use super::{
    Assignment, AssignmentId, AssignmentStatus, Obstacle, assignment, begin,
    eligibility::{self, Facts},
    grid::{self, RotaSlot, RotaSlotInput, Term},
    managed_team, notices, position,
    publication::Publication,
    reminder,
};
use crate::domain::{
    groups::{self, GroupId, GroupMembership, group_membership},
    people::members::Member,
    prelude::*,
};

/// Someone on the team, as a leader weighs them for a place.
pub struct ServingCandidate {
    pub member: Member,
    pub obstacles: Vec<Obstacle>,
}

pub struct PublishedRota {
    pub asked: i32,
    pub held_back: Vec<Assignment>,
}

async fn managed_slot(scope: &Scope, input: RotaSlotInput) -> Result<RotaSlot> {
    let position = position::managed(scope, input.position_id).await?;
    grid::one(scope, position, scope.get(input.event_id).await?, input.occurrence_date).await
}

/// The team's people whom the viewer may see: those who are free first, and then by name.
pub async fn candidates(scope: &Scope, input: RotaSlotInput) -> Result<Vec<ServingCandidate>> {
    let slot = managed_slot(scope, input).await?;
    let team = scope.visible::<GroupMembership>().filter(group_membership::Column::GroupId.eq(slot.position.team_id));
    let people = team.values(group_membership::Column::MemberId, scope).await?;
    let facts = Facts::load(scope, people, &[slot.duty()]).await?;
    let weigh = |member: &Member| ServingCandidate {
        obstacles: facts.obstacles(member.id, &slot.duty(), None),
        member: member.clone(),
    };
    let mut candidates: Vec<_> = facts.people.values().map(weigh).collect();
    candidates.sort_by_cached_key(|it| {
        (it.obstacles.first().copied().map(std::cmp::Reverse), it.member.sort_name.clone(), it.member.id)
    });
    Ok(candidates)
}

/// Drafts someone for a place. If a proposal had put them there, they now stay through later proposals.
pub async fn assign(
    scope: &Scope,
    input: RotaSlotInput,
    person: MemberId,
    override_reason: Option<String>,
) -> Result<Assignment> {
    let tx = begin(scope).await?;
    let mut slot = managed_slot(&tx, input).await?;
    tx.get(person).await?;
    let override_reason = checks::optional("overrideReason", override_reason, Line(300))?;
    // A draft of theirs is made afresh, which also lets a leader override what has come up since.
    let is_their_draft = |it: &mut Assignment| it.member_id == person && it.status == AssignmentStatus::Draft;
    let earlier: Vec<_> = slot.assignments.extract_if(.., is_their_draft).collect();
    assignment::delete_drafts(&tx, &earlier).await?;
    slot.count_open();
    let is_there = slot.assignments.iter().any(|it| it.member_id == person && it.is_expected());
    ensure!(!is_there, conflict("They already have that place."));
    slot.ensure_open()?;

    let mut obstacles = Facts::load(&tx, vec![person], &[slot.duty()]).await?.obstacles(person, &slot.duty(), None);
    obstacles.retain(|obstacle| !obstacle.is_preference());
    let (overridden, standing): (Vec<Obstacle>, Vec<Obstacle>) =
        obstacles.into_iter().partition(|obstacle| override_reason.is_some() && obstacle.can_be_overridden());
    eligibility::ensure_none("They", &standing)?;
    ensure!(
        person != tx.viewer().id || tx.viewer().is_admin() || !overridden.contains(&Obstacle::NoBackgroundCheck),
        forbidden("Someone else must waive your background check.")
    );
    let mut draft = Assignment::new(&tx, &slot.duty(), person, AssignmentStatus::Draft);
    draft.overridden = overridden.iter().copied().collect();
    let draft = tx.create(draft, "drafted").await?;
    if !overridden.is_empty() {
        tx.audit(draft.id, "overridden", json!({ "obstacles": overridden, "reason": override_reason })).await?;
    }
    tx.finish(draft).await
}

pub async fn unassign(scope: &Scope, id: AssignmentId) -> Result<Assignment> {
    let tx = begin(scope).await?;
    let assignment = tx.get(id).await?;
    groups::require_manager(&tx, assignment.team_id).await?;
    assignment.ensure_ahead(tx.now())?;
    assignment::release(&tx, vec![assignment.clone()]).await?;
    tx.finish(Assignment { status: AssignmentStatus::Released, ..assignment }).await
}

/// The drafts of a team's term that are still to come.
pub(super) fn drafts(scope: &Scope, team: GroupId, term: Term) -> SelectOf<Assignment> {
    let window = term.span(scope);
    assignment::upcoming(scope)
        .filter(assignment::Column::TeamId.eq(team))
        .filter(assignment::Column::Status.eq(AssignmentStatus::Draft))
        .filter(assignment::Column::StartsAt.gte(window.starts_at))
        .filter(assignment::Column::StartsAt.lt(window.ends_at))
}

/// Asks everyone who is drafted, once each. A draft that something now stands against stays a draft.
pub async fn publish(scope: &Scope, team_id: GroupId, term: Term) -> Result<PublishedRota> {
    let tx = begin(scope).await?;
    managed_team(&tx, team_id).await?;
    let drafts = drafts(&tx, team_id, term).all(&tx).await?;
    let unsound = eligibility::review(&tx, &drafts).await?;
    let (held_back, asked): (Vec<_>, Vec<_>) = drafts.into_iter().partition(|draft| unsound.contains_key(&draft.id));
    let ids: Vec<_> = asked.iter().map(|draft| draft.id).collect();
    for ids in ids.chunks(4096) {
        tx.update::<Assignment>()
            .filter(among(assignment::Column::Id, ids.to_vec()))
            .col_expr(assignment::Column::Status, AssignmentStatus::Asked.into())
            .col_expr(assignment::Column::IsProposed, false.into())
            .exec(&tx)
            .await?;
    }
    let church_id = tx.church_id();
    let days = Publication { id: Id::generate(), church_id, team_id, first_day: term.from, last_day: term.to };
    tx.insert_new(&days).await?;
    tx.audit(team_id, "rota_published", json!({ "from": term.from, "to": term.to, "asked": asked.len() })).await?;
    notices::ask_volunteers(&tx, "You are asked to serve", &asked).await?;
    reminder::plan(&tx, &asked).await?;
    tx.finish(PublishedRota { asked: asked.len() as i32, held_back }).await
}
