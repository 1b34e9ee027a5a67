//! Occurrences outside any window: by their keys, and each event's next.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    Event, EventId, Occurrence, OccurrenceKey, event,
    exception::{self, Column},
    occurrence,
    recurrence::{Schedule, Timing, add_days, days_between},
};
use crate::domain::{kernel::scope::by_ids, prelude::*};

/// Those of the occurrences that the viewer may see, even if they are cancelled.
pub(crate) async fn by_keys(scope: &Scope, keys: Vec<OccurrenceKey>) -> Result<HashMap<OccurrenceKey, Occurrence>> {
    let ids: BTreeSet<EventId> = keys.iter().map(|(id, _)| *id).collect();
    let events: HashMap<EventId, Event> = by_ids(scope, ids.into_iter().collect()).await?;
    let mut exceptions =
        exception::by_event(scope, occurrence::around(&keys, Column::EventId, Column::OccurrenceDate)).await?;
    let mut found = HashMap::new();
    for (id, event) in events {
        let schedule = event.schedule_with(exceptions.remove(&id).unwrap_or_default())?;
        let event = Arc::new(event);
        for timing in keys.iter().filter(|key| key.0 == id).filter_map(|(_, day)| schedule.on(**day)) {
            let occurrence = Occurrence::new(event.clone(), &schedule, timing);
            found.insert(occurrence.key(), occurrence);
        }
    }
    Ok(found)
}

/// Each event that the viewer may see, once, at its next occurrence however far off that is.
pub(crate) async fn list(scope: &Scope, page: PageRequest) -> Result<Page<Occurrence>> {
    let next = next_where(scope, everything()).await?;
    Page::sorted_by(next, &page, |it: &Occurrence| (it.timing.starts_at.as_second(), it.key()))
}

pub(crate) async fn next_of(scope: &Scope, ids: Vec<EventId>) -> Result<HashMap<EventId, Occurrence>> {
    let next = next_where(scope, everything().add(among(event::Column::Id, ids))).await?;
    Ok(next.into_iter().map(|occurrence| (occurrence.event.id, occurrence)).collect())
}

async fn next_where(scope: &Scope, wanted: Condition) -> Result<Vec<Occurrence>> {
    // An event's own zone can be up to two dates behind the church's.
    let recent = Day(add_days(*scope.today(), -2));
    let unfinished = scope
        .visible::<Event>()
        .filter(wanted)
        .filter(event::Column::ReachTo.gte(recent))
        .filter(event::Column::IsCancelled.eq(false));
    let theirs = Column::EventId.in_subquery(unfinished.clone().only(event::Column::Id));
    let mut exceptions = exception::by_event(scope, everything().add(theirs).add(Column::ReachTo.gte(recent))).await?;
    let events: Vec<Event> = unfinished.records(scope).await?;
    let mut found = Vec::new();
    for event in events {
        let schedule = event.schedule_with(exceptions.remove(&event.id).unwrap_or_default())?;
        found.extend(next_in(&schedule, scope.now()).map(|timing| Occurrence::new(event.into(), &schedule, timing)));
    }
    Ok(found)
}

/// The first occurrence that is neither over nor cancelled.
fn next_in(schedule: &Schedule, now: Instant) -> Option<Timing> {
    let length = days_between(schedule.first.day(), schedule.first.end.date()) + 1;
    let earliest = add_days(*now.day_in(&schedule.zone), -length);
    let to_come = |day| schedule.on(day).filter(|timing| !timing.cancelled && timing.ends_at >= *now);
    let mut regular =
        schedule.regular_days(earliest, schedule.last_day).filter(|day| !schedule.exceptions.contains_key(day));
    let edited = schedule.exceptions.keys().copied().filter_map(to_come);
    edited.chain(regular.find_map(to_come)).min_by_key(|timing| timing.starts_at)
}
