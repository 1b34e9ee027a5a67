mod mutations;
mod queries;
mod types;

pub use mutations::FamilyMutation;
pub use queries::FamilyQuery;
