mod mutations;
mod queries;
mod types;

pub use mutations::GroupMutation;
pub use queries::GroupQuery;
