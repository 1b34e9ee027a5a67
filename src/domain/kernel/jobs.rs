//! The durable job table. A job is leased by moving its time forward, so one whose server died comes due again.

use std::time::Duration;

use jiff::SignedDuration;
use sea_orm::{Condition, QueryOrder, QuerySelect, entity::prelude::*};

use super::record::record;
use crate::platform::{
    db::Connection,
    error::{Error, Result},
    id::{ChurchId, Id},
    time::Instant,
};

/// Short, so that work resumes soon after a crash. Longer work renews it: see [`renewing`].
pub const LEASE: SignedDuration = SignedDuration::from_secs(12);
const RENEWAL: Duration = Duration::from_secs(3);
const MAX_ATTEMPTS: i32 = 10;
const FIRST_WAIT: SignedDuration = SignedDuration::from_secs(5);
const MAX_WAIT: SignedDuration = SignedDuration::from_hours(2);
/// How many due jobs to try for, since other servers may take the first ones.
const CANDIDATES: u64 = 8;

pub type JobId = Id<Entity>;
pub type QueuedJob = Model;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "jobs")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: JobId,
    pub church_id: ChurchId,
    pub kind: String,
    pub payload: Json,
    pub is_urgent: bool,
    pub run_at: Instant,
    pub attempts: i32,
    pub last_error: Option<String>,
    pub failed_at: Option<Instant>,
    pub created_at: Instant,
}
record!(JobId, "job");

/// When to try again after so many attempts, no sooner than the provider `asked`. `None` when it is time to give up.
pub fn next_attempt(now: Instant, attempts: i32, asked: Option<Duration>) -> Option<Instant> {
    (attempts < MAX_ATTEMPTS).then(|| {
        let back_off = (1..attempts).fold(FIRST_WAIT, |wait, _| (wait * 3).min(MAX_WAIT));
        now + back_off.max(asked.and_then(|asked| asked.try_into().ok()).unwrap_or_default())
    })
}

/// A wait made up to a fifth longer at random, so that what failed together does not come back together.
pub(crate) fn jittered(wait: Duration) -> Duration {
    let mut chance = [0];
    aws_lc_rs::rand::fill(&mut chance).ok();
    wait + wait * u32::from(chance[0]) / (5 * 256)
}

/// Does `work`, calling `renew` often enough to keep its lease.
pub async fn renewing<T, F: Future<Output = Result<()>>>(work: impl Future<Output = T>, renew: impl Fn() -> F) -> T {
    let keep_renewing = async {
        loop {
            tokio::time::sleep(RENEWAL).await;
            if let Err(error) = renew().await {
                tracing::warn!(cause = error.in_full(), "a lease could not be renewed");
            }
        }
    };
    tokio::select! {
        done = work => done,
        never = keep_renewing => never,
    }
}

/// Takes a due job of any church, unless its kind is `busy`: an urgent one, or else the one that has waited longest.
#[expect(clippy::disallowed_methods, reason = "one worker serves every church")]
pub async fn lease(connection: &Connection, now: Instant, busy: Vec<String>) -> Result<Option<QueuedJob>> {
    let waiting = Entity::find().filter(Column::Kind.is_not_in(busy));
    lease_first(connection, now, waiting).await
}

/// One church's jobs of one kind, which run one after another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Queue {
    pub church_id: ChurchId,
    pub kind: String,
}

/// The queues that have a job due, the one that has waited longest first.
#[expect(clippy::disallowed_methods, reason = "one worker serves every church")]
pub(crate) async fn due_queues(connection: &Connection, now: Instant) -> Result<Vec<Queue>> {
    let due = Entity::find()
        .filter(Column::FailedAt.is_null())
        .filter(Column::RunAt.lte(now))
        .select_only()
        .columns([Column::ChurchId, Column::Kind])
        .group_by(Column::Kind)
        .group_by(Column::ChurchId)
        .order_by_asc(Column::RunAt.min());
    let queues = due.into_tuple().all(connection).await?;
    Ok(queues.into_iter().map(|(church_id, kind)| Queue { church_id, kind }).collect())
}

