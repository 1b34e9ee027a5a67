//! Check-ins that arrive together share one commit, since waiting for the disk is most of what each would cost.

use std::collections::HashSet;

use parking_lot::Mutex;
use tokio::sync::oneshot;

use super::{Attendance, AttendanceId, Event, EventId, arrivals, event};
use crate::domain::prelude::*;

const MAX_AT_ONCE: usize = 32;

/// An event as it stood when its check-ins were judged.
type Version = (EventId, i32);
type Arrival = (Attendance, oneshot::Sender<()>);

/// A queue exists while a task is working through it.
#[derive(Default)]
struct Queues(Mutex<HashMap<Version, Vec<Arrival>>>);

/// Whether `attendance` is now stored. It is not if the person is in already, the event has changed, or the write failed.
pub async fn add(scope: &Scope, event: &Event, attendance: Attendance) -> bool {
    let version = (event.id, event.sequence);
    let (tell, told) = oneshot::channel();
    let start_queue = || {
        // A task of its own, so that a caller who hangs up strands nobody.
        tokio::spawn(work_through(scope.clone(), version));
        Vec::new()
    };
    scope.hub().shared::<Queues>().0.lock().entry(version).or_insert_with(start_queue).push((attendance, tell));
    told.await.is_ok()
}

async fn work_through(scope: Scope, version: Version) {
    let queues = scope.hub().shared::<Queues>();
    while let Some(arrivals) = queues.next(version) {
        let (rows, waiting): (Vec<_>, Vec<_>) = arrivals.into_iter().unzip();
        // On a failure each caller goes on to try alone, and so gets an error of their own.
        let stored = store(&scope, version, &rows).await.unwrap_or_default();
        for (_, tell) in rows.iter().zip(waiting).filter(|(row, _)| stored.contains(&row.id)) {
            tell.send(()).ok();
        }
    }
}

impl Queues {
    fn next(&self, version: Version) -> Option<Vec<Arrival>> {
        let mut queues = self.0.lock();
        let mut queue = queues.remove(&version).filter(|queue| !queue.is_empty())?;
        queues.insert(version, queue.split_off(queue.len().min(MAX_AT_ONCE)));
        Some(queue)
    }
}

async fn store(scope: &Scope, (id, sequence): Version, rows: &[Attendance]) -> Result<HashSet<AttendanceId>> {
    let tx = scope.begin().await?;
    let unchanged = tx.all::<Event>().filter(event::Column::Id.eq(id)).filter(event::Column::Sequence.eq(sequence));
    if !unchanged.lock_shared().has_any(&tx).await? {
        return Ok(HashSet::new());
    }
    let stored = arrivals::store(&tx, rows.iter().map(|row| arrivals::Arrival::of(row, None)).collect()).await?;
    tx.finish(stored).await
}
