mod mutations;
mod queries;
mod types;

pub use mutations::NotificationMutation;
pub use queries::NotificationQuery;
