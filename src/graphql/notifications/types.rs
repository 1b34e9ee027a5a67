use crate::{
    domain::notifications::{Notification, NotificationId, NotificationSource},
    graphql::prelude::*,
};

/// A message in one person's inbox.
#[Object]
impl Notification {
    /// Its id.
    async fn id(&self) -> NotificationId {
        self.id
    }

    /// Plain text.
    async fn title(&self) -> &str {
        &self.title
    }

    /// Plain text.
    async fn body(&self) -> &str {
        &self.body
    }

    /// What caused it.
    async fn source(&self) -> NotificationSource {
        self.source
    }

    /// The record that it is about.
    async fn source_id(&self) -> Option<AnyId> {
        self.source_id
    }

    /// When it was marked read.
    async fn read_at(&self) -> Option<Instant> {
        self.read_at
    }

    /// When it arrived.
    async fn created_at(&self) -> Instant {
        self.created_at
    }
}
