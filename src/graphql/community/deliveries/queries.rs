use crate::{
    domain::community::deliveries::{self, DeliveryRequest, DeliveryRequestId, DeliveryRequestStatus},
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct DeliveryQuery;

#[Object(crate = "executor")]
impl DeliveryQuery {
    /// A request that waits for a courier, or that the viewer made or offered to carry. For adult members.
    #[graphql(guard = "Deliveries")]
    async fn delivery_request(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: DeliveryRequestId,
    ) -> Result<Option<DeliveryRequest>> {
        ctx.load(Some(id)).await
    }

    /// The requests that wait for a courier, oldest first. For adult members.
    #[graphql(guard = "Deliveries")]
    async fn delivery_requests(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words of the description or the areas, in any order.")] search: Option<String>,
        #[graphql(desc = "Only those that are needed before this.")] needed_before: Option<Instant>,
    ) -> Result<Page<DeliveryRequest>> {
        deliveries::list(ctx.scope()?, search.as_deref(), needed_before, ctx.page(first, after)?).await
    }

    /// The requests that the viewer made or offered to carry, newest first. For adult members.
    #[graphql(guard = "Deliveries")]
    async fn my_delivery_requests(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those in this state.")] status: Option<DeliveryRequestStatus>,
    ) -> Result<Page<DeliveryRequest>> {
        deliveries::mine(ctx.scope()?, status, ctx.page(first, after)?).await
    }
}
