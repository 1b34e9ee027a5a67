//! Telling whoever must act next.
//!
//! A notice may end up in a text message or on a lock screen, so it holds no name, address or private message.

use crate::domain::{
    kernel::record::RecordId,
    messaging::notifications::{self, Message, NotificationSource},
    people::members::{self, member},
    prelude::*,
};

/// A record that notices are about.
pub trait Topic: Record {
    const SOURCE: NotificationSource;

    /// A line by which its people know it.
    fn summary(&self, scope: &Scope) -> String;
}

#[must_use = "call `send`"]
pub struct Notice<'a> {
    tx: &'a Tx,
    message: Message,
}

impl<'a> Notice<'a> {
    pub fn about<T: Topic>(tx: &'a Tx, topic: &T, headline: &str) -> Self {
        Self { tx, message: Message::new(T::SOURCE, topic.key().erased(), headline, topic.summary(tx)) }
    }

    pub fn because(mut self, reason: Option<&str>) -> Self {
        if let Some(reason) = reason {
            self.message.body = format!("{}\n\n{reason}", self.message.body);
        }
        self
    }

    /// For those who may not see the record as it now is.
    pub fn without_summary(mut self) -> Self {
        self.message.body.clear();
        self
    }

    /// Those who have left or are suspended are passed over.
    pub async fn send(self, people: &[MemberId]) -> Result<()> {
        let present = members::active(self.tx).filter(among(member::Column::Id, people.iter().copied()));
        notifications::send(self.tx, self.message, present.values(member::Column::Id, self.tx).await?).await
    }
}
