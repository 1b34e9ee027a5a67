mod mutations;
mod queries;
mod types;

pub use mutations::HomeschoolMutation;
pub use queries::HomeschoolQuery;
