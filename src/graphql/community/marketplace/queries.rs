use crate::{
    domain::community::marketplace::{
        self, Listing, ListingFilter, ListingId, ListingMessage, ListingStatus,
        message::{self, ListingMessageFilter},
    },
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct MarketplaceQuery;

#[Object(crate = "executor")]
impl MarketplaceQuery {
    /// A listing that is showing or sold, or that the viewer posted, asked about or moderates. For adult members.
    #[graphql(guard = "Marketplace")]
    async fn listing(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The listing.")] id: ListingId,
    ) -> Result<Option<Listing>> {
        ctx.load(Some(id)).await
    }

    /// Listings, newest first. For adult members; ministry leaders and admins find those in every state.
    #[graphql(guard = "Marketplace")]
    async fn listings(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words of the title or description, in any order.")] search: Option<String>,
        #[graphql(desc = "Conditions to meet.")] filter: Option<ListingFilter>,
    ) -> Result<Page<Listing>> {
        marketplace::list(ctx.scope()?, search.as_deref(), filter.unwrap_or_default(), ctx.page(first, after)?).await
    }

    /// The viewer's own listings in any state, newest first. For adult members.
    #[graphql(guard = "Marketplace")]
    async fn my_listings(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those in this state.")] status: Option<ListingStatus>,
    ) -> Result<Page<Listing>> {
        marketplace::mine(ctx.scope()?, status, ctx.page(first, after)?).await
    }

    /// The viewer's messages as a buyer or a seller, newest first. For adult members.
    #[graphql(guard = "Marketplace")]
    async fn listing_messages(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Conditions to meet.")] filter: Option<ListingMessageFilter>,
    ) -> Result<Page<ListingMessage>> {
        message::list(ctx.scope()?, filter.unwrap_or_default(), ctx.page(first, after)?).await
    }
}
