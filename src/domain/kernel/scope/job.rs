use futures_util::future::BoxFuture;
use serde::de::DeserializeOwned;

use crate::domain::{kernel::jobs::QueuedJob, prelude::*};

/// Work that is queued with its cause and done later, as the system.
///
/// What a job writes commits together with its removal from the queue, so it takes effect exactly once. Call outside
/// services before the first `begin`, which takes the lock.
///
/// A job that fails is tried again, no sooner than a `RateLimited` error asks. `Validation`, `Forbidden`, `NotFound` and
/// `Unprocessable` are final, and put it in the failed list at once.
pub trait Job: Serialize + DeserializeOwned + Send + 'static {
    /// Stored with each job, so it never changes.
    const KIND: &'static str;

    fn run(self, scope: &Scope) -> impl Future<Output = Result<()>> + Send;

    /// Whether it goes ahead of jobs that have waited longer.
    fn is_urgent(&self) -> bool {
        false
    }
}

/// How to run one kind of job. Each area lists its own.
#[derive(Clone, Copy)]
pub struct JobRunner {
    pub kind: &'static str,
    pub run: fn(&Scope, serde_json::Value) -> BoxFuture<'_, Result<()>>,
}

impl JobRunner {
    pub const fn of<J: Job>() -> Self {
        Self {
            kind: J::KIND,
            run: |scope, payload| Box::pin(async move { serde_json::from_value::<J>(payload)?.run(scope).await }),
        }
    }
}

impl Tx {
    pub async fn enqueue(&self, job: impl Job) -> Result<()> {
        self.enqueue_at(self.now(), job).await
    }

    #[boxed]
    pub async fn enqueue_at<J: Job>(&self, run_at: Instant, job: J) -> Result<()> {
        let queued = QueuedJob {
            id: Id::generate(),
            church_id: self.church_id(),
            kind: J::KIND.to_owned(),
            is_urgent: job.is_urgent(),
            payload: serde_json::to_value(job)?,
            run_at,
            attempts: 0,
            last_error: None,
            failed_at: None,
            created_at: self.now(),
        };
        self.insert(queued).await?;
        self.wake_worker();
        Ok(())
    }

    pub fn wake_worker(&self) {
        let hub = self.anonymous().hub().clone();
        self.connection().after_commit(move || hub.jobs_waiting.notify_one());
    }
}
