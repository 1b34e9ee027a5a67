use crate::{
    domain::notifications::{self, Notification, NotificationId},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct NotificationMutation;

#[Object]
impl NotificationMutation {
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
}
