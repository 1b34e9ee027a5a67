mod mutations;
mod queries;
mod types;

pub use mutations::LibraryMutation;
pub use queries::LibraryQuery;
