//! Following an event's status. The service is asked at intervals, and at once when a callback has news.

use super::{
    LiveEvent, LiveEventId,
    LiveEventStatus::{Archived, Ended, Live, Scheduled},
    archiving,
    event::Column,
    failure, faults, service,
};
use crate::{
    domain::prelude::*,
    providers::live::{Recording, RecordingState},
};

const OFTEN: SignedDuration = SignedDuration::from_secs(30);
const SELDOM: SignedDuration = SignedDuration::from_mins(10);
/// Asking begins this long before the scheduled time.
const LEAD: SignedDuration = SignedDuration::from_hours(1);
/// After the scheduled time or the last broadcast, it goes on often for the first span and seldom until the second.
const OFTEN_FOR: SignedDuration = SignedDuration::from_hours(2);
const SELDOM_FOR: SignedDuration = SignedDuration::from_hours(24);

/// Acts on a verified callback about an input. One that is not ours is ignored.
pub async fn hear_of(anonymous: &Anonymous, input_id: &str) -> Result<()> {
    let found = anonymous.across_churches::<LiveEvent>().filter(Column::InputId.eq(input_id)).one(anonymous).await?;
    let Some(event) = found else { return Ok(()) };
    let tx = anonymous.enter_by_id(event.church_id).await?.begin().await?;
    let mut event = tx.lock(event.id).await?;
    check_now(&tx, &mut event).await?;
    tx.save(event).await?;
    tx.commit().await
}

/// The caller saves the event.
pub(super) async fn check_now(tx: &Tx, event: &mut LiveEvent) -> Result<()> {
    check_at(tx, event, Some(tx.now())).await
}

async fn check_at(tx: &Tx, event: &mut LiveEvent, at: Option<Instant>) -> Result<()> {
    event.check_at = at.filter(|_| event.input_id.is_some());
    match event.check_at {
        Some(at) => tx.enqueue_at(at, Follow { id: event.id, at }).await,
        None => Ok(()),
    }
}

/// Asks the service about an event, and sets the next time to ask.
#[derive(Serialize, Deserialize)]
pub struct Follow {
    id: LiveEventId,
    at: Instant,
}

impl Job for Follow {
    const KIND: &'static str = "live.follow";

    async fn run(self, scope: &Scope) -> Result<()> {
        let if_current =
            |scope: &Scope| scope.all::<LiveEvent>().filter(Column::Id.eq(self.id)).filter(Column::CheckAt.eq(self.at));
        let Some(event) = if_current(scope).one(scope).await? else { return Ok(()) };
        let news = ask(scope, &event).await;

        let tx = scope.begin().await?;
        let Some(mut event) = tx.lock_where::<LiveEvent>(if_current(&tx)).await?.pop() else { return Ok(()) };
        match news {
            Ok((is_connected, recordings)) => {
                let fresh = |recording: &&Recording| !event.recording_ids.0.contains(&recording.id);
                let ready: Vec<_> =
                    recordings.iter().filter(|it| it.state == RecordingState::Ready).filter(fresh).collect();
                event.observe(is_connected, !ready.is_empty(), tx.now());
                for recording in ready {
                    archiving::begin(&tx, &mut event, &recording.id).await?;
                }
                for lost in recordings.iter().filter(|it| it.state == RecordingState::Failed) {
                    if !event.recording_ids.0.contains(&lost.id) {
                        event.recording_ids.0.push(lost.id.clone());
                        faults::tell(&tx, &event, "The streaming service could not make a recording of it.").await?;
                    }
                }
            }
            // Failing the job would in the end stop the asking.
            Err(error) => {
                tracing::warn!(cause = error.in_full(), event = %event.id, "a live event could not be checked")
            }
        }
        let next = event.next_check(tx.now());
        check_at(&tx, &mut event, next).await?;
        if event.status == event.before().status {
            tx.save(event).await?;
        } else {
            let verb = if event.status == Live { "started" } else { "stopped" };
            tx.change(event, verb).await?;
        }
        tx.commit().await
    }
}

/// Whether an encoder is sending, and what has been recorded.
async fn ask(scope: &Scope, event: &LiveEvent) -> Result<(bool, Vec<Recording>)> {
    let service = service(scope)?;
    let input_id = event.input()?;
    let input = service.input(input_id).await.map_err(failure)?;
    Ok((input.connected, service.recordings(input_id).await.map_err(failure)?))
}

impl LiveEvent {
    fn observe(&mut self, is_connected: bool, has_new_recording: bool, now: Instant) {
        let is_due = now >= self.scheduled_at;
        match self.status {
            _ if is_connected => {
                self.status = Live;
                self.started_at = self.started_at.or(Some(now));
                self.ended_at = None;
            }
            Live if !is_due => (self.status, self.started_at) = (Scheduled, None),
            Live => (self.status, self.ended_at) = (Ended, Some(now)),
            // The whole broadcast went by while this server was down.
            Scheduled if has_new_recording && now >= self.scheduled_at + SELDOM => {
                self.status = Ended;
                self.ended_at = Some(now);
            }
            Scheduled | Ended | Archived => {}
        }
    }

    fn next_check(&self, now: Instant) -> Option<Instant> {
        let last_sign = self.ended_at.unwrap_or(self.scheduled_at).max(self.scheduled_at);
        if self.status == Live {
            Some(now + OFTEN)
        } else if now < last_sign + OFTEN_FOR {
            Some((now + OFTEN).max(self.scheduled_at - LEAD))
        } else {
            (now < last_sign + SELDOM_FOR).then(|| now + SELDOM)
        }
    }
}
