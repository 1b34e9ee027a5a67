mod mutations;
mod permissions;
mod queries;
mod types;

pub use mutations::MemberMutation;
pub use queries::MemberQuery;
pub use types::contact_detail;
