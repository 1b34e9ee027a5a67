use crate::{
    domain::messaging::notifications::{
        Notification, NotificationId, NotificationSource,
        channels::{Channel, Delivery, DeliveryId, DeliveryStatus},
        link,
    },
    graphql::prelude::*,
};

/// A message in one person's inbox.
#[Object(crate = "executor")]
impl Notification {
    /// Its id.
    fn id(&self) -> NotificationId {
        self.id
    }

    /// Plain text.
    fn title(&self) -> &str {
        &self.title
    }

    /// Plain text.
    fn body(&self) -> &str {
        &self.body
    }

    /// What caused it.
    fn source(&self) -> NotificationSource {
        self.source
    }

    /// The record that it is about.
    fn source_id(&self) -> Option<AnyId> {
        self.source_id
    }

    /// The page of the app that shows what it is about.
    fn url(&self, ctx: &Context<'_>) -> Result<String> {
        Ok(link::to_subject(ctx.scope()?, self.source, self.source_id))
    }

    /// When it was marked read.
    fn read_at(&self) -> Option<Instant> {
        self.read_at
    }

    /// When it arrived.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// One message to one person over one channel. It shows neither the address nor the words.
#[Object(crate = "executor", name = "NotificationDelivery")]
impl Delivery {
    /// Its id.
    fn id(&self) -> DeliveryId {
        self.id
    }

    /// Whom it is sent to. For a child's message outside the inbox, that is a guardian.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// How it is sent.
    fn channel(&self) -> Channel {
        self.channel
    }

    /// What has become of it.
    fn status(&self) -> DeliveryStatus {
        self.status
    }

    /// Why the last try failed, or is in doubt.
    fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// How often it has been tried since it was last queued.
    fn attempts(&self) -> i32 {
        self.attempts
    }

    /// What caused the message.
    fn source(&self) -> NotificationSource {
        self.source
    }

    /// The record that the message is about.
    fn source_id(&self) -> Option<AnyId> {
        self.source_id
    }

    /// When its status last changed.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}
