//! Telling people things. Features hand a [`Message`] to [`send`] and never call a channel.
//!
//! An inbox, preferences and devices are their owner's alone. Admins see what could not be delivered, but not what it
//! said.

pub mod channels;
pub mod device;
mod inbox;
mod leader_message;
mod letter;
pub(crate) mod link;
pub mod live;
mod mail_body;
mod message;
pub mod notification;
pub mod preferences;

pub use inbox::{arrival, list, mark_all_read, mark_read, mark_read_about, unread_count};
pub use leader_message::{SendMessageInput, SentMessage, send_from_leader};
pub(crate) use letter::PURPOSE as LETTER_PURPOSE;
pub use letter::{Letter, mail_is_set_up, send_mail};
pub use message::{Message, guardians_outside, send};
pub use notification::{Notification, NotificationId, NotificationSource};

use crate::domain::kernel::scope::JobRunner;

pub const JOBS: &[JobRunner] = &[
    JobRunner::of::<letter::Post>(),
    JobRunner::of::<channels::Route>(),
    JobRunner::of::<channels::CheckReceipts>(),
    JobRunner::of::<channels::Forget>(),
];
