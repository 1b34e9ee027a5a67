//! Reminding those who are coming: a day ahead, or two hours ahead if they answered later than that.

use super::{Occurrence, Rsvp, RsvpId, RsvpStatus, notices, occurrence, rsvp};
use crate::domain::{messaging::notifications::Message, prelude::*};

const LEADS: [SignedDuration; 2] = [SignedDuration::from_hours(24), SignedDuration::from_hours(2)];

pub(super) async fn plan(tx: &Tx, id: RsvpId, occurrence: &Occurrence) -> Result<()> {
    let starts_at = Instant(occurrence.timing.starts_at);
    match LEADS.map(|lead| starts_at - lead).into_iter().find(|due| *due > tx.now()) {
        Some(due) => tx.enqueue_at(due, Remind { id }).await,
        None => Ok(()),
    }
}

pub(super) async fn plan_for_all(tx: &Tx, occurrence: &Occurrence) -> Result<()> {
    let coming =
        tx.all::<Rsvp>().filter(rsvp::of(occurrence.key())).filter(rsvp::Column::Status.eq(RsvpStatus::Attending));
    for id in coming.values(rsvp::Column::Id, tx).await? {
        plan(tx, id, occurrence).await?;
    }
    Ok(())
}

/// Goes by how things stand when it runs, so a changed answer or a moved event needs no job withdrawn.
#[derive(Serialize, Deserialize)]
pub struct Remind {
    id: RsvpId,
}

impl Job for Remind {
    const KIND: &'static str = "calendar.remind";

    async fn run(self, scope: &Scope) -> Result<()> {
        let tx = scope.begin().await?;
        let coming = || tx.all::<Rsvp>().filter(rsvp::Column::Status.eq(RsvpStatus::Attending));
        let own = || coming().filter(rsvp::Column::Id.eq(self.id));
        let Some(seen) = own().one(&tx).await? else { return Ok(()) };
        // Whoever changes an answer holds its event's lock.
        tx.lock_any(seen.event_id).await?;
        let Some(answer) = own().one(&tx).await? else { return Ok(()) };
        let found = occurrence::of(&tx, tx.get_any(answer.event_id).await?, answer.occurrence_date).await?;
        let Some(occurrence) = found.filter(|it| !it.is_called_off()) else { return Ok(()) };
        let starts_at = Instant(occurrence.timing.starts_at);
        let [longest_lead, _] = LEADS;
        if tx.now() < starts_at - longest_lead {
            plan(&tx, self.id, &occurrence).await?;
        } else if tx.now() < starts_at && answer.reminded_of != Some(starts_at) {
            // One message for all who are due it, so that a household gets one copy.
            let mut people = Vec::new();
            for mut answer in tx.lock_where::<Rsvp>(coming().filter(rsvp::of(occurrence.key()))).await? {
                if answer.reminded_of != Some(starts_at) {
                    answer.reminded_of = Some(starts_at);
                    people.push(tx.save(answer).await?.member_id);
                }
            }
            let title = occurrence.own_title();
            let body = notices::particulars(&occurrence);
            let message = notices::about(&occurrence.event, format!("Reminder: {title}"), format!("{body}."));
            let message = Message { expires_at: Some(starts_at), ..message };
            notices::tell(&tx, &occurrence.event, message, people).await?;
        }
        tx.commit().await
    }
}
