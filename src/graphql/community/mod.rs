mod deliveries;
mod homeschool;
mod library;
mod marketplace;
mod participant;
mod prelude;
mod rides;
mod scripture;
mod settings;
mod sisters;

use async_graphql::{Context, Guard, MergedObject};

use super::context::ContextExt;
use crate::domain::kernel::scope::CommunityArea;

#[derive(Default, MergedObject)]
pub struct CommunityQuery(
    marketplace::MarketplaceQuery,
    rides::RideQuery,
    deliveries::DeliveryQuery,
    homeschool::HomeschoolQuery,
    library::LibraryQuery,
    scripture::ScriptureQuery,
    sisters::SisterCommunityQuery,
);

#[derive(Default, MergedObject)]
pub struct CommunityMutation(
    marketplace::MarketplaceMutation,
    rides::RideMutation,
    deliveries::DeliveryMutation,
    homeschool::HomeschoolMutation,
    library::LibraryMutation,
    scripture::ScriptureMutation,
    sisters::SisterCommunityMutation,
    settings::CommunitySettingsMutation,
);

/// An area guards its own operations: by role, and by the church's switch.
impl Guard for CommunityArea {
    async fn check(&self, ctx: &Context<'_>) -> async_graphql::Result<()> {
        Ok(self.require(ctx.scope()?)?)
    }
}
