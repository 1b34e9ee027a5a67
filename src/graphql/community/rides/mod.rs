mod mutations;
mod queries;
mod types;

pub use mutations::RideMutation;
pub use queries::RideQuery;
