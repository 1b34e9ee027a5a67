//! When bookings hold their rooms and equipment.

use std::{collections::HashSet, sync::Arc};

use super::{
    Booking, BookingId,
    booking::{Column, MAX_MARGIN_MINUTES},
    closure::{self, RoomClosure},
    skip,
};
use crate::domain::{
    calendar::{
        Event, EventId, OccurrenceKey, event,
        rooms::{Room, RoomId, room},
        timetable::{self, Span},
    },
    prelude::*,
};

const MAX_WINDOW_DAYS: i64 = 62;
const NEXT_USES: usize = 10;
pub(super) const MAX_MARGIN: SignedDuration = SignedDuration::from_mins(MAX_MARGIN_MINUTES as i64);

/// One occurrence's hold on what its event booked.
#[derive(Clone)]
pub struct BookedTime {
    pub booking: Arc<Booking>,
    pub occurrence_date: Day,
    pub span: Span,
}

impl BookedTime {
    pub fn occurrence_key(&self) -> OccurrenceKey {
        (self.booking.event_id, self.occurrence_date)
    }
}

/// The holds of `bookings` that overlap `window`, by start, whoever the viewer is.
pub(super) async fn during(scope: &Scope, bookings: SelectOf<Booking>, window: Span) -> Result<Vec<BookedTime>> {
    let nearby = scope.all::<Event>().filter(timetable::in_reach(window.widened(MAX_MARGIN, MAX_MARGIN)));
    let bookings = bookings.filter(Column::EventId.in_subquery(nearby.only(event::Column::Id)));
    of_these(scope, bookings.order_by_asc(Column::Id).all(scope).await?, window).await
}

/// As [`during`], for bookings that need not be stored yet.
pub(super) async fn of_these(scope: &Scope, bookings: Vec<Booking>, window: Span) -> Result<Vec<BookedTime>> {
    let mut times = Vec::new();
    for bookings in bookings.chunks(4096) {
        let ids = bookings.iter().map(|booking| booking.id).collect();
        let events: Vec<EventId> = bookings.iter().map(|booking| booking.event_id).collect();
        let skipped = skip::of_bookings(scope, ids).await?;
        let events = scope.all::<Event>().filter(among(event::Column::Id, events));
        let occurrences = timetable::during(scope, events, window.widened(MAX_MARGIN, MAX_MARGIN)).await?;
        let bookings = group_by(bookings.iter().cloned().map(Arc::new), |booking| booking.event_id);
        for occurrence in occurrences {
            let (event, occurrence_date) = occurrence.key();
            for booking in bookings.get(&event).into_iter().flatten() {
                let span = booking.span_of(&occurrence.timing);
                if span.overlaps(window) && !skipped.get(&booking.id).is_some_and(|it| it.contains(&occurrence_date)) {
                    times.push(BookedTime { booking: booking.clone(), occurrence_date, span });
                }
            }
        }
    }
    times.sort_by_key(|time| time.span);
    Ok(times)
}

/// The most that `times` hold at any one moment. One that starts as another ends is not counted with it.
pub(super) fn peak<'a>(times: impl Iterator<Item = &'a BookedTime>) -> i64 {
    let steps = times.flat_map(|BookedTime { span, booking, .. }| {
        let ends_at = span.ends_at.max(span.starts_at + SignedDuration::from_micros(1));
        [(span.starts_at, i64::from(booking.quantity)), (ends_at, -i64::from(booking.quantity))]
    });
    let mut steps: Vec<_> = steps.collect();
    steps.sort_unstable();
    let held = steps.into_iter().scan(0, |held, (_, step)| {
        *held += step;
        Some(*held)
    });
    held.max().unwrap_or(0)
}

pub fn window(from: Instant, to: Instant) -> Result<Span> {
    let is_in_range = from < to && to <= from + SignedDuration::from_hours(24 * MAX_WINDOW_DAYS);
    ensure!(is_in_range, invalid("to", format!("must be after `from`, by at most {MAX_WINDOW_DAYS} days")));
    Ok(Span { starts_at: from, ends_at: to })
}

/// The day view: when every room, or one, is held.
pub async fn of_rooms(
    scope: &Scope,
    window: Span,
    room: Option<RoomId>,
    page: PageRequest,
) -> Result<Page<BookedTime>> {
    let in_room = room.map_or(Column::RoomId.is_not_null(), |id| Column::RoomId.eq(id));
    let times = during(scope, scope.all::<Booking>().filter(in_room), window).await?;
    Page::sorted_by(times, &page, |time| (time.span.starts_at, time.booking.room_id, time.span.ends_at, tie(time)))
}

/// Orders holds that share a room and their times, without showing a hidden booking's id in a cursor.
fn tie(time: &BookedTime) -> String {
    crate::platform::keys::hash_token(&format!("{} {}", time.booking.id, time.occurrence_date))
}

/// The next few holds of bookings that the viewer has already been shown.
pub async fn next_of(scope: &Scope, ids: Vec<BookingId>) -> Result<HashMap<BookingId, Vec<BookedTime>>> {
    let bookings = scope.all::<Booking>().filter(among(Column::Id, ids)).all(scope).await?;
    let ends_at = bookings.iter().map(|booking| booking.checked_until).fold(scope.now(), Instant::max);
    let times = of_these(scope, bookings, Span { starts_at: scope.now(), ends_at }).await?;
    let mut times = group_by(times, |time| time.booking.id);
    times.values_mut().for_each(|times| times.truncate(NEXT_USES));
    Ok(times)
}

/// The rooms in use that are neither booked nor closed at any moment of `window`, by name.
pub async fn free_rooms(
    scope: &Scope,
    window: Span,
    campus: Option<CampusId>,
    seats: Option<i32>,
    page: PageRequest,
) -> Result<Page<Room>> {
    let seats = checks::optional("seats", seats, 0..=100_000)?;
    let held = during(scope, scope.all::<Booking>().filter(Column::RoomId.is_not_null()), window).await?;
    let held: HashSet<_> = held.iter().filter_map(|time| time.booking.room_id).collect();
    let closed = scope.all::<RoomClosure>().filter(closure::overlapping(window)).only(closure::Column::RoomId);
    let is_large_enough =
        |seats| Condition::any().add(room::Column::Capacity.is_null()).add(room::Column::Capacity.gte(seats));
    let free = Condition::all()
        .add(room::Column::ArchivedAt.is_null())
        .add(room::Column::Id.is_not_in(held))
        .add(room::Column::Id.not_in_subquery(closed))
        .add_option(campus.map(|id| room::Column::CampusId.eq(id)))
        .add_option(seats.map(is_large_enough));
    Order::ascending([room::Column::SortName]).page(scope.visible::<Room>().filter(free), &page, scope).await
}
