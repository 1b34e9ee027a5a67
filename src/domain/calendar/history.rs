//! The events on which past check-ins from another system are put.

use std::collections::BTreeSet;

use jiff::civil::Time;

use super::{
    Event, EventId,
    draft::Draft,
    event::Column,
    import::Rewrite,
    recurrence::{Schedule, Slot, add_days},
};
use crate::{domain::prelude::*, platform::keys::hash_token};

const MAX_NAMESAKES: u64 = 1_000;

/// For each day, the event of that title which took place on it. The other days go to one all-day event that is kept
/// for them, which the rewrite makes or extends.
pub(crate) async fn events_for(
    scope: &Scope,
    title: &str,
    days: &BTreeSet<Day>,
) -> Result<(HashMap<Day, EventId>, Option<Rewrite>)> {
    let uid = format!("history-{}@heritage-hub", hash_token(&fold(title)));
    let history = scope.all::<Event>().filter(Column::Uid.eq(&uid)).one(scope).await?;
    let namesakes =
        scope.visible::<Event>().filter(Column::SortTitle.eq(fold(title))).filter(Column::IsCancelled.eq(false));
    let namesakes = namesakes.order_by_asc(Column::Id).limit(MAX_NAMESAKES).all(scope).await?;
    let mut events = HashMap::new();
    for event in history.iter().cloned().chain(namesakes) {
        let Draft { event, schedule } = Draft::load(scope, event).await?;
        for day in days.range(event.reach_from..=event.reach_to) {
            if schedule.on(**day).is_some_and(|occurrence| !occurrence.cancelled) {
                events.entry(*day).or_insert(event.id);
            }
        }
    }
    let missing: Vec<Day> = days.iter().copied().filter(|day| !events.contains_key(day)).collect();
    let Some(first) = missing.first() else { return Ok((events, None)) };
    let mut draft = match &history {
        Some(event) => Draft::load(scope, event.clone()).await?,
        None => {
            let [start, end] = [**first, add_days(**first, 1)].map(|day| day.to_datetime(Time::midnight()));
            let slot = Slot::new(start, end, true).map_err(Error::internal)?;
            let draft = Draft::new(scope, title.to_owned(), Schedule::once(scope.church().zone(), slot));
            Draft { event: Event { uid, ..draft.event }, ..draft }
        }
    };
    for day in missing {
        draft.schedule.exception(*day).cancelled = false;
        events.insert(day, draft.event.id);
    }
    Ok((events, Some(Rewrite::of(scope, history, draft).await?)))
}
