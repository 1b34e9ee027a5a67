//! Answers, places and the waiting list. Whoever changes an answer holds its event's lock, so no place is given twice.

use super::{
    EventId, Occurrence, Rsvp, RsvpStatus, guest_list,
    inputs::GUESTS,
    notices, occurrence,
    recurrence::add_days,
    reminder,
    rsvp::{self, Column},
};
use crate::domain::{
    people::members::{self, member},
    prelude::*,
};

/// An answer for one occurrence. It replaces the person's earlier one.
#[derive(InputObject)]
pub struct RsvpInput {
    /// The event.
    pub event_id: EventId,
    /// The day that names the occurrence.
    pub occurrence_date: Day,
    /// `ATTENDING` comes back as `WAITLISTED` where the party does not fit.
    pub status: RsvpStatus,
    /// How many guests come too. Each takes a place.
    #[graphql(default)]
    pub guest_count: i32,
    /// The viewer's spouse or child, or anyone for those who run the event. By default, the viewer.
    pub member_id: Option<MemberId>,
}

pub async fn answer(scope: &Scope, input: RsvpInput) -> Result<Rsvp> {
    let tx = scope.begin().await?;
    let member_id = input.member_id.unwrap_or(tx.viewer().id);
    // The person before the event, as when they leave, which then either finds this answer or has gone first.
    let is_present = members::active(&tx).filter(member::Column::Id.eq(member_id)).lock_shared().has_any(&tx).await?;
    let event = tx.lock(input.event_id).await?.unchanged();
    if member_id != tx.viewer().id {
        guest_list::require_may_answer_for(&tx, &event, member_id).await?;
    }
    ensure!(is_present, unprocessable("Only an active member can answer."));
    let mut checks = Checks::default();
    checks.that(input.status != RsvpStatus::Waitlisted, "status", "must be ATTENDING, NOT_ATTENDING or MAYBE");
    let guest_count =
        checks.required("guestCount", input.guest_count, event.max_guests.map_or(GUESTS, |most| 0..=most));
    let held = occurrence::held(&tx, event, input.occurrence_date).await;
    checks.absorb(held.clone())?;
    checks.done()?;
    let occurrence = held?;
    ensure!(!occurrence.is_over(tx.now()), unprocessable("This occurrence is over."));

    let theirs = tx.all::<Rsvp>().filter(rsvp::of(occurrence.key())).filter(Column::MemberId.eq(member_id));
    let earlier = tx.lock_where::<Rsvp>(theirs).await?.pop();
    let held_places = earlier.as_ref().filter(|it| it.status == RsvpStatus::Attending).map_or(0, |it| it.party());
    let fits = i64::from(guest_count) < places_left(&tx, &occurrence).await?.saturating_add(held_places);
    let status = if input.status == RsvpStatus::Attending && !fits { RsvpStatus::Waitlisted } else { input.status };
    let answer = match earlier {
        Some(mut answer) => {
            // Asking again, or for other numbers, keeps one's turn in the queue.
            if answer.status != status {
                answer.answered_at = tx.now();
            }
            answer.status = status;
            answer.guest_count = guest_count;
            tx.save(answer).await?
        }
        None => {
            let (event_id, occurrence_date) = occurrence.key();
            let id = Id::generate();
            let church_id = tx.church_id();
            let answered_at = tx.now();
            tx.insert(Rsvp {
                id,
                church_id,
                event_id,
                occurrence_date,
                member_id,
                status,
                guest_count,
                answered_at,
                reminded_of: None,
            })
            .await?
        }
    };
    tx.publish_change(answer.id, "answered").await?;
    if held_places > 0 {
        promote(&tx, &occurrence).await?;
    } else if status == RsvpStatus::Attending {
        reminder::plan(&tx, answer.id, &occurrence).await?;
    }
    tx.finish(answer).await
}

/// Gives free places to those who wait, longest first. A party that does not fit keeps its turn and holds nobody up.
pub(super) async fn promote(tx: &Tx, occurrence: &Occurrence) -> Result<()> {
    if occurrence.is_called_off() || occurrence.is_over(tx.now()) {
        return Ok(());
    }
    let mut free = places_left(tx, occurrence).await?;
    let waiting = tx.all::<Rsvp>().filter(rsvp::of(occurrence.key())).filter(Column::Status.eq(RsvpStatus::Waitlisted));
    let mut promoted = Vec::new();
    for mut answer in tx.lock_where::<Rsvp>(waiting.order_by_asc(Column::AnsweredAt).order_by_asc(Column::Id)).await? {
        if answer.party() <= free {
            free -= answer.party();
            answer.status = RsvpStatus::Attending;
            reminder::plan(tx, answer.id, occurrence).await?;
            tx.publish_change(answer.id, "promoted").await?;
            promoted.push(tx.save(answer).await?.member_id);
        }
    }
    if promoted.is_empty() {
        return Ok(());
    }
    let title = format!("A place is free: {}", occurrence.own_title());
    let body = format!("The wait is over, and the place is confirmed for {}.", notices::particulars(occurrence));
    notices::tell(tx, &occurrence.event, notices::about(&occurrence.event, title, body), promoted).await
}

async fn places_left(scope: &Scope, occurrence: &Occurrence) -> Result<i64> {
    let Some(capacity) = occurrence.event.capacity else { return Ok(i64::MAX) };
    let totals = rsvp::totals(scope, vec![occurrence.key()]).await?;
    Ok(totals.get(&occurrence.key()).copied().unwrap_or_default().places_left(capacity))
}

/// Deletes a person's answers for what is still to come.
pub async fn withdraw_upcoming(tx: &Tx, person: MemberId) -> Result<()> {
    // An occurrence can be moved to well after the day that names it.
    let recent = Column::OccurrenceDate.gte(Day(add_days(*tx.today(), -90)));
    let answers = tx.all::<Rsvp>().filter(Column::MemberId.eq(person)).filter(recent);
    for answer in answers.order_by_asc(Column::EventId).all(tx).await? {
        let event = tx.lock_any(answer.event_id).await?.unchanged();
        if let Some(occurrence) =
            occurrence::of(tx, event, answer.occurrence_date).await?.filter(|it| !it.is_over(tx.now()))
        {
            tx.delete::<Rsvp>().filter(Column::Id.eq(answer.id)).exec(tx).await?;
            promote(tx, &occurrence).await?;
        }
    }
    Ok(())
}
