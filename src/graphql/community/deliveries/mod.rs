mod mutations;
mod queries;
mod types;

pub use mutations::DeliveryMutation;
pub use queries::DeliveryQuery;
