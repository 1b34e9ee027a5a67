//! Occurrences are worked out on each read, and never stored.

use std::sync::Arc;

use super::{
    Event, EventId, event,
    exception::{self, EventException},
    recurrence::{Exception, Schedule, Timing, add_days},
};
use crate::domain::{groups::GroupId, prelude::*};

const MAX_WINDOW_DAYS: i64 = 90;

pub type OccurrenceKey = (EventId, Day);

#[derive(Clone)]
pub struct Occurrence {
    pub event: Arc<Event>,
    pub timing: Timing,
    exception: Option<Box<Exception>>,
}

impl Occurrence {
    pub(super) fn new(event: Arc<Event>, schedule: &Schedule, timing: Timing) -> Self {
        Self { event, timing, exception: schedule.exceptions.get(&timing.day).cloned().map(Box::new) }
    }

    pub fn key(&self) -> OccurrenceKey {
        (self.event.id, Day(self.timing.day))
    }

    pub fn own_title(&self) -> &str {
        self.own(|exception| &exception.title).unwrap_or(&self.event.title)
    }

    pub fn own_description(&self) -> Option<&str> {
        self.own(|exception| &exception.description)
            .or(self.event.description.as_deref())
            .filter(|text| !text.is_empty())
    }

    pub fn own_location(&self) -> Option<&str> {
        self.own(|exception| &exception.location).or(self.event.location.as_deref()).filter(|text| !text.is_empty())
    }

    pub fn is_called_off(&self) -> bool {
        self.event.is_cancelled || self.timing.cancelled
    }

    pub fn is_over(&self, now: Instant) -> bool {
        self.timing.ends_at < *now
    }

    /// As "Sunday 12 March 2028 at 10:00", on the event's own clock.
    pub fn when(&self) -> String {
        let slot = self.timing.slot;
        slot.start.strftime(if slot.all_day { "%A %-d %B %Y" } else { "%A %-d %B %Y at %H:%M" }).to_string()
    }

    fn own(&self, field: impl FnOnce(&Exception) -> &Option<String>) -> Option<&str> {
        field(self.exception.as_ref()?).as_deref()
    }

    fn sort_key(&self) -> (i64, OccurrenceKey) {
        (self.timing.starts_at.as_second(), self.key())
    }
}

#[derive(Clone, Copy, Default)]
pub struct OccurrenceFilter {
    pub event_id: Option<EventId>,
    pub campus_id: Option<CampusId>,
    pub group_id: Option<GroupId>,
    pub include_cancelled: bool,
}

/// What the viewer sees of `[from, to)`, of all events or of one.
pub async fn occurrences(
    scope: &Scope,
    window: (Instant, Instant),
    only: Option<EventId>,
    page: PageRequest,
) -> Result<Page<Occurrence>> {
    occurrences_where(scope, window, OccurrenceFilter { event_id: only, ..Default::default() }, page).await
}

pub async fn occurrences_where(
    scope: &Scope,
    (from, to): (Instant, Instant),
    filter: OccurrenceFilter,
    page: PageRequest,
) -> Result<Page<Occurrence>> {
    let only = filter.event_id;
    let longest = SignedDuration::from_hours(24 * MAX_WINDOW_DAYS);
    ensure!(
        from <= to && to <= from + longest,
        invalid("to", format!("must be within {MAX_WINDOW_DAYS} days after `from`"))
    );

    // A local day is at most one day from the day in UTC.
    let utc_day = |instant: Instant, margin| Day(add_days(*instant.day_in(&jiff::tz::TimeZone::UTC), margin));
    let first_day = utc_day(from, -1);
    let last_day = utc_day(to, 1);
    let in_reach = Condition::all()
        .add(event::Column::ReachTo.gte(first_day))
        .add(event::Column::ReachFrom.lte(last_day))
        .add_option((!filter.include_cancelled).then(|| event::Column::IsCancelled.eq(false)))
        .add_option(filter.campus_id.map(event::at_campus))
        .add_option(filter.group_id.map(|id| event::of_group(scope, id)))
        .add_option(only.map(|id| event::Column::Id.eq(id)));
    let events = scope.visible::<Event>().filter(in_reach).records(scope).await?;
    let in_reach = Condition::all()
        .add(exception::Column::ReachTo.gte(first_day))
        .add(exception::Column::ReachFrom.lte(last_day))
        .add_option(only.map(|id| exception::Column::EventId.eq(id)));
    let mut exceptions = exception::by_event(scope, in_reach).await?;

    let mut found = Vec::new();
    for event in events {
        let schedule = event.schedule_with(exceptions.remove(&event.id).unwrap_or_default())?;
        let event = Arc::new(event);
        let cancelled = schedule.cancelled_between(*from, *to).filter(|_| filter.include_cancelled);
        let timings = schedule.between(*from, *to).into_iter().chain(cancelled);
        found.extend(timings.map(|timing| Occurrence::new(event.clone(), &schedule, timing)));
    }
    Page::sorted_by(found, &page, Occurrence::sort_key)
}

/// An occurrence that the viewer may see, even if it is cancelled.
pub async fn find_occurrence(scope: &Scope, (id, day): OccurrenceKey) -> Result<Option<Occurrence>> {
    match scope.find(id).await? {
        Some(event) => of(scope, event, day).await,
        None => Ok(None),
    }
}

pub(super) async fn of(scope: &Scope, event: Event, day: Day) -> Result<Option<Occurrence>> {
    let exception = scope.all::<EventException>().filter(exception::Column::EventId.eq(event.id));
    let schedule =
        event.schedule_with(exception.filter(exception::Column::OccurrenceDate.eq(day)).one(scope).await?)?;
    Ok(schedule.on(*day).map(|timing| Occurrence::new(event.into(), &schedule, timing)))
}

/// The occurrence that an input names, which must be taking place.
pub(super) async fn held(scope: &Scope, event: Event, day: Day) -> Result<Occurrence> {
    let occurrence = of(scope, event, day).await?.ok_or_else(no_such_day)?;
    ensure!(!occurrence.is_called_off(), invalid("occurrenceDate", "must not name an occurrence that is cancelled"));
    Ok(occurrence)
}

pub(super) fn no_such_day() -> Error {
    Error::invalid("occurrenceDate", "must be a day on which the event occurs")
}

/// A condition that takes in the rows of these occurrences, and may take in others of the same events.
pub(super) fn around<C: ColumnTrait>(keys: &[OccurrenceKey], event: C, day: C) -> Condition {
    let events: std::collections::BTreeSet<_> = keys.iter().map(|(event, _)| *event).collect();
    let days = || keys.iter().map(|(_, day)| *day);
    Condition::all()
        .add(among(event, events))
        .add_option(days().min().zip(days().max()).map(|(first, last)| day.between(first, last)))
}
