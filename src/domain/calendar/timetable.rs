//! Occurrences in bulk, and rows that go wherever their occurrence goes. Rotas and bookings rest on both.

use std::sync::Arc;

use jiff::tz::TimeZone;

use super::{
    Event, EventId, Occurrence, OccurrenceKey, event, exception, occurrence,
    recurrence::{Timing, add_days, place},
};
use crate::domain::{
    kernel::{record::ColumnOf, scope::SeriesChange},
    prelude::*,
};

/// From an instant up to, but not including, another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub starts_at: Instant,
    pub ends_at: Instant,
}

impl Span {
    pub fn of(timing: &Timing) -> Self {
        Self { starts_at: Instant(timing.starts_at), ends_at: Instant(timing.ends_at) }
    }

    /// From the start of one day to the end of another.
    pub fn of_days(first: Day, last: Day, zone: &TimeZone) -> Self {
        let midnight = |day: jiff::civil::Date| Instant(place(day.at(0, 0, 0, 0), zone));
        Self { starts_at: midnight(*first), ends_at: midnight(add_days(*last, 1)) }
    }

    /// The shortest that holds them all.
    pub fn around(spans: impl IntoIterator<Item = Self>) -> Option<Self> {
        spans.into_iter().reduce(|one, other| Self {
            starts_at: one.starts_at.min(other.starts_at),
            ends_at: one.ends_at.max(other.ends_at),
        })
    }

    pub fn widened(self, before: SignedDuration, after: SignedDuration) -> Self {
        Self { starts_at: self.starts_at - before, ends_at: self.ends_at + after }
    }

    /// Two that start together overlap, even if they have no length.
    pub fn overlaps(self, other: Self) -> bool {
        self.starts_at == other.starts_at || (self.starts_at < other.ends_at && other.starts_at < self.ends_at)
    }

    pub fn holds(self, other: Self) -> bool {
        self.starts_at <= other.starts_at && other.ends_at <= self.ends_at
    }

    /// The first and last days that it can touch in any zone.
    fn reach(self) -> (Day, Day) {
        let utc_day = |instant: Instant, margin| Day(add_days(*instant.day_in(&TimeZone::UTC), margin));
        (utc_day(self.starts_at, -1), utc_day(self.ends_at, 1))
    }
}

/// The condition on events that they are not cancelled, and may take place in `window`.
pub(super) fn in_reach(window: Span) -> Condition {
    let (first_day, last_day) = window.reach();
    Condition::all()
        .add(event::Column::ReachTo.gte(first_day))
        .add(event::Column::ReachFrom.lte(last_day))
        .add(event::Column::IsCancelled.eq(false))
}

/// The occurrences of `events` that overlap `window` and are not cancelled, by start.
pub(super) async fn during(scope: &Scope, events: SelectOf<Event>, window: Span) -> Result<Vec<Occurrence>> {
    let events = events.filter(in_reach(window));
    let (first_day, last_day) = window.reach();
    let nearby = Condition::all()
        .add(exception::Column::EventId.in_subquery(events.clone().only(event::Column::Id)))
        .add(exception::Column::ReachTo.gte(first_day))
        .add(exception::Column::ReachFrom.lte(last_day));
    let mut exceptions = exception::by_event(scope, nearby).await?;
    let mut found = Vec::new();
    for event in events.records(scope).await? {
        let schedule = event.schedule_with(exceptions.remove(&event.id).unwrap_or_default())?;
        let event = Arc::new(event);
        let timings = schedule.between(*window.starts_at, *window.ends_at);
        found.extend(timings.into_iter().map(|timing| Occurrence::new(event.clone(), &schedule, timing)));
    }
    found.sort_by_key(|occurrence| (occurrence.timing.starts_at, occurrence.key()));
    Ok(found)
}

/// Those of the occurrences that the viewer may see, even if they are cancelled.
pub(crate) async fn by_keys(scope: &Scope, keys: Vec<OccurrenceKey>) -> Result<HashMap<OccurrenceKey, Occurrence>> {
    let theirs = occurrence::around(&keys, exception::Column::EventId, exception::Column::OccurrenceDate);
    let mut exceptions = exception::by_event(scope, theirs).await?;
    let keys = group_by(keys, |(event, _)| *event);
    let events = scope.visible::<Event>().filter(among(event::Column::Id, keys.keys().copied()));
    let mut found = HashMap::new();
    for event in events.records(scope).await? {
        let schedule = event.schedule_with(exceptions.remove(&event.id).unwrap_or_default())?;
        let event = Arc::new(event);
        for key @ (_, day) in keys.get(&event.id).into_iter().flatten() {
            found.extend(schedule.on(**day).map(|timing| (*key, Occurrence::new(event.clone(), &schedule, timing))));
        }
    }
    Ok(found)
}

pub(super) fn event_id(id: AnyId) -> EventId {
    Id::from_uuid(id.uuid())
}

/// The day that names after a change what `day` named before it, if the series still has that occurrence.
pub(super) fn day_after(change: &SeriesChange<'_>, day: Day) -> Option<Day> {
    change.before.follow(*day, change.after).filter(|day| change.after.on(*day).is_some()).map(Day)
}

/// Gives `rows` the days that now name their occurrences. Returns the condition for those that are left with none.
pub(super) async fn follow_days<R: Record>(
    tx: &Tx,
    change: &SeriesChange<'_>,
    rows: Expr,
    column: ColumnOf<R>,
) -> Result<Condition> {
    let mut stranded = Vec::new();
    if change.before != change.after {
        let dated = tx.all::<R>().filter(rows.clone()).filter(column.is_not_null());
        let days: Vec<Day> = dated.distinct().values(column, tx).await?;
        for day in days {
            match change.before.on(*day).map(|_| day_after(change, day)) {
                Some(Some(new_day)) if new_day != day => {
                    let moving = tx.update::<R>().filter(rows.clone()).filter(column.eq(day));
                    moving.col_expr(column, new_day.into()).exec(tx).await?;
                }
                Some(None) => stranded.push(day),
                Some(Some(_)) | None => {}
            }
        }
    }
    Ok(Condition::all().add(rows).add(among(column, stranded)))
}
