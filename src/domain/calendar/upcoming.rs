//! Occurrences outside any window: by their keys, and each event's next.

use std::{collections::BTreeSet, sync::Arc};

use super::{
    Event, EventId, Occurrence, OccurrenceKey,
    exception::{self, Column},
    occurrence,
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
