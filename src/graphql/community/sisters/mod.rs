mod mutations;
mod queries;
mod types;

pub use mutations::SisterCommunityMutation;
pub use queries::SisterCommunityQuery;
