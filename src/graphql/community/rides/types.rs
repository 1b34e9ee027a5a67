use crate::{
    domain::community::rides::{PassengerStatus, Trip, TripId, TripPassenger, TripPassengerId, TripStatus, passenger},
    graphql::community::prelude::*,
};

/// A journey on which a member has seats to spare.
#[Object(crate = "executor")]
impl Trip {
    /// Its id.
    fn id(&self) -> TripId {
        self.id
    }

    /// Who offers it.
    async fn driver(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        participant(ctx, self.driver_id).await
    }

    /// E.164. For confirmed passengers, until the trip ends, and at most 48 hours after its departure time.
    async fn driver_phone(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        ctx.batch(passenger::driver_phones, self.id).await
    }

    /// Where it leaves from.
    fn origin(&self) -> &str {
        &self.origin
    }

    /// Where it goes.
    fn destination(&self) -> &str {
        &self.destination
    }

    /// When it leaves.
    fn departure_at(&self) -> Instant {
        self.departure_at
    }

    /// How many passengers fit.
    fn seats(&self) -> i32 {
        self.seats
    }

    /// How many seats are not confirmed to anyone.
    fn seats_left(&self) -> i32 {
        self.free_seats()
    }

    /// Plain text from the driver.
    fn notes(&self) -> Option<&str> {
        self.notes.as_deref()
    }

    /// Where it stands.
    fn status(&self) -> TripStatus {
        self.status
    }

    /// Requests for seats, oldest first. The driver sees all, a confirmed passenger the confirmed ones, and anyone
    /// their own.
    async fn passengers(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<TripPassenger>> {
        Ok(ctx.batch(passenger::pages, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// The viewer's request for a seat.
    async fn my_seat(&self, ctx: &Context<'_>) -> Result<Option<TripPassenger>> {
        ctx.batch(passenger::mine, self.id).await
    }

    /// When it was offered.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it last changed.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}

/// A member's request for seats on a trip.
#[Object(crate = "executor")]
impl TripPassenger {
    /// Its id.
    fn id(&self) -> TripPassengerId {
        self.id
    }

    /// The trip.
    async fn trip(&self, ctx: &Context<'_>) -> Result<Option<Trip>> {
        ctx.load(Some(self.trip_id)).await
    }

    /// Who asked.
    async fn passenger(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        participant(ctx, self.member_id).await
    }

    /// A confirmed passenger's phone, in E.164. For the driver, until the trip ends, and at most 48 hours after its
    /// departure time.
    async fn phone(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        ctx.batch(passenger::passenger_phones, self.id).await
    }

    /// How many seats, their own counted.
    fn seats(&self) -> i32 {
        self.seats
    }

    /// Plain text. For its writer and the driver.
    async fn note(&self, ctx: &Context<'_>) -> Result<Option<String>> {
        ctx.batch(passenger::notes, self.id).await
    }

    /// Where it stands.
    fn status(&self) -> PassengerStatus {
        self.status
    }

    /// When they last asked.
    fn requested_at(&self) -> Instant {
        self.requested_at
    }
}
