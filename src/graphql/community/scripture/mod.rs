mod mutations;
mod queries;
mod types;

pub use mutations::ScriptureMutation;
pub use queries::ScriptureQuery;
