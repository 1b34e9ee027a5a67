//! The days on which a series differs. They are read only through their event.

use jiff::civil::Date;

use super::{
    Event, EventId,
    recurrence::{Exception, Schedule, Slot},
};
use crate::{domain::prelude::*, platform::time::WallTime};

pub type EventException = Model;
pub type EventExceptionId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "event_exceptions")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: EventExceptionId,
    pub church_id: ChurchId,
    pub event_id: EventId,
    pub occurrence_date: Day,
    pub is_extra: bool,
    pub is_cancelled: bool,
    pub local_start: Option<WallTime>,
    pub local_end: Option<WallTime>,
    pub all_day: bool,
    pub title: Option<String>,
    pub description: Option<String>,
    pub location: Option<String>,
    /// The days that it touches, where the series puts it or where it has been moved to.
    pub reach_from: Day,
    pub reach_to: Day,
}
record!(EventExceptionId, "event exception");

impl From<EventException> for Exception {
    fn from(row: EventException) -> Self {
        let EventException { is_extra, is_cancelled, all_day, title, description, location, .. } = row;
        let slot = row.local_start.zip(row.local_end).map(|(start, end)| Slot { start: *start, end: *end, all_day });
        Self { extra: is_extra, cancelled: is_cancelled, slot, title, description, location }
    }
}

pub(super) fn rows(event: &Event, schedule: &Schedule) -> Vec<EventException> {
    let row = |(day, exception): (&Date, &Exception)| {
        let Exception { extra, cancelled, slot, title, description, location } = exception.clone();
        let (reach_from, reach_to) = schedule.reach_of(*day);
        EventException {
            id: Id::generate(),
            church_id: event.church_id,
            event_id: event.id,
            occurrence_date: Day(*day),
            is_extra: extra,
            is_cancelled: cancelled,
            local_start: slot.map(|slot| WallTime(slot.start)),
            local_end: slot.map(|slot| WallTime(slot.end)),
            all_day: slot.is_some_and(|slot| slot.all_day),
            title,
            description,
            location,
            reach_from: Day(reach_from),
            reach_to: Day(reach_to),
        }
    };
    schedule.exceptions.iter().map(row).collect()
}

pub(super) async fn by_event(scope: &Scope, wanted: Condition) -> Result<HashMap<EventId, Vec<EventException>>> {
    Ok(group_by(scope.all::<EventException>().filter(wanted).all(scope).await?, |row| row.event_id))
}

/// The extra and the cancelled days of events that the viewer has already been shown.
pub async fn added_or_cancelled(scope: &Scope, events: Vec<EventId>) -> Result<HashMap<EventId, Vec<EventException>>> {
    let either = Condition::any().add(Column::IsExtra.eq(true)).add(Column::IsCancelled.eq(true));
    by_event(scope, Condition::all().add(among(Column::EventId, events)).add(either)).await
}
