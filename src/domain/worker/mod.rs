//! Runs the queued jobs of every church.

use std::{sync::Arc, time::Duration};

use tokio_util::sync::CancellationToken;

use super::{
    accounts, announcements, calendar, care, community, files, media, notifications,
    prelude::*,
    scope::{Hub, JobRunner, Origin},
};
use crate::platform::jobs::{self, QueuedJob};

const RUNNERS: &[&[JobRunner]] = &[
    accounts::JOBS,
    announcements::JOBS,
    calendar::JOBS,
    care::JOBS,
    community::JOBS,
    files::JOBS,
    media::JOBS,
    notifications::JOBS,
];

/// How soon a job is noticed that was set for later, or queued by another process.
const POLL: Duration = Duration::from_secs(1);

/// Works until told to stop, and finishes the job in hand.
pub async fn work(hub: Arc<Hub>, stop: CancellationToken) {
    while !stop.is_cancelled() {
        match run_next(&hub).await {
            Ok(true) => continue,
            Ok(false) => {}
            Err(error) => tracing::error!(cause = error.in_full(), "the job queue cannot be reached"),
        }
        stop.run_until_cancelled(tokio::time::timeout(POLL, hub.jobs_waiting.notified())).await;
    }
}

/// Runs jobs until none is due.
pub async fn run_due(hub: &Arc<Hub>) -> Result<()> {
    while run_next(hub).await? {}
    Ok(())
}

async fn run_next(hub: &Arc<Hub>) -> Result<bool> {
    let lobby = hub.lobby(Origin::default());
    let Some(job) = jobs::lease(lobby.connection(), lobby.now()).await? else { return Ok(false) };
    // In a task of its own, a job that panics fails like any other.
    let outcome = tokio::spawn(run(lobby.deferred(), job.clone())).await;
    if let Err(error) = outcome.unwrap_or_else(|panic| Err(panic.into())) {
        tracing::warn!(kind = job.kind, attempt = job.attempts, cause = error.in_full(), "a job failed");
        jobs::fail(lobby.connection(), &job, &error, lobby.now()).await?;
    }
    Ok(true)
}

async fn run(lobby: Lobby, job: QueuedJob) -> Result<()> {
    let runner = RUNNERS.iter().copied().flatten().find(|runner| runner.kind == job.kind);
    let run = runner.ok_or_else(|| Error::internal(format!("no job is called {}", job.kind)))?.run;
    run(&lobby.enter_by_id(job.church_id).await?, job.payload.clone()).await?;
    if jobs::finish(lobby.connection(), &job).await? {
        lobby.connection().commit().await?;
    }
    Ok(())
}
