use crate::{
    domain::messaging::notifications::{self, Notification, NotificationId, SendMessageInput, SentMessage},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct InboxMutation;

#[Object(crate = "executor")]
impl InboxMutation {
    /// Marks one of the viewer's notifications read. For members.
    #[graphql(guard = "Members")]
    async fn mark_notification_read(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The notification.")] id: NotificationId,
    ) -> Result<Notification> {
        notifications::mark_read(ctx.scope()?, id).await
    }

    /// Marks all the viewer's notifications read, and returns how many were not. For members.
    #[graphql(guard = "Members")]
    async fn mark_all_notifications_read(&self, ctx: &Context<'_>) -> Result<u64> {
        notifications::mark_all_read(ctx.scope()?).await
    }

    /// Sends a one-way message. A group's leaders write to it and to its adults, ministry leaders to any adult, and admins
    /// to any adult or group. A leader also writes to an adult whom someone else asked them to follow up. For adult
    /// members who are one of those.
    #[graphql(guard = "Adults")]
    async fn send_message(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The message.")] input: SendMessageInput,
    ) -> Result<SentMessage> {
        notifications::send_from_leader(ctx.scope()?, input).await
    }
}
