//! Cover and swaps. Nothing changes hands until the other person accepts, and both are judged again then.

use super::{
    Assignment, AssignmentId, AssignmentStatus, ServingPosition, answering, assignment, begin,
    cover_request::{self, CoverRequest, CoverRequestId},
    eligibility::{self, Duty, Facts},
    holder, notices, reminder,
};
use crate::domain::{people::members::guardianship, prelude::*};

pub async fn request_cover(scope: &Scope, id: AssignmentId, asked: Option<MemberId>) -> Result<CoverRequest> {
    let tx = begin(scope).await?;
    let given = to_give_up(&tx, id).await?;
    let position = tx.get_any(given.position_id).await?;
    let mut people = match asked {
        Some(person) => vec![tx.get(person).await?.id],
        None => holder::of_positions(&tx, vec![position.id]).values(holder::Column::MemberId, &tx).await?,
    };
    let duty = Duty::of(&given, &position);
    let facts = Facts::load(&tx, people.clone(), std::slice::from_ref(&duty)).await?;
    people.retain(|person| facts.obstacles_to_offer(*person, &duty, None).is_empty());
    ensure!(asked.is_none() || !people.is_empty(), conflict(CANNOT_SERVE));
    let request = open(&tx, &given, asked, None).await?;
    let offers: Vec<_> = people.into_iter().map(|member_id| Assignment { member_id, ..given.clone() }).collect();
    notices::tell_volunteers(&tx, "Can you cover?", &offers).await?;
    tx.finish(request).await
}

pub async fn request_swap(scope: &Scope, id: AssignmentId, for_id: AssignmentId) -> Result<CoverRequest> {
    let tx = begin(scope).await?;
    let given = to_give_up(&tx, id).await?;
    let wanted = tx.get(for_id).await?;
    wanted.ensure_ahead(tx.now())?;
    let is_fit = wanted.is_expected() && wanted.team_id == given.team_id && wanted.member_id != given.member_id;
    ensure!(is_fit, invalid("forAssignmentId", "must be someone else's published assignment in the same team"));
    ensure_free(&tx, given.member_id, &wanted, Some(given.id)).await?;
    ensure_free(&tx, wanted.member_id, &given, Some(wanted.id)).await?;
    let request = open(&tx, &given, Some(wanted.member_id), Some(wanted.id)).await?;
    let offer = Assignment { member_id: wanted.member_id, ..given };
    notices::tell_volunteers(&tx, "Will you swap one of these for the other?", &[wanted, offer]).await?;
    tx.finish(request).await
}

/// Returns the assignment that the one who accepts now has.
pub async fn accept(scope: &Scope, id: CoverRequestId, child: Option<MemberId>) -> Result<Assignment> {
    let tx = begin(scope).await?;
    let request = tx.get(id).await?;
    let person = request.asked_id.or(child).unwrap_or(tx.viewer().id);
    require_speaker(&tx, person).await?;
    let given = tx.get_any(request.assignment_id).await?;
    ensure!(person != given.member_id, conflict("Nobody covers for themselves."));
    ensure_free(&tx, person, &given, request.swap_for_id).await?;
    tx.remove(request.clone(), "accepted").await?;
    let mut told = vec![given.clone()];
    let mut taken_up = Vec::new();
    if let Some(wanted) = request.swap_for_id {
        let wanted = tx.get_any(wanted).await?;
        wanted.ensure_ahead(tx.now())?;
        ensure_free(&tx, given.member_id, &wanted, Some(given.id)).await?;
        taken_up.push(hand_over(&tx, &wanted, given.member_id).await?);
        told = taken_up.clone();
    }
    let title = if taken_up.is_empty() { "Your place is covered" } else { "Your swap is agreed. You now serve" };
    let taken = hand_over(&tx, &given, person).await?;
    taken_up.push(taken.clone());
    notices::tell_volunteers(&tx, title, &told).await?;
    notices::tell_leaders(&tx, "A place has changed hands", &taken_up).await?;
    reminder::plan(&tx, &taken_up).await?;
    tx.finish(taken).await
}

pub async fn decline(scope: &Scope, id: CoverRequestId) -> Result<CoverRequest> {
    let tx = begin(scope).await?;
    let request = tx.get(id).await?;
    let asked =
        request.asked_id.ok_or_else(|| Error::conflict("This request is to everyone, and needs no refusal."))?;
    require_speaker(&tx, asked).await?;
    let kept = tx.get_any(request.assignment_id).await?;
    notices::tell_volunteers(&tx, "Your request was declined, so you still serve", &[kept]).await?;
    let request = tx.remove(request, "declined").await?;
    tx.finish(request).await
}

pub async fn withdraw(scope: &Scope, id: CoverRequestId) -> Result<CoverRequest> {
    let tx = begin(scope).await?;
    let request = tx.get(id).await?;
    let may_withdraw = !cover_request::among_withdrawable(&tx, vec![id]).await?.is_empty();
    ensure!(may_withdraw, forbidden("Only the one who asked, and the team's leaders, withdraw a request."));
    let request = tx.remove(request, "withdrawn").await?;
    tx.finish(request).await
}

/// Another person's blockouts and checks are not a teammate's to know.
const CANNOT_SERVE: &str = "The other person cannot serve then.";

async fn to_give_up(scope: &Scope, id: AssignmentId) -> Result<Assignment> {
    let given = answering::own(scope, id).await?;
    ensure!(given.is_expected(), conflict("This assignment is declined, so there is nothing to hand over."));
    Ok(given)
}

async fn require_speaker(scope: &Scope, person: MemberId) -> Result<()> {
    ensure!(guardianship::speaks_for(scope, person).await?, forbidden("Only the person who is asked can answer."));
    Ok(())
}

async fn ensure_free(
    scope: &Scope,
    person: MemberId,
    place: &Assignment,
    giving_up: Option<AssignmentId>,
) -> Result<()> {
    let position: ServingPosition = scope.get_any(place.position_id).await?;
    let duty = Duty::of(place, &position);
    let facts = Facts::load(scope, vec![person], std::slice::from_ref(&duty)).await?;
    let obstacles = facts.obstacles_to_offer(person, &duty, giving_up);
    ensure!(obstacles.is_empty() || guardianship::speaks_for(scope, person).await?, conflict(CANNOT_SERVE));
    eligibility::ensure_none(answering::who(scope, person), &obstacles)
}

async fn open(
    tx: &Tx,
    given: &Assignment,
    asked_id: Option<MemberId>,
    swap_for_id: Option<AssignmentId>,
) -> Result<CoverRequest> {
    let request = CoverRequest {
        id: Id::generate(),
        church_id: tx.church_id(),
        assignment_id: given.id,
        asked_id,
        swap_for_id,
        created_at: tx.now(),
    };
    tx.create(request, "opened").await.map_err(|error| error.if_duplicate("A request is already waiting for it."))
}

/// The new holder gets an assignment of their own, so that no override, link or feed entry passes to them.
async fn hand_over(tx: &Tx, old: &Assignment, to: MemberId) -> Result<Assignment> {
    assignment::set_status(tx, old.id, AssignmentStatus::Released, "handed_over").await?;
    let position = tx.get_any(old.position_id).await?;
    tx.create(Assignment::new(tx, &Duty::of(old, &position), to, AssignmentStatus::Accepted), "taken").await
}
