//! What a group's people share: threads with their replies, and files and links. Bodies are plain text.
//!
//! A board is for the group's own people and its managers, however open the group is. What is removed from a
//! discussion is kept, and only the managers see it.

mod moderation;
pub mod post;
pub mod resource;
pub mod thread;

pub use post::{GroupPost, GroupPostId};
pub use resource::{GroupResource, GroupResourceId};
pub use thread::{GroupThread, GroupThreadId};

use crate::domain::prelude::Text;

const BODY: Text = Text(10_000);
