//! One event on its way to one receiver. The table is both the queue and the log.

use serde_json::json;
use tokio::sync::Notify;

use super::{Webhook, WebhookEvent, webhook::WebhookId};
use crate::domain::prelude::*;

const KEPT_FOR: SignedDuration = SignedDuration::from_hours(30 * 24);

pub type WebhookDelivery = Model;
pub type WebhookDeliveryId = Id<Entity>;

text_enum! {
    /// How far a webhook's delivery has come.
    pub enum WebhookDeliveryStatus {
        /// It waits for its first attempt, or for another.
        Pending,
        /// The receiver answered with a status from 200 to 299.
        Delivered,
        /// It was given up. It can be sent again by hand.
        Failed,
    }
}

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "webhook_deliveries")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: WebhookDeliveryId,
    pub church_id: ChurchId,
    pub webhook_id: WebhookId,
    pub event: WebhookEvent,
    pub subject_id: AnyId,
    pub status: WebhookDeliveryStatus,
    pub attempts: i32,
    /// Set while it is pending. An attempt leases it by moving this forward.
    pub next_attempt_at: Option<Instant>,
    pub last_attempt_at: Option<Instant>,
    pub response_status: Option<i32>,
    pub problem: Option<String>,
    pub created_at: Instant,
    pub expires_at: Instant,
}
record!(WebhookDeliveryId, "webhook delivery");

impl Visible for WebhookDelivery {
    fn visible_to(scope: &Scope) -> Condition {
        Webhook::visible_to(scope)
    }
}

impl WebhookDelivery {
    pub fn body(&self) -> String {
        let data = json!({ "id": self.subject_id, "churchId": self.church_id });
        json!({ "type": self.event.payload_type(), "timestamp": self.created_at, "data": data }).to_string()
    }
}

/// Wakes the sender when a delivery has been committed.
#[derive(Default)]
pub(super) struct Queued(pub Notify);

pub(super) async fn queue(
    tx: &Tx,
    webhook_id: WebhookId,
    event: WebhookEvent,
    subject_id: AnyId,
) -> Result<WebhookDelivery> {
    let now = tx.now();
    wake_sender(tx);
    tx.insert(WebhookDelivery {
        id: Id::generate(),
        church_id: tx.church_id(),
        webhook_id,
        event,
        subject_id,
        status: WebhookDeliveryStatus::Pending,
        attempts: 0,
        next_attempt_at: Some(now),
        last_attempt_at: None,
        response_status: None,
        problem: None,
        created_at: now,
        expires_at: now + KEPT_FOR,
    })
    .await
}

fn wake_sender(tx: &Tx) {
    let queued = tx.hub().shared::<Queued>();
    tx.connection().after_commit(move || queued.0.notify_one());
}

pub async fn list(
    scope: &Scope,
    webhook: WebhookId,
    status: Option<WebhookDeliveryStatus>,
    page: PageRequest,
) -> Result<Page<WebhookDelivery>> {
    let log = scope
        .visible::<WebhookDelivery>()
        .filter(Column::WebhookId.eq(webhook))
        .apply_if(status, |log, status| log.filter(Column::Status.eq(status)));
    Order::descending([Column::CreatedAt]).page(log, &page, scope).await
}

pub async fn test(scope: &Scope, webhook: WebhookId) -> Result<WebhookDelivery> {
    let tx = scope.begin().await?;
    lock_enabled(&tx, webhook).await?;
    let delivery = queue(&tx, webhook, WebhookEvent::WebhookTest, webhook.any()).await?;
    tx.finish(delivery).await
}

/// Sends it now under the same `webhook-id`, with all its tries ahead of it.
pub async fn resend(scope: &Scope, id: WebhookDeliveryId) -> Result<WebhookDelivery> {
    let tx = scope.begin().await?;
    lock_enabled(&tx, tx.get(id).await?.webhook_id).await?;
    let mut delivery = tx.lock(id).await?;
    delivery.status = WebhookDeliveryStatus::Pending;
    delivery.attempts = 0;
    delivery.next_attempt_at = Some(tx.now());
    delivery.expires_at = tx.now() + KEPT_FOR;
    let delivery = tx.save(delivery).await?;
    wake_sender(&tx);
    tx.finish(delivery).await
}

async fn lock_enabled(tx: &Tx, webhook: WebhookId) -> Result<()> {
    ensure!(tx.lock(webhook).await?.is_enabled, conflict("This webhook is switched off."));
    Ok(())
}

pub(super) async fn give_up_waiting(tx: &Tx, webhook: WebhookId) -> Result<()> {
    tx.update::<WebhookDelivery>()
        .filter(Column::WebhookId.eq(webhook))
        .filter(Column::NextAttemptAt.is_not_null())
        .col_expr(Column::Status, WebhookDeliveryStatus::Failed.into())
        .col_expr(Column::NextAttemptAt, None::<Instant>.into())
        .col_expr(Column::Problem, "its webhook was switched off".into())
        .exec(tx)
        .await?;
    Ok(())
}
