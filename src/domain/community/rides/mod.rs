//! Shared trips.
//!
//! Adult members see the trips to come, and a trip's own people see it always. The driver sees every request for a
//! seat, and confirmed passengers see one another. The driver and each confirmed passenger see each other's phone.
//!
//! Every change locks the trip first, so seats are counted by one transaction at a time.

mod driving;
pub mod passenger;
mod seating;
pub mod trip;

pub use driving::{OfferTripInput, UpdateTripInput, cancel, complete, offer, start, update};
pub use passenger::{PassengerStatus, TripPassenger, TripPassengerId};
pub use seating::{cancel_seat, confirm_seat, decline_seat, request_seat};
pub use trip::{Trip, TripId, TripStatus};

use self::trip::Column;
use super::prelude::*;

/// Narrows trips to those that meet every condition given.
#[derive(Default, InputObject)]
pub struct TripFilter {
    /// Leaving on this day, at the church.
    pub day: Option<Day>,
    /// With these words in the origin.
    pub origin: Option<String>,
    /// With these words in the destination.
    pub destination: Option<String>,
    /// Those with a seat left alone, or the full ones alone.
    pub has_seats: Option<bool>,
}

/// The trips to come. Each word of `search` may be in either place.
pub async fn list(scope: &Scope, search: Option<&str>, filter: TripFilter, page: PageRequest) -> Result<Page<Trip>> {
    let either_place = |word: &String| {
        Condition::any()
            .add(sql::contains(Column::SearchOrigin, word))
            .add(sql::contains(Column::SearchDestination, word))
    };
    let status = filter.has_seats.map(|has_seats| if has_seats { TripStatus::Open } else { TripStatus::Full });
    let trips = scope
        .visible::<Trip>()
        .filter(trip::upcoming(scope))
        .filter(sql::search_words(search)?.iter().map(either_place).fold(everything(), Condition::add))
        .filter(at_place(Column::SearchOrigin, "origin", filter.origin)?)
        .filter(at_place(Column::SearchDestination, "destination", filter.destination)?)
        .apply_if(filter.day.map(|day| leaving_on(scope, day)).transpose()?, QueryFilter::filter)
        .apply_if(status, |trips, status| trips.filter(Column::Status.eq(status)));
    Order::ascending([Column::DepartureAt]).page(trips, &page, scope).await
}

/// A search of one place, whose fault is reported under the filter's own `field`.
fn at_place(column: Column, field: &str, words: Option<String>) -> Result<Condition> {
    sql::matches(column, words.as_deref()).map_err(|error| match error.details() {
        Some([fault]) => Error::invalid(field, &fault.message),
        _ => error,
    })
}

fn leaving_on(scope: &Scope, day: Day) -> Result<Condition> {
    let zone = scope.church().zone();
    let midnight =
        |day: jiff::civil::Date| zone.to_timestamp(day.at(0, 0, 0, 0)).map(Instant::from).map_err(Error::internal);
    let start = midnight(*day)?;
    let end = midnight(day.tomorrow().map_err(Error::internal)?)?;
    Ok(everything().add(Column::DepartureAt.gte(start)).add(Column::DepartureAt.lt(end)))
}

pub async fn mine(scope: &Scope, status: Option<TripStatus>, page: PageRequest) -> Result<Page<Trip>> {
    let mine = scope
        .visible::<Trip>()
        .filter(trip::involving(scope, scope.viewer().id))
        .apply_if(status, |mine, status| mine.filter(Column::Status.eq(status)));
    Order::descending([Column::DepartureAt]).page(mine, &page, scope).await
}

pub(super) async fn member_left(tx: &Tx, id: MemberId) -> Result<()> {
    let unfinished = Column::Status.is_in([TripStatus::Open, TripStatus::Full, TripStatus::Departed]);
    for trip in tx.lock_where::<Trip>(tx.all::<Trip>().filter(trip::involving(tx, id)).filter(unfinished)).await? {
        // A trip whose time has passed is history, whether or not its driver said so.
        match (trip.driver_id == id, trip.is_to_come(tx.now())) {
            (true, true) => drop(driving::call_off(tx, trip, Some("The driver is no longer available.")).await?),
            (true, false) => drop(driving::finish(tx, trip).await?),
            (false, true) => seating::remove_passenger(tx, trip, id).await?,
            (false, false) => {}
        }
    }
    Ok(())
}
