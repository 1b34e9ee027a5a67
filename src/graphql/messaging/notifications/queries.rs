use crate::{
    domain::messaging::notifications::{self, Notification},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct InboxQuery;

#[Object(crate = "executor")]
impl InboxQuery {
    /// The viewer's inbox, unread and then newest first. For members.
    #[graphql(guard = "Members")]
    async fn notifications(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(default = false, desc = "Leaves out what has been read.")] unread_only: bool,
    ) -> Result<Page<Notification>> {
        notifications::list(ctx.scope()?, unread_only, ctx.page(first, after)?).await
    }

    /// How many of the viewer's notifications are unread. For members.
    #[graphql(guard = "Members")]
    async fn unread_notification_count(&self, ctx: &Context<'_>) -> Result<i64> {
        notifications::unread_count(ctx.scope()?).await
    }
}
