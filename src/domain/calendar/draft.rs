//! An event together with its whole schedule, which is how it is changed.

use jiff::civil::Date;

use super::{
    Event, EventId, Occurrence,
    exception::{self, EventException},
    ics::Entry,
    recurrence::{Exception, Schedule},
};
use crate::{domain::prelude::*, platform::time::WallTime};

pub(super) const TITLE_LENGTH: usize = 300;
pub(super) const DESCRIPTION_LENGTH: usize = 20_000;
pub(super) const LOCATION_LENGTH: usize = 500;

#[derive(Clone, PartialEq)]
pub(super) struct Draft {
    pub event: Event,
    pub schedule: Schedule,
}

impl Draft {
    /// A new event for all members, organized by the viewer.
    pub fn new(scope: &Scope, title: String, schedule: Schedule) -> Self {
        let id = Id::generate();
        let start = WallTime(schedule.first.start);
        let event = Event {
            id,
            church_id: scope.church_id(),
            uid: own_uid(id),
            organizer_id: scope.actor_id(),
            title,
            sort_title: String::new(),
            description: None,
            location: None,
            time_zone: String::new(),
            local_start: start,
            local_end: start,
            all_day: false,
            rule: None,
            last_rule_day: Day(start.date()),
            is_recurring: false,
            reach_from: Day(start.date()),
            reach_to: Day(start.date()),
            audience_roles: Flags::default(),
            audience_group_id: None,
            audience_family_id: None,
            audience_campus_id: None,
            is_private: false,
            capacity: None,
            max_guests: None,
            is_cancelled: false,
            sequence: 0,
            import_fingerprint: None,
            created_at: scope.now(),
            updated_at: scope.now(),
            is_public: false,
            campus_id: None,
            owner_group_id: None,
            series_id: id,
        };
        Self { event, schedule }
    }

    pub async fn load(scope: &Scope, event: Event) -> Result<Self> {
        let exceptions =
            scope.all::<EventException>().filter(exception::Column::EventId.eq(event.id)).all(scope).await?;
        Ok(Self { schedule: event.schedule_with(exceptions)?, event })
    }

    /// A new event that is like this one but for its times.
    pub fn sibling(&self, now: Instant, schedule: Schedule) -> Self {
        let id = Id::generate();
        let like = self.event.clone();
        let event = Event { id, uid: own_uid(id), import_fingerprint: None, created_at: now, updated_at: now, ..like };
        Self { event, schedule }
    }

    pub fn occurrence(&self, day: Date) -> Option<Occurrence> {
        Some(Occurrence::new(self.event.clone().into(), &self.schedule, self.schedule.on(day)?))
    }

    pub fn into_entry(self) -> Entry {
        let Event { uid, title, description, location, is_private, is_cancelled, .. } = self.event;
        Entry {
            uid,
            title,
            description,
            location,
            private: is_private,
            cancelled: is_cancelled,
            schedule: self.schedule,
        }
    }

    /// The rows that store it.
    pub fn into_rows(self) -> (Event, Vec<EventException>) {
        let Self { event, mut schedule } = self;
        schedule.exceptions.retain(|_, exception| *exception != Exception::default());
        let (reach_from, reach_to) = schedule.reach();
        let event = Event {
            sort_title: fold(&event.title),
            time_zone: schedule.zone.iana_name().unwrap_or("UTC").to_owned(),
            local_start: WallTime(schedule.first.start),
            local_end: WallTime(schedule.first.end),
            all_day: schedule.first.all_day,
            rule: schedule.rule.as_ref().map(ToString::to_string),
            last_rule_day: Day(schedule.last_day),
            is_recurring: schedule.is_recurring(),
            reach_from: Day(reach_from),
            reach_to: Day(reach_to),
            ..event
        };
        let exceptions = exception::rows(&event, &schedule);
        (event, exceptions)
    }

    pub async fn insert(self, tx: &Tx, verb: &str) -> Result<Event> {
        let (event, exceptions) = self.into_rows();
        let event = tx.create(event, verb).await?;
        tx.insert_all(&exceptions).await?;
        Ok(event)
    }

    /// Stores it as the next version of `stored`.
    pub async fn replace(self, tx: &Tx, mut stored: Locked<Event>, verb: &str) -> Result<Event> {
        let (event, exceptions) = self.into_rows();
        *stored = Event { sequence: stored.sequence.saturating_add(1), updated_at: tx.now(), ..event };
        tx.delete::<EventException>().filter(exception::Column::EventId.eq(stored.id)).exec(tx).await?;
        tx.insert_all(&exceptions).await?;
        tx.change(stored, verb).await
    }
}

fn own_uid(id: EventId) -> String {
    format!("{id}@heritage-hub")
}
