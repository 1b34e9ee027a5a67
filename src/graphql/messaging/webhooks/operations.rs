use crate::{
    domain::messaging::webhooks::{
        Webhook, WebhookDelivery,
        delivery::{self, WebhookDeliveryId, WebhookDeliveryStatus},
        webhook::{self, CreateWebhookInput, IssuedWebhook, UpdateWebhookInput, WebhookId},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct WebhookQuery;

#[Object(crate = "executor")]
impl WebhookQuery {
    /// The church's webhooks, oldest first. For admins.
    #[graphql(guard = "Can(Right::ManageWebhooks)")]
    async fn webhooks(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Webhook>>> {
        webhook::list(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }

    /// What was sent to a webhook in the last 30 days, and what waits, newest first. For admins.
    #[graphql(guard = "Can(Right::ManageWebhooks)")]
    async fn webhook_deliveries(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The webhook.")] webhook_id: WebhookId,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those with this status.")] status: Option<WebhookDeliveryStatus>,
    ) -> Result<Option<Page<WebhookDelivery>>> {
        delivery::list(ctx.scope()?, webhook_id, status, ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct WebhookMutation;

#[Object(crate = "executor")]
impl WebhookMutation {
    /// Has the ids of changed records posted to an address, signed by the Standard Webhooks specification. A church has
    /// at most 10. For admins.
    #[graphql(guard = "Can(Right::ManageWebhooks)")]
    async fn create_webhook(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The webhook.")] input: CreateWebhookInput,
    ) -> Result<IssuedWebhook> {
        webhook::create(ctx.scope()?, input).await
    }

    /// Changes a webhook, or switches it on or off. For admins.
    #[graphql(guard = "Can(Right::ManageWebhooks)")]
    async fn update_webhook(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The webhook.")] id: WebhookId,
        #[graphql(desc = "What to change.")] input: UpdateWebhookInput,
    ) -> Result<Webhook> {
        webhook::update(ctx.scope()?, id, input).await
    }

    /// Gives a webhook a new secret. For 24 hours, requests carry the old secret's signature too. For admins.
    #[graphql(guard = "Can(Right::ManageWebhooks)")]
    async fn rotate_webhook_secret(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The webhook.")] id: WebhookId,
    ) -> Result<IssuedWebhook> {
        webhook::rotate_secret(ctx.scope()?, id).await
    }

    /// Deletes a webhook with its deliveries, and returns it as it was. For admins.
    #[graphql(guard = "Can(Right::ManageWebhooks)")]
    async fn delete_webhook(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The webhook.")] id: WebhookId,
    ) -> Result<Webhook> {
        webhook::delete(ctx.scope()?, id).await
    }

    /// Queues a `webhook.test` event for one webhook. For admins.
    #[graphql(guard = "Can(Right::ManageWebhooks)")]
    async fn test_webhook(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The webhook.")] id: WebhookId,
    ) -> Result<WebhookDelivery> {
        delivery::test(ctx.scope()?, id).await
    }

    /// Sends a delivery again now, under the same `webhook-id`. For admins.
    #[graphql(guard = "Can(Right::ManageWebhooks)")]
    async fn resend_webhook_delivery(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The delivery.")] id: WebhookDeliveryId,
    ) -> Result<WebhookDelivery> {
        delivery::resend(ctx.scope()?, id).await
    }
}
