mod mutations;
mod permissions;
mod queries;
mod types;

pub use mutations::AnnouncementMutation;
pub use queries::AnnouncementQuery;
