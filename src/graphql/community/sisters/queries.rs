use crate::{
    domain::community::sisters::{self, SisterCommunity, SisterCommunityId, SisterCommunityStatus},
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct SisterCommunityQuery;

#[Object(crate = "executor")]
impl SisterCommunityQuery {
    /// A sister community. Adult members see the active ones; group leaders and above see all.
    #[graphql(guard = "SisterCommunities")]
    async fn sister_community(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The community.")] id: SisterCommunityId,
    ) -> Result<Option<SisterCommunity>> {
        ctx.load(Some(id)).await
    }

    /// Sister communities, by name. Adult members see the active ones; group leaders and above see all.
    #[graphql(guard = "SisterCommunities")]
    async fn sister_communities(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words of the name, location or region, in any order.")] search: Option<String>,
        #[graphql(desc = "Only those in this state.")] status: Option<SisterCommunityStatus>,
    ) -> Result<Page<SisterCommunity>> {
        sisters::list(ctx.scope()?, search.as_deref(), status, ctx.page(first, after)?).await
    }
}
