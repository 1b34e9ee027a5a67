use crate::{
    domain::community::rides::{self, OfferTripInput, Trip, TripId, TripPassenger, TripPassengerId, UpdateTripInput},
    graphql::community::prelude::*,
};

#[derive(Default)]
pub struct RideMutation;

#[Object(crate = "executor")]
impl RideMutation {
    /// Offers seats on a trip. Passengers whom the viewer confirms will see the viewer's phone. For adult members.
    #[graphql(guard = "Rides")]
    async fn offer_trip(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The trip.")] input: OfferTripInput,
    ) -> Result<Trip> {
        rides::offer(ctx.scope()?, input).await
    }

    /// Changes a trip that has not started. Passengers are told of a new time or place. For its driver.
    #[graphql(guard = "Rides")]
    async fn update_trip(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The trip.")] id: TripId,
        #[graphql(desc = "What to change.")] input: UpdateTripInput,
    ) -> Result<Trip> {
        rides::update(ctx.scope()?, id, input).await
    }

    /// Marks a trip as on its way, and declines the requests that still wait. For its driver.
    #[graphql(guard = "Rides")]
    async fn start_trip(&self, ctx: &Context<'_>, #[graphql(desc = "The trip.")] id: TripId) -> Result<Trip> {
        rides::start(ctx.scope()?, id).await
    }

    /// Ends a trip that has started, or whose time has come. For its driver.
    #[graphql(guard = "Rides")]
    async fn complete_trip(&self, ctx: &Context<'_>, #[graphql(desc = "The trip.")] id: TripId) -> Result<Trip> {
        rides::complete(ctx.scope()?, id).await
    }

    /// Calls off a trip that has not started, and tells its passengers. For its driver, ministry leaders and admins.
    #[graphql(guard = "Rides")]
    async fn cancel_trip(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The trip.")] id: TripId,
        #[graphql(desc = "Sent to the passengers.")] reason: Option<String>,
    ) -> Result<Trip> {
        rides::cancel(ctx.scope()?, id, reason).await
    }

    /// Asks the driver for seats. On confirming, the driver will see the viewer's phone. For adult members.
    #[graphql(guard = "Rides")]
    async fn request_seat(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The trip.")] trip_id: TripId,
        #[graphql(default = 1, desc = "How many, the viewer's own counted.")] seats: i32,
        #[graphql(desc = "For the driver.")] note: Option<String>,
    ) -> Result<TripPassenger> {
        rides::request_seat(ctx.scope()?, trip_id, seats, note).await
    }

    /// Gives a waiting request its seats, if that many are left. For the trip's driver.
    #[graphql(guard = "Rides")]
    async fn confirm_seat(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request for a seat.")] id: TripPassengerId,
    ) -> Result<TripPassenger> {
        rides::confirm_seat(ctx.scope()?, id).await
    }

    /// Refuses a request, or takes back confirmed seats. For the trip's driver.
    #[graphql(guard = "Rides")]
    async fn decline_seat(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request for a seat.")] id: TripPassengerId,
    ) -> Result<TripPassenger> {
        rides::decline_seat(ctx.scope()?, id).await
    }

    /// Gives up a request or its seats. For the passenger.
    #[graphql(guard = "Rides")]
    async fn cancel_seat(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request for a seat.")] id: TripPassengerId,
    ) -> Result<TripPassenger> {
        rides::cancel_seat(ctx.scope()?, id).await
    }
}
