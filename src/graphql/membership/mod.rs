mod mutations;
mod queries;

pub use mutations::MembershipMutation;
pub use queries::MembershipQuery;