/// Takes a queue's next job, at the same cost however many wait.
#[expect(clippy::disallowed_methods, reason = "one worker serves every church")]
pub(crate) async fn lease_from(connection: &Connection, now: Instant, queue: &Queue) -> Result<Option<QueuedJob>> {
    let waiting = Entity::find()
        .filter(Column::ChurchId.eq(queue.church_id))
        .filter(Column::Kind.eq(&queue.kind))
        // Naming both lets the index skip what is set for later.
        .filter(Column::IsUrgent.is_in([true, false]));
    lease_first(connection, now, waiting).await
}

async fn lease_first(connection: &Connection, now: Instant, waiting: Select<Entity>) -> Result<Option<QueuedJob>> {
    let due = waiting
        .filter(Column::FailedAt.is_null())
        .filter(Column::RunAt.lte(now))
        .order_by_desc(Column::IsUrgent)
        .order_by_asc(Column::RunAt)
        .order_by_asc(Column::Id);
    for job in due.limit(CANDIDATES).all(connection).await? {
        let still_due = unchanged(&job).add(Column::RunAt.lte(now));
        let leased = QueuedJob { attempts: job.attempts.saturating_add(1), run_at: now + LEASE, ..job };
        if write(connection, still_due, &leased, [Column::Attempts, Column::RunAt]).await? {
            return Ok(Some(leased));
        }
    }
    Ok(None)
}

pub async fn renew(connection: &Connection, job: &QueuedJob, now: Instant) -> Result<()> {
    let renewed = QueuedJob { run_at: now + LEASE, ..job.clone() };
    write(connection, unchanged(job), &renewed, [Column::RunAt]).await.map(drop)
}

/// Removes a finished job. False if its lease ran out and another worker has it now.
#[expect(clippy::disallowed_methods, reason = "one worker serves every church")]
pub async fn finish(connection: &Connection, job: &QueuedJob) -> Result<bool> {
    let transaction = connection.begin().await?;
    let removed = Entity::delete_many().filter(unchanged(job)).exec(&transaction).await?;
    transaction.commit().await?;
    Ok(removed.rows_affected == 1)
}

/// Sets a later try, or moves the job to the failed list if the error is final or the tries are spent.
pub async fn fail(connection: &Connection, job: &QueuedJob, error: &Error, now: Instant) -> Result<()> {
    let next = match error {
        Error::Validation(_) | Error::Forbidden(_) | Error::NotFound(_) | Error::Unprocessable(_) => None,
        Error::RateLimited { retry_after } => next_attempt(now, job.attempts, Some(*retry_after)),
        _ => next_attempt(now, job.attempts, None),
    };
    let after = QueuedJob {
        run_at: next.unwrap_or(now),
        last_error: Some(error.to_string()),
        failed_at: next.is_none().then_some(now),
        ..job.clone()
    };
    write(connection, unchanged(job), &after, [Column::RunAt, Column::LastError, Column::FailedAt]).await.map(drop)
}

#[expect(clippy::disallowed_methods, reason = "one worker serves every church")]
async fn write(
    connection: &Connection,
    only_if: Condition,
    job: &QueuedJob,
    columns: impl IntoIterator<Item = Column>,
) -> Result<bool> {
    let update = columns
        .into_iter()
        .fold(Entity::update_many(), |update, column| update.col_expr(column, job.get(column).into()));
    let transaction = connection.begin().await?;
    let updated = update.filter(only_if).exec(&transaction).await?;
    transaction.commit().await?;
    Ok(updated.rows_affected == 1)
}

fn unchanged(job: &QueuedJob) -> Condition {
    Condition::all().add(Column::Id.eq(job.id)).add(Column::Attempts.eq(job.attempts))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn waits_grow_until_the_tries_are_spent_and_a_provider_can_only_lengthen_them() {
        let now: Instant = "2027-03-14T15:00:00Z".parse().unwrap();
        let wait = |attempts, asked: Option<u64>| {
            next_attempt(now, attempts, asked.map(Duration::from_secs)).map(|at| at.duration_since(*now).as_secs())
        };
        let waits: Vec<_> = (1..).map_while(|attempts| wait(attempts, None)).collect();
        assert_eq!(waits, [5, 15, 45, 135, 405, 1215, 3645, 7200, 7200]);
        assert_eq!([wait(2, Some(1)), wait(2, Some(600))], [Some(15), Some(600)]);
    }
}
