use crate::{
    domain::community::rides::{self, Trip, TripFilter, TripId, TripStatus},
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct RideQuery;

#[Object(crate = "executor")]
impl RideQuery {
    /// A trip that is to come, or that the viewer drives or asked to join. For adult members.
    #[graphql(guard = "Rides")]
    async fn trip(&self, ctx: &Context<'_>, #[graphql(desc = "The trip.")] id: TripId) -> Result<Option<Trip>> {
        ctx.load(Some(id)).await
    }

    /// The trips to come, soonest first. For adult members.
    #[graphql(guard = "Rides")]
    async fn trips(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words of the origin or destination, in any order.")] search: Option<String>,
        #[graphql(desc = "Conditions to meet.")] filter: Option<TripFilter>,
    ) -> Result<Page<Trip>> {
        rides::list(ctx.scope()?, search.as_deref(), filter.unwrap_or_default(), ctx.page(first, after)?).await
    }

    /// The trips that the viewer drives or asked to join, latest departure first. For adult members.
    #[graphql(guard = "Rides")]
    async fn my_trips(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those in this state.")] status: Option<TripStatus>,
    ) -> Result<Page<Trip>> {
        rides::mine(ctx.scope()?, status, ctx.page(first, after)?).await
    }
}
