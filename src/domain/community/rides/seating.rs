//! Asking for seats, and answering. A request holds no seat until it is confirmed.

use super::{
    PassengerStatus, Trip, TripId, TripPassenger, TripPassengerId, driving,
    passenger::{self, Column},
    trip,
};
use crate::domain::community::prelude::*;

pub async fn request_seat(scope: &Scope, trip_id: TripId, seats: i32, note: Option<String>) -> Result<TripPassenger> {
    let mut checks = Checks::default();
    let seats = checks.required("seats", seats, driving::SEATS);
    let note = checks.optional("note", note, NOTE);
    checks.done()?;

    let tx = scope.begin().await?;
    let trip = tx.lock(trip_id).await?;
    let member_id = tx.viewer().id;
    let now = tx.now();
    ensure!(trip.driver_id != member_id, unprocessable("You are driving this trip."));
    trip.require_state(trip::BOARDING, "joined")?;
    ensure!(trip.is_to_come(now), conflict("The trip's time has passed."));
    people::require_present(&tx, trip.driver_id, "driver").await?;
    require_room(&trip, seats)?;
    let request = match seat_of(&tx, trip_id, member_id).await? {
        Some(mut earlier) => {
            earlier.seats = seats;
            earlier.note = note;
            earlier.requested_at = now;
            passenger::ASK_AGAIN.take(&tx, earlier).await?
        }
        None => {
            let request = TripPassenger {
                id: Id::generate(),
                church_id: tx.church_id(),
                trip_id,
                member_id,
                seats,
                note,
                status: PassengerStatus::Pending,
                requested_at: now,
                updated_at: now,
            };
            tx.create(request, "made").await?
        }
    };
    Notice::about(&tx, &*trip, "Someone asks for a seat").send(&[trip.driver_id]).await?;
    tx.finish(request).await
}

pub async fn confirm_seat(scope: &Scope, id: TripPassengerId) -> Result<TripPassenger> {
    let tx = scope.begin().await?;
    let trip = trip::lock_driven(&tx, tx.get(id).await?.trip_id).await?;
    let seat = tx.lock_any(id).await?;
    people::require_present(&tx, seat.member_id, "passenger").await?;
    let seat = reseat(&tx, trip, seat, passenger::CONFIRM, "Your seat is confirmed").await?;
    tx.finish(seat).await
}

pub async fn decline_seat(scope: &Scope, id: TripPassengerId) -> Result<TripPassenger> {
    let tx = scope.begin().await?;
    let trip = trip::lock_driven(&tx, tx.get(id).await?.trip_id).await?;
    let seat = reseat(&tx, trip, tx.lock_any(id).await?, passenger::DECLINE, "The driver cannot take you").await?;
    tx.finish(seat).await
}

pub async fn cancel_seat(scope: &Scope, id: TripPassengerId) -> Result<TripPassenger> {
    let tx = scope.begin().await?;
    let seat = tx.get(id).await?;
    people::require_viewer(&tx, seat.member_id, "Only the passenger cancels a seat. A driver declines it.")?;
    let trip = tx.lock_any(seat.trip_id).await?;
    let seat = reseat(&tx, trip, tx.lock_any(id).await?, passenger::CANCEL, GAVE_UP).await?;
    tx.finish(seat).await
}

const GAVE_UP: &str = "A passenger is no longer coming";

pub(super) async fn remove_passenger(tx: &Tx, trip: Locked<Trip>, person: MemberId) -> Result<()> {
    if let Some(seat) = seat_of(tx, trip.id, person).await?.filter(|seat| passenger::LIVE.contains(&seat.status)) {
        reseat(tx, trip, seat, passenger::CANCEL, GAVE_UP).await?;
    }
    Ok(())
}

/// Moves a request on, keeps the trip's count and status in step with it, and tells the other side.
async fn reseat(
    tx: &Tx,
    mut trip: Locked<Trip>,
    seat: Locked<TripPassenger>,
    step: Step<PassengerStatus>,
    headline: &str,
) -> Result<TripPassenger> {
    trip.require_state(trip::BOARDING, "changed")?;
    let held = |seat: &TripPassenger| if seat.status == PassengerStatus::Confirmed { seat.seats } else { 0 };
    let held_before = held(&seat);
    let seat = step.take(tx, seat).await?;
    let wanted = held(&seat) - held_before;
    require_room(&trip, wanted)?;

    let other_side = if seat.status == PassengerStatus::Cancelled { trip.driver_id } else { seat.member_id };
    Notice::about(tx, &*trip, headline).send(&[other_side]).await?;
    if wanted != 0 {
        trip.seats_taken += wanted;
        trip.follow_seats(tx.now());
        tx.change(trip, "seats_changed").await?;
    }
    Ok(seat)
}

fn require_room(trip: &Trip, wanted: i32) -> Result<()> {
    match trip.free_seats() {
        left if wanted <= left => Ok(()),
        0 => Err(Error::conflict("The trip is full.")),
        left => Err(Error::conflict(format!("The trip has room for only {left} more."))),
    }
}

async fn seat_of(tx: &Tx, trip: TripId, person: MemberId) -> Result<Option<Locked<TripPassenger>>> {
    Ok(tx.lock_where::<TripPassenger>(passenger::of_trip(tx, trip).filter(Column::MemberId.eq(person))).await?.pop())
}
