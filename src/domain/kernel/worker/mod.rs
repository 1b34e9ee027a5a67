//! Runs the queued jobs and deliveries of every church. Admins see the jobs that were given up.

pub mod failed;
mod queues;

use std::{sync::Arc, time::Duration};

use futures_util::future::join_all;
use tokio_util::sync::CancellationToken;

use crate::domain::{
    self,
    kernel::{
        jobs::{self, QueuedJob},
        scope::{Hub, Origin},
    },
    messaging::{
        notifications::channels::{self, Channel},
        webhooks,
    },
    prelude::*,
};

/// How soon a job is noticed that was set for later, or queued by another process.
const POLL: Duration = Duration::from_secs(1);

/// Works until told to stop, and finishes what is in hand.
pub async fn work(hub: Arc<Hub>, stop: CancellationToken) {
    let anonymous = hub.anonymous(Origin::default());
    let lanes = Channel::OUTSIDE.map(|channel| run_lane(&anonymous, channel, &stop));
    tokio::join!(queues::work(&anonymous, &stop), join_all(lanes), webhooks::work(&anonymous, &stop));
}

/// Works until nothing is due.
pub async fn run_due(hub: &Arc<Hub>) -> Result<()> {
    let anonymous = hub.anonymous(Origin::default());
    while let Some(job) = jobs::lease(anonymous.connection(), anonymous.now(), Vec::new()).await? {
        attempt(anonymous.clone(), job).await?;
    }
    for channel in Channel::OUTSIDE {
        while channels::send_next(anonymous.clone(), channel).await? {}
    }
    webhooks::send_due(&anonymous).await
}

async fn run_lane(anonymous: &Anonymous, channel: Channel, stop: &CancellationToken) {
    let mut work = channels::work_arrives(anonymous.hub());
    while !stop.is_cancelled() {
        let batch = tokio::spawn(channels::send_next(anonymous.clone(), channel)).await;
        if logged(batch.unwrap_or_else(|panic| Err(panic.into()))) != Some(true) {
            stop.run_until_cancelled(tokio::time::timeout(POLL, work.changed())).await;
        }
    }
}

fn logged<T>(result: Result<T>) -> Option<T> {
    result.inspect_err(|error| tracing::error!(cause = error.in_full(), "the queue cannot be worked")).ok()
}

async fn attempt(anonymous: Anonymous, job: QueuedJob) -> Result<()> {
    // In a task of its own, a job that panics fails like any other.
    let task = tokio::spawn(run(anonymous.deferred(), job.clone()));
    let outcome = jobs::renewing(task, || jobs::renew(anonymous.connection(), &job, anonymous.now())).await;
    if let Err(error) = outcome.unwrap_or_else(|panic| Err(panic.into())) {
        tracing::warn!(kind = job.kind, attempt = job.attempts, cause = error.in_full(), "a job failed");
        jobs::fail(anonymous.connection(), &job, &error, anonymous.now()).await?;
    }
    Ok(())
}

async fn run(anonymous: Anonymous, job: QueuedJob) -> Result<()> {
    let runner = domain::JOBS.iter().copied().flatten().find(|runner| runner.kind == job.kind);
    let run = runner.ok_or_else(|| Error::internal(format!("no job is called {}", job.kind)))?.run;
    run(&anonymous.enter_by_id(job.church_id).await?, job.payload.clone()).await?;
    if jobs::finish(anonymous.connection(), &job).await? {
        anonymous.connection().commit().await?;
    }
    Ok(())
}
