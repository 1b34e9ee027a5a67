//! What a driver does with a trip.

use std::ops::RangeInclusive;

use super::{Trip, TripId, TripPassenger, TripStatus, passenger, trip};
use crate::domain::community::prelude::*;

const PLACE: Line = Line(200);
/// Up to a coach.
pub(super) const SEATS: RangeInclusive<i32> = 1..=60;

/// A trip with seats to spare. Every adult member reads all of it.
#[derive(InputObject)]
pub struct OfferTripInput {
    /// Where it leaves from.
    pub origin: String,
    /// Where it goes.
    pub destination: String,
    /// When it leaves.
    pub departure_at: Instant,
    /// How many passengers fit, from 1 to 60.
    pub seats: i32,
    /// The route, stops, room for luggage.
    pub notes: Option<String>,
}

/// Changes to a trip. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateTripInput {
    /// Where it leaves from.
    pub origin: Patch<String>,
    /// Where it goes.
    pub destination: Patch<String>,
    /// When it leaves.
    pub departure_at: Patch<Instant>,
    /// How many passengers fit: no fewer than are confirmed.
    pub seats: Patch<i32>,
    /// The route, stops, room for luggage.
    pub notes: Patch<String>,
}

pub async fn offer(scope: &Scope, input: OfferTripInput) -> Result<Trip> {
    let mut checks = Checks::default();
    let trip = Trip {
        id: Id::generate(),
        church_id: scope.church_id(),
        driver_id: scope.viewer().id,
        search_origin: fold(&input.origin),
        search_destination: fold(&input.destination),
        origin: checks.required("origin", input.origin, PLACE),
        destination: checks.required("destination", input.destination, PLACE),
        departure_at: checks.required("departureAt", input.departure_at, After(scope.now())),
        seats: checks.required("seats", input.seats, SEATS),
        seats_taken: 0,
        notes: checks.optional("notes", input.notes, NOTE),
        status: TripStatus::Open,
        created_at: scope.now(),
        updated_at: scope.now(),
    };
    checks.done()?;
    let tx = scope.begin().await?;
    let trip = tx.create(trip, "offered").await?;
    tx.finish(trip).await
}

pub async fn update(scope: &Scope, id: TripId, input: UpdateTripInput) -> Result<Trip> {
    let tx = scope.begin().await?;
    let mut trip = trip::lock_driven(&tx, id).await?;
    trip.require_state(trip::BOARDING, "changed")?;
    // Otherwise moving an old trip forward would hand its passengers' phones back to the driver.
    let is_current = trip::sharing_phones(&tx).filter(trip::Column::Id.eq(id)).has_any(&tx).await?;
    ensure!(is_current, conflict("The trip's time is long past. Offer a new one."));

    let mut checks = Checks::default();
    checks.patch("origin", &mut trip.origin, input.origin, PLACE);
    checks.patch("destination", &mut trip.destination, input.destination, PLACE);
    let departure_at = if_changed(input.departure_at, Some(trip.departure_at));
    checks.patch("departureAt", &mut trip.departure_at, departure_at, After(tx.now()));
    checks.patch("seats", &mut trip.seats, input.seats, SEATS);
    checks.patch_optional("notes", &mut trip.notes, input.notes, NOTE);
    checks.done()?;
    ensure!(
        trip.free_seats() >= 0,
        conflict(format!("{} seats are confirmed. Decline someone first.", trip.seats_taken))
    );

    trip.search_origin = fold(&trip.origin);
    trip.search_destination = fold(&trip.destination);
    trip.follow_seats(tx.now());
    let plan = |trip: &Trip| (trip.origin.clone(), trip.destination.clone(), trip.departure_at);
    if plan(&trip) != plan(trip.before()) {
        let live = passenger::of_trip(&tx, id).filter(passenger::Column::Status.is_in(passenger::LIVE.iter().copied()));
        let passengers: Vec<MemberId> = live.values(passenger::Column::MemberId, &tx).await?;
        Notice::about(&tx, &*trip, "Your trip has changed").send(&passengers).await?;
    }
    let trip = tx.change(trip, "updated").await?;
    tx.finish(trip).await
}

pub async fn start(scope: &Scope, id: TripId) -> Result<Trip> {
    let tx = scope.begin().await?;
    let trip = trip::START.take(&tx, trip::lock_driven(&tx, id).await?).await?;
    let unanswered = passenger::LAPSE.take_all::<TripPassenger>(&tx, passenger::of_trip(&tx, id)).await?;
    Notice::about(&tx, &trip, "The trip has left without a seat for you").send(&people_of(&unanswered)).await?;
    tx.finish(trip).await
}

pub async fn complete(scope: &Scope, id: TripId) -> Result<Trip> {
    let tx = scope.begin().await?;
    let trip = finish(&tx, trip::lock_driven(&tx, id).await?).await?;
    tx.finish(trip).await
}

/// Once its time has come, a trip can be completed without having been marked as started.
pub(super) async fn finish(tx: &Tx, mut trip: Locked<Trip>) -> Result<Trip> {
    if trip::BOARDING.contains(&trip.status) && trip.departure_at <= tx.now() {
        trip.status = TripStatus::Departed;
    }
    let trip = trip::COMPLETE.take(tx, trip).await?;
    passenger::LAPSE.take_all::<TripPassenger>(tx, passenger::of_trip(tx, trip.id)).await?;
    Ok(trip)
}

pub async fn cancel(scope: &Scope, id: TripId, reason: Option<String>) -> Result<Trip> {
    let reason = checks::optional("reason", reason, NOTE)?;
    let tx = scope.begin().await?;
    let trip = tx.lock(id).await?;
    people::require_viewer_or_moderator(&tx, trip.driver_id, "Only its driver and ministry leaders cancel a trip.")?;
    let trip = call_off(&tx, trip, reason.as_deref()).await?;
    tx.finish(trip).await
}

pub(super) async fn call_off(tx: &Tx, mut trip: Locked<Trip>, reason: Option<&str>) -> Result<Trip> {
    trip.seats_taken = 0;
    let trip = trip::CANCEL.take(tx, trip).await?;
    let mut told = people_of(&passenger::CANCEL.take_all::<TripPassenger>(tx, passenger::of_trip(tx, trip.id)).await?);
    told.extend(people::others(tx, [trip.driver_id]));
    Notice::about(tx, &trip, "Your trip was cancelled").because(reason).send(&told).await?;
    Ok(trip)
}

fn people_of(seats: &[TripPassenger]) -> Vec<MemberId> {
    seats.iter().map(|seat| seat.member_id).collect()
}
