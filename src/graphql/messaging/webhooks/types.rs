use crate::{
    domain::messaging::webhooks::{
        Webhook, WebhookDelivery, WebhookEvent,
        delivery::{WebhookDeliveryId, WebhookDeliveryStatus},
        webhook::{IssuedWebhook, WebhookId},
    },
    graphql::prelude::*,
};

/// An address that is told of changes.
#[Object(crate = "executor")]
impl Webhook {
    /// Its id.
    fn id(&self) -> WebhookId {
        self.id
    }

    /// Where it posts.
    fn url(&self) -> &str {
        &self.url
    }

    /// What it is for.
    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// What it tells of.
    fn events(&self) -> Vec<WebhookEvent> {
        self.events.to_vec()
    }

    /// Whether anything is queued for it.
    fn is_enabled(&self) -> bool {
        self.is_enabled
    }

    /// Why the server switched it off, if it did.
    fn disabled_reason(&self) -> Option<&str> {
        self.disabled_reason.as_deref()
    }

    /// When it was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// A webhook, with its new secret.
#[Object(crate = "executor")]
impl IssuedWebhook {
    /// Its record.
    async fn webhook(&self) -> &Webhook {
        &self.webhook
    }

    /// With it the receiver checks each signature. It begins with `whsec_`, and is shown only this once.
    fn secret(&self) -> &str {
        &self.secret
    }
}

/// One event on its way to one webhook.
#[Object(crate = "executor")]
impl WebhookDelivery {
    /// Its id, which is the `webhook-id` of every attempt.
    fn id(&self) -> WebhookDeliveryId {
        self.id
    }

    /// Where it goes.
    async fn webhook(&self, ctx: &Context<'_>) -> Result<Option<Webhook>> {
        ctx.load(Some(self.webhook_id)).await
    }

    /// What it tells of.
    fn event(&self) -> WebhookEvent {
        self.event
    }

    /// The JSON that is posted.
    fn payload(&self) -> String {
        self.body()
    }

    /// How far it has come.
    fn status(&self) -> WebhookDeliveryStatus {
        self.status
    }

    /// How often it has been tried, since it was queued or last sent again by hand.
    fn attempts(&self) -> i32 {
        self.attempts
    }

    /// When it was last tried.
    fn last_attempt_at(&self) -> Option<Instant> {
        self.last_attempt_at
    }

    /// When it is tried next. Null unless it is pending.
    fn next_attempt_at(&self) -> Option<Instant> {
        self.next_attempt_at
    }

    /// The HTTP status of the last answer. Null where none came.
    fn response_status(&self) -> Option<i32> {
        self.response_status
    }

    /// Why the last attempt failed.
    fn problem(&self) -> Option<&str> {
        self.problem.as_deref()
    }

    /// When the change happened.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
