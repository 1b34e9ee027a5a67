mod mutations;
mod permissions;
mod queries;
mod types;

pub use mutations::FamilyMutation;
pub use queries::FamilyQuery;
