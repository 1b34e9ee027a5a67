//! Telling people things. Features hand a [`Message`] to [`send`] and never call a channel. An inbox is its owner's alone.

mod inbox;
mod letter;
pub mod notification;
mod wording;

pub use inbox::{list, mark_all_read, mark_read, unread_count};
pub use letter::{Letter, mail_is_set_up, send_mail};
pub use notification::{Notification, NotificationId, NotificationSource};

use super::{prelude::*, scope::JobRunner};

pub const JOBS: &[JobRunner] = &[JobRunner::of::<letter::Post>()];

#[derive(Clone, Debug)]
pub struct Message {
    pub source: NotificationSource,
    pub source_id: Option<AnyId>,
    pub title: String,
    /// Plain text.
    pub body: String,
    pub is_urgent: bool,
}

impl Message {
    pub fn new(source: NotificationSource, about: AnyId, title: impl Into<String>, body: impl Into<String>) -> Self {
        Self { source, source_id: Some(about), title: title.into(), body: body.into(), is_urgent: false }
    }
}

/// Puts the message in each recipient's inbox, in the transaction of its cause.
pub async fn send(tx: &Tx, message: Message, recipients: Vec<MemberId>) -> Result<()> {
    let created_at = tx.now();
    let addressed_to = |member_id| Notification {
        id: Id::generate(),
        church_id: tx.church_id(),
        member_id,
        source: message.source,
        source_id: message.source_id,
        title: message.title.clone(),
        body: message.body.clone(),
        is_unread: true,
        read_at: None,
        created_at,
    };
    tx.insert_all(&recipients.into_iter().map(addressed_to).collect::<Vec<_>>()).await
}
