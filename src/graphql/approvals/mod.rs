mod mutations;
mod permissions;
mod queries;
mod types;

pub use mutations::ApprovalMutation;
pub use queries::ApprovalQuery;
