//! The durable job table. A job is leased by moving its time forward, so one whose server died comes due again.

use jiff::SignedDuration;
use sea_orm::{QueryOrder, QuerySelect, entity::prelude::*};

use super::{
    db::Connection,
    error::{Error, Result},
    id::{ChurchId, Id},
    record::record,
    time::Instant,
};

const LEASE: SignedDuration = SignedDuration::from_secs(30);
const MOST_ATTEMPTS: i32 = 10;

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
    pub run_at: Instant,
    pub attempts: i32,
    pub last_error: Option<String>,
    pub failed_at: Option<Instant>,
    pub created_at: Instant,
}
record!(JobId, "job");

/// Takes the job that has been due longest, of any church.
#[expect(clippy::disallowed_methods, reason = "one worker serves every church")]
pub async fn lease(connection: &Connection, now: Instant) -> Result<Option<QueuedJob>> {
    let due = Entity::find().filter(Column::FailedAt.is_null()).filter(Column::RunAt.lte(now));
    for job in due.order_by_asc(Column::RunAt).order_by_asc(Column::Id).limit(8).all(connection).await? {
        let leased = QueuedJob { attempts: job.attempts + 1, run_at: now + LEASE, ..job.clone() };
        if replace(connection, &job, &leased).await? {
            return Ok(Some(leased));
        }
    }
    Ok(None)
}

/// Removes a finished job. False if its lease ran out and another worker has it now.
#[expect(clippy::disallowed_methods, reason = "one worker serves every church")]
pub async fn finish(connection: &Connection, job: &QueuedJob) -> Result<bool> {
    let transaction = connection.begin().await?;
    let removed = Entity::delete_many().filter(unchanged(job)).exec(&transaction).await?;
    transaction.commit().await?;
    Ok(removed.rows_affected == 1)
}

/// Sets a later try, or gives the job up.
pub async fn fail(connection: &Connection, job: &QueuedJob, error: &Error, now: Instant) -> Result<()> {
    let after = QueuedJob {
        run_at: now + SignedDuration::from_secs(1 << job.attempts.min(MOST_ATTEMPTS)),
        last_error: Some(error.to_string()),
        failed_at: (job.attempts >= MOST_ATTEMPTS).then_some(now),
        ..job.clone()
    };
    replace(connection, job, &after).await.map(drop)
}

#[expect(clippy::disallowed_methods, reason = "one worker serves every church")]
async fn replace(connection: &Connection, job: &QueuedJob, after: &QueuedJob) -> Result<bool> {
    let transaction = connection.begin().await?;
    let columns = [Column::RunAt, Column::Attempts, Column::LastError, Column::FailedAt];
    let update = columns
        .into_iter()
        .fold(Entity::update_many(), |update, column| update.col_expr(column, after.get(column).into()));
    let updated = update.filter(unchanged(job)).exec(&transaction).await?;
    transaction.commit().await?;
    Ok(updated.rows_affected == 1)
}

fn unchanged(job: &QueuedJob) -> sea_orm::Condition {
    sea_orm::Condition::all().add(Column::Id.eq(job.id)).add(Column::Attempts.eq(job.attempts))
}
