mod mutations;
mod queries;
mod types;

pub use mutations::MarketplaceMutation;
pub use queries::MarketplaceQuery;
