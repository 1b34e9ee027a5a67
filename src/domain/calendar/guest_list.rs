//! What is done for others: by a spouse, and by those who run an event.

use serde_json::json;

use super::{Event, EventId, OccurrenceKey, Rsvp, RsvpId, RsvpStatus, answering, notices, occurrence, ownership, rsvp};
use crate::domain::{
    messaging::notifications::Message,
    people::members::{self, Member, guardianship, member},
    prelude::*,
};

/// The viewer's husband or wife, if they could have one.
pub(super) fn spouse(scope: &Scope) -> Option<SelectOf<Member>> {
    let viewer = scope.viewer();
    let other_parent = members::active(scope)
        .filter(member::Column::FamilyId.eq(viewer.parent_in()?))
        .filter(member::Column::FamilyRole.is_in(guardianship::PARENTS))
        .filter(member::Column::Id.ne(viewer.id));
    Some(other_parent)
}

/// Whether `person` is the viewer's spouse, and could have seen the event for themselves.
pub(super) async fn is_spouse_at(scope: &Scope, event: EventId, person: MemberId) -> Result<bool> {
    let Some(spouse) = spouse(scope) else { return Ok(false) };
    let Some(spouse) = spouse.filter(member::Column::Id.eq(person)).one(scope).await? else { return Ok(false) };
    Ok(scope.acting_as(spouse.as_viewer()).find(event).await?.is_some())
}

pub(super) async fn require_may_answer_for(scope: &Scope, event: &Event, id: MemberId) -> Result<()> {
    scope.get(id).await?;
    if guardianship::is_ward(scope, id).await? || is_spouse_at(scope, event.id, id).await? {
        return Ok(());
    }
    ensure!(
        ownership::runs(scope, event).await?,
        forbidden("You answer only for yourself, your spouse and your children.")
    );
    Ok(())
}

/// Takes someone off the list, tells them, and gives their places to those who wait.
pub async fn release(scope: &Scope, id: RsvpId) -> Result<Rsvp> {
    let tx = scope.begin().await?;
    let event = tx.lock(tx.get(id).await?.event_id).await?.unchanged();
    ownership::require_runner(&tx, &event).await?;
    let mut answer = tx.lock(id).await?;
    ensure!(answer.event_id == event.id, conflict("The event has just been changed. Try again."));
    ensure!(answer.status != RsvpStatus::NotAttending, conflict("They are not coming, and hold no place."));
    let occurrence = occurrence::held(&tx, event, answer.occurrence_date).await?;
    ensure!(!occurrence.is_over(tx.now()), unprocessable("This occurrence is over."));
    answer.status = RsvpStatus::NotAttending;
    answer.answered_at = tx.now();
    let answer = tx.change(answer, "released").await?;
    answering::promote(&tx, &occurrence).await?;

    let title = format!("Your place was released: {}", occurrence.own_title());
    let body = format!("You are no longer on the list for {}.", notices::particulars(&occurrence));
    notices::tell(&tx, &occurrence.event, notices::about(&occurrence.event, title, body), vec![answer.member_id])
        .await?;
    tx.finish(answer).await
}

/// A one-way message to those who answered for an occurrence. A child's goes to their guardians too.
#[derive(InputObject)]
pub struct MessageAttendeesInput {
    /// The event.
    pub event_id: EventId,
    /// The day that names the occurrence.
    pub occurrence_date: Day,
    /// Plain text.
    pub title: String,
    /// Plain text. The sender's name is added below it.
    pub body: String,
    /// Whose answers. By default, those who are `ATTENDING`.
    pub statuses: Option<Vec<RsvpStatus>>,
}

/// A message that has gone to those who answered.
#[derive(async_graphql::SimpleObject)]
pub struct AttendeeMessage {
    /// How many answers it was sent for.
    pub answer_count: usize,
}

pub async fn message(scope: &Scope, input: MessageAttendeesInput) -> Result<AttendeeMessage> {
    let tx = scope.begin().await?;
    let event = tx.get(input.event_id).await?;
    ownership::require_runner(&tx, &event).await?;
    let mut checks = Checks::default();
    let title = checks.required("title", input.title, Line(200));
    let body = checks.required("body", input.body, Text(2000));
    let wanted = input.statuses.unwrap_or_else(|| vec![RsvpStatus::Attending]);
    let statuses: Vec<_> = RsvpStatus::ALL.iter().copied().filter(|status| wanted.contains(status)).collect();
    checks.done()?;
    occurrence::of(&tx, event.clone(), input.occurrence_date).await?.ok_or_else(occurrence::no_such_day)?;

    let answers = tx.all::<Rsvp>().filter(rsvp::of((event.id, input.occurrence_date)));
    let people: Vec<MemberId> =
        answers.filter(rsvp::Column::Status.is_in(statuses)).values(rsvp::Column::MemberId, &tx).await?;
    let answer_count = people.len();
    let sender = tx.get(tx.viewer().id).await?;
    let message = notices::about(&event, title, format!("{body}\n\nFrom {}", sender.name()));
    notices::tell(&tx, &event, Message { subject_id: Some(sender.id), ..message }, people).await?;
    tx.audit(event.id, "messaged", json!({ "occurrence_date": input.occurrence_date, "answers": answer_count }))
        .await?;
    tx.finish(AttendeeMessage { answer_count }).await
}

/// The answers of the viewer's spouse, for occurrences that the viewer has already been shown.
pub async fn of_spouse(scope: &Scope, keys: Vec<OccurrenceKey>) -> Result<HashMap<OccurrenceKey, Rsvp>> {
    let Some(spouse) = spouse(scope) else { return Ok(HashMap::new()) };
    let answers = scope
        .all::<Rsvp>()
        .filter(occurrence::around(&keys, rsvp::Column::EventId, rsvp::Column::OccurrenceDate))
        .filter(rsvp::Column::MemberId.in_subquery(spouse.only(member::Column::Id)));
    Ok(answers
        .all(scope)
        .await?
        .into_iter()
        .map(|answer| ((answer.event_id, answer.occurrence_date), answer))
        .collect())
}
