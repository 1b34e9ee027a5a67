mod mutations;
mod queries;
mod types;

pub use mutations::ChurchMutation;
pub use queries::ChurchQuery;
