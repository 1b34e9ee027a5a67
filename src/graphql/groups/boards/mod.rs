mod mutations;
mod queries;
mod types;

pub use mutations::BoardMutation;
pub use queries::BoardQuery;
