mod mutations;
mod queries;
mod types;

pub use mutations::RecordMutation;
pub use queries::RecordQuery;
