mod mutations;
mod queries;
mod types;

pub use mutations::BookingMutation;
pub use queries::BookingQuery;
