//! Finding the dates on which a booking cannot have what it asks for.

use async_graphql::{Enum, SimpleObject};

use super::{
    Booking, booking,
    closure::{self, RoomClosure},
    usage::{self, BookedTime},
};
use crate::domain::{
    calendar::{
        Event,
        timetable::{self, Span},
    },
    prelude::*,
};

/// How far ahead of today, or of its start if that is later, a series is checked.
const HORIZON: SignedDuration = SignedDuration::from_hours(730 * 24);

/// What an event that the viewer may not see is called.
pub const BUSY: &str = "Busy";

/// Why a date cannot be booked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum ClashCause {
    /// Another event has the room.
    Booked,
    /// The room is closed.
    Closed,
    /// Another date of the same series has the room.
    SameSeries,
    /// Too little of the equipment is left.
    NotEnough,
}

/// A date on which a booking cannot have what it asks for.
#[derive(Clone, SimpleObject)]
#[graphql(name = "BookingClash")]
pub struct Clash {
    /// The day that names the occurrence that cannot be booked.
    pub occurrence_date: Day,
    /// When it would start to set up.
    pub starts_at: Instant,
    /// When it would finish clearing up.
    pub ends_at: Instant,
    /// What stands in the way.
    pub cause: ClashCause,
    /// The other event's title, a closure's reason, or how much is left. "Busy" if the viewer may not see the event.
    pub title: String,
}

/// The time over which an event's dates are checked now.
pub(super) fn horizon(scope: &Scope, event: &Event) -> Span {
    let first_day = Span::of_days(event.reach_from, event.reach_from, &scope.church().zone());
    // A day earlier, for an event that keeps the time of another zone.
    let starts_at = scope.now().max(first_day.starts_at - SignedDuration::from_hours(26));
    Span { starts_at, ends_at: starts_at + HORIZON }
}

/// The clashes of those of a booking's dates in `window` that are `in_question`. Each is weighed against closures, the
/// bookings that it `yields_to`, and the booking's own dates that are settled or have passed before it.
pub(super) async fn find(
    scope: &Scope,
    booking: &Booking,
    window: Span,
    in_question: &(dyn Fn(&BookedTime) -> bool + Sync),
    yields_to: &(dyn Fn(&BookedTime) -> bool + Sync),
) -> Result<Vec<Clash>> {
    let own = usage::of_these(scope, vec![booking.clone()], window).await?;
    let (wanted, mut held): (Vec<_>, Vec<_>) = own.into_iter().partition(in_question);
    let Some(window) = Span::around(wanted.iter().map(|time| time.span)) else { return Ok(Vec::new()) };
    let (_, stock) = booking.resource().stock(scope).await?;
    if !booking.is_shared {
        // Any other that it has of the same event is the one that it replaces.
        let others = booking.resource().bookings(scope).filter(booking::Column::EventId.ne(booking.event_id));
        let others = usage::during(scope, others, window).await?;
        held.extend(others.into_iter().filter(yields_to));
    }
    let closures = match booking.room_id {
        Some(room) => {
            let of_room = scope.all::<RoomClosure>().filter(closure::Column::RoomId.eq(room));
            of_room.filter(closure::overlapping(window)).all(scope).await?
        }
        None => Vec::new(),
    };

    let mut found = Vec::new();
    for time in wanted {
        let BookedTime { occurrence_date, span: span @ Span { starts_at, ends_at }, .. } = time;
        let clash = |cause, title: String| Clash { occurrence_date, starts_at, ends_at, cause, title };
        let in_the_way: Vec<_> = held.iter().filter(|other| other.span.overlaps(span)).collect();
        let left = i64::from(stock) - usage::peak(in_the_way.iter().copied());
        if let Some(closure) = closures.iter().find(|closure| closure.span().overlaps(span)) {
            found.push((clash(ClashCause::Closed, closure.reason.clone()), None));
        } else if left >= i64::from(booking.quantity) {
            held.push(time);
        } else if let Some(other) = in_the_way.first().filter(|_| booking.room_id.is_some()) {
            let cause = if other.booking.id == booking.id { ClashCause::SameSeries } else { ClashCause::Booked };
            found.push((clash(cause, BUSY.to_owned()), Some(other.occurrence_key())));
        } else {
            found.push((clash(ClashCause::NotEnough, format!("{} of {stock} left", left.max(0))), None));
        }
    }

    let keys: Vec<_> = found.iter().filter_map(|(_, key)| *key).collect();
    let seen = if keys.is_empty() { HashMap::new() } else { timetable::by_keys(scope, keys).await? };
    let titled = found.into_iter().map(|(clash, key)| match key.and_then(|key| seen.get(&key)) {
        Some(other) => Clash { title: other.own_title().to_owned(), ..clash },
        None => clash,
    });
    Ok(titled.collect())
}

/// Fails with a `CONFLICT` that lists every clash, unless there is none. `remedy` is a sentence.
pub(super) async fn refuse(scope: &Scope, booking: &Booking, clashes: &[Clash], remedy: &str) -> Result<()> {
    if clashes.is_empty() {
        return Ok(());
    }
    let (name, _) = booking.resource().stock(scope).await?;
    let dates: Vec<_> = clashes.iter().map(|clash| format!("{} ({})", clash.occurrence_date, clash.title)).collect();
    Err(Error::conflict(format!("{name} is not free on {}. {remedy}", dates.join(", "))))
}

pub(super) fn dates(clashes: &[Clash]) -> Vec<Day> {
    clashes.iter().map(|clash| clash.occurrence_date).collect()
}
