//! Telling other programs that a record changed. They get its id and nothing else, and read the rest with an API key.
//!
//! Admins alone see webhooks and their deliveries. Nobody reads a secret back.

pub mod delivery;
mod event;
mod sending;
pub mod webhook;

pub use delivery::WebhookDelivery;
pub use event::WebhookEvent;
use sea_orm::sea_query::LockType;
pub use sending::{send_due, work};
pub use webhook::Webhook;

use crate::domain::prelude::*;

pub async fn react(tx: &Tx, event: DomainEvent<'_>) -> Result<()> {
    if tx.church().has_webhooks
        && let DomainEvent::RecordChanged { noun, id, verb } = event
        && let Some(event) = WebhookEvent::of_change(noun, verb)
    {
        // The lock keeps a webhook from being deleted under its new delivery.
        let listening =
            webhook::enabled(tx).filter(sql::has_flag(webhook::Column::Events, event)).lock(LockType::KeyShare);
        for webhook in listening.values(webhook::Column::Id, tx).await? {
            delivery::queue(tx, webhook, event, id).await?;
        }
    }
    Ok(())
}
