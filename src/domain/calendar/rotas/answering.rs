//! What volunteers do with a published rota: accepting, declining and taking open places.

use async_graphql::Enum;

use super::{
    Assignment, AssignmentId, AssignmentStatus, assignment, begin,
    eligibility::{self, Facts},
    grid::{self, RotaSlotInput},
    notices, reminder,
};
use crate::domain::{people::members::guardianship, prelude::*};

/// A volunteer's answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum AssignmentResponse {
    /// They will serve.
    Accept,
    /// They will not.
    Decline,
}

/// A published assignment of the viewer's or of their child's, for a service that is still to come.
pub(super) async fn own(scope: &Scope, id: AssignmentId) -> Result<Assignment> {
    let assignment = scope.get(id).await?;
    let is_theirs = guardianship::speaks_for(scope, assignment.member_id).await?;
    ensure!(is_theirs, forbidden("You answer only for yourself and your children."));
    ensure!(assignment.status != AssignmentStatus::Draft, conflict("This assignment is not published yet."));
    assignment.ensure_ahead(scope.now())?;
    Ok(assignment)
}

/// The same answer twice changes nothing. One who declined may accept after all while the place is still open.
pub async fn respond(scope: &Scope, id: AssignmentId, response: AssignmentResponse) -> Result<Assignment> {
    let tx = begin(scope).await?;
    let before = own(&tx, id).await?;
    let after = match (response, before.status) {
        (AssignmentResponse::Accept, AssignmentStatus::Accepted)
        | (AssignmentResponse::Decline, AssignmentStatus::Declined) => before,
        (AssignmentResponse::Accept, _) => accept(&tx, before).await?,
        (AssignmentResponse::Decline, _) => {
            notices::tell_leaders(&tx, "Someone has declined to serve", &[before]).await?;
            assignment::set_status(&tx, id, AssignmentStatus::Declined, "declined").await?
        }
    };
    tx.finish(after).await
}

async fn accept(tx: &Tx, asked: Assignment) -> Result<Assignment> {
    if asked.status == AssignmentStatus::Declined {
        let position = tx.get_any(asked.position_id).await?;
        if position.reopens_on_decline {
            grid::one(tx, position, tx.get_any(asked.event_id).await?, asked.occurrence_date).await?.ensure_open()?;
        }
        reminder::plan(tx, std::slice::from_ref(&asked)).await?;
    }
    let obstacles = eligibility::review(tx, std::slice::from_ref(&asked)).await?.remove(&asked.id);
    eligibility::ensure_none(who(tx, asked.member_id), &obstacles.unwrap_or_default())?;
    assignment::set_status(tx, asked.id, AssignmentStatus::Accepted, "accepted").await
}

pub async fn take_open_place(scope: &Scope, input: RotaSlotInput, child: Option<MemberId>) -> Result<Assignment> {
    let tx = begin(scope).await?;
    let position = tx.get(input.position_id).await?;
    let person = tx.get(child.unwrap_or(tx.viewer().id)).await?.id;
    ensure!(guardianship::speaks_for(&tx, person).await?, forbidden("You answer only for yourself and your children."));
    tx.get_any(position.team_id).await?.ensure_running()?;
    let slot = grid::one(&tx, position, tx.get(input.event_id).await?, input.occurrence_date).await?;
    let facts = Facts::load(&tx, vec![person], &[slot.duty()]).await?;
    eligibility::ensure_none(who(&tx, person), &facts.obstacles_to_offer(person, &slot.duty(), None))?;
    ensure!(slot.is_published, conflict("The rota for that day is not published yet."));
    slot.ensure_open()?;
    let taken = tx.create(Assignment::new(&tx, &slot.duty(), person, AssignmentStatus::Accepted), "taken").await?;
    notices::tell_leaders(&tx, "Someone has taken an open place", std::slice::from_ref(&taken)).await?;
    reminder::plan(&tx, std::slice::from_ref(&taken)).await?;
    tx.finish(taken).await
}

pub(super) fn who(scope: &Scope, person: MemberId) -> &'static str {
    if person == scope.viewer().id { "You" } else { "They" }
}
