//! Telling people things: whom a message is for, broadcasts, and each person's inbox and channels.

pub mod announcements;
pub mod audience;
pub mod notifications;
pub(crate) mod webhooks;
