mod mutations;
mod queries;
mod types;

pub use mutations::PathwayMutation;
pub use queries::PathwayQuery;
