//! Removing what has expired, in every church. Several servers may do it at once without harm.

use std::time::Duration;

use sea_orm::{ConnectionTrait, ExprTrait, sea_query::Query};
use tokio_util::sync::CancellationToken;

use crate::domain::prelude::*;

const EVERY: Duration = Duration::from_secs(60 * 60);
const LOG_CHECKED_EVERY: Duration = Duration::from_secs(3);
/// Tables whose rows are of no use after their `expires_at`.
const EXPIRING: [&str; 6] =
    ["import_steps", "webhook_deliveries", "idempotency_keys", "mailed_tokens", "refresh_tokens", "sessions"];

pub async fn keep(anonymous: Anonymous, stop: CancellationToken) {
    tokio::join!(keep_pruning(&anonymous, &stop), keep_log_small(&anonymous, &stop));
}

async fn keep_log_small(anonymous: &Anonymous, stop: &CancellationToken) {
    while stop.run_until_cancelled(tokio::time::sleep(LOG_CHECKED_EVERY)).await.is_some() {
        anonymous.hub().database.trim_log().await;
    }
}

async fn keep_pruning(anonymous: &Anonymous, stop: &CancellationToken) {
    while !stop.is_cancelled() {
        if let Err(error) = prune(anonymous).await {
            tracing::warn!(cause = error.in_full(), "expired records could not be removed");
        }
        stop.run_until_cancelled(tokio::time::sleep(EVERY)).await;
    }
}

pub async fn prune(anonymous: &Anonymous) -> Result<()> {
    for table in EXPIRING {
        let expired =
            Query::delete().from_table(table).and_where(Expr::col("expires_at").lte(anonymous.now())).to_owned();
        let transaction = anonymous.connection().begin().await?;
        transaction.execute(&expired).await?;
        transaction.commit().await?;
    }
    Ok(())
}
