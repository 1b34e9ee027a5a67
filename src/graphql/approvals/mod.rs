mod mutations;
mod queries;
mod types;

pub use mutations::ApprovalMutation;
pub use queries::ApprovalQuery;
