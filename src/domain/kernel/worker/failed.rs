//! The jobs that were given up, for admins to read and try again. A payload may be personal, and is never shown.

use crate::domain::{
    kernel::jobs::{Column, JobId, QueuedJob},
    prelude::*,
};

impl Visible for QueuedJob {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().is_admin() { everything().add(Column::FailedAt.is_not_null()) } else { nothing() }
    }
}

pub async fn list(scope: &Scope, page: PageRequest) -> Result<Page<QueuedJob>> {
    Order::descending([Column::FailedAt]).page(scope.visible::<QueuedJob>(), &page, scope).await
}

pub async fn retry(scope: &Scope, id: JobId) -> Result<QueuedJob> {
    let tx = scope.begin().await?;
    let mut job = tx.lock(id).await?;
    job.failed_at = None;
    job.attempts = 0;
    job.run_at = tx.now();
    tx.audit(id, "retried", serde_json::json!({ "kind": job.kind })).await?;
    let job = tx.save(job).await?;
    tx.wake_worker();
    tx.finish(job).await
}

pub async fn discard(scope: &Scope, id: JobId) -> Result<JobId> {
    let tx = scope.begin().await?;
    let job = tx.lock(id).await?;
    tx.audit(id, "discarded", serde_json::json!({ "kind": job.kind })).await?;
    tx.delete::<QueuedJob>().filter(Column::Id.eq(id)).exec(&tx).await?;
    tx.finish(id).await
}
