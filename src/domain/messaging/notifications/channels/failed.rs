//! What could not be delivered, for admins to read and try again.

use serde_json::json;

use super::{
    Channel, Delivery, DeliveryId, DeliveryStatus,
    delivery::{Column, move_to},
    lane,
};
use crate::domain::prelude::*;

const UNDELIVERED: [DeliveryStatus; 2] = [DeliveryStatus::Failed, DeliveryStatus::Unknown];

pub async fn list_failed(scope: &Scope, channel: Option<Channel>, page: PageRequest) -> Result<Page<Delivery>> {
    let failed = scope
        .visible::<Delivery>()
        .filter(Column::Status.is_in(UNDELIVERED))
        .apply_if(channel, |failed, channel| failed.filter(Column::Channel.eq(channel)));
    Order::descending([Column::UpdatedAt]).page(failed, &page, scope).await
}

pub async fn retry(scope: &Scope, id: DeliveryId) -> Result<Delivery> {
    let tx = scope.begin().await?;
    let copy =
        Condition::all().add(Column::CopyId.eq(tx.get(id).await?.copy_id)).add(Column::Status.is_in(UNDELIVERED));
    ensure!(requeue(&tx, copy).await? > 0, conflict("Only a delivery that is FAILED or UNKNOWN can be tried again."));
    tx.audit(id, "retried", serde_json::Value::Null).await?;
    let delivery = tx.get(id).await?;
    tx.finish(delivery).await
}

/// For after an outage. What may have been sent is left alone. Returns how many were queued.
pub async fn retry_all(scope: &Scope, channel: Channel, since: Instant) -> Result<u64> {
    let tx = scope.begin().await?;
    let failed = Condition::all()
        .add(Column::Channel.eq(channel))
        .add(Column::Status.eq(DeliveryStatus::Failed))
        .add(Column::UpdatedAt.gte(since));
    let count = requeue(&tx, failed).await?;
    tx.audit(tx.church_id(), "deliveries_retried", json!({ "channel": channel, "since": since, "count": count }))
        .await?;
    tx.finish(count).await
}

async fn requeue(tx: &Tx, which: Condition) -> Result<u64> {
    lane::wake_after(tx);
    let update = move_to(tx, DeliveryStatus::Queued, None, Some(tx.now())).col_expr(Column::Attempts, 0.into());
    Ok(update.filter(Delivery::visible_to(tx)).filter(which).exec(tx).await?.rows_affected)
}
