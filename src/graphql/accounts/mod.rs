mod mutations;
mod queries;
mod types;

pub use mutations::AccountMutation;
pub use queries::AccountQuery;
