//! Which row a count belongs in, and what the row is called.

use std::collections::BTreeMap;

use jiff::{ToSpan, civil::Weekday};

use super::{AttendanceFigures, AttendanceGrouping, AttendanceReportRow, counts::Count};
use crate::domain::{
    calendar::{
        Event, EventId,
        arrivals::AgeBand,
        recurrence::{add_days, days_between},
        rooms::Room,
    },
    church::campus::Campus,
    prelude::*,
};

const DAYS_IN_52_WEEKS: i64 = 364;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Key {
    Period(Day),
    Band(AgeBand),
    Record(AnyId),
    /// No campus, no room or no known age.
    Other,
}

impl AttendanceGrouping {
    pub(super) fn year_before(self, from: Day, to: Day) -> (Day, Day) {
        if self != Self::Month {
            return (Day(add_days(*from, -DAYS_IN_52_WEEKS)), Day(add_days(*to, -DAYS_IN_52_WEEKS)));
        }
        let end = to.saturating_sub(1.year());
        // A whole February is compared with a whole February, in leap years too.
        (Day(from.saturating_sub(1.year())), Day(if *to == to.last_of_month() { end.last_of_month() } else { end }))
    }

    pub(super) fn year_after(self, day: Day) -> Day {
        Day(if self == Self::Month { day.saturating_add(1.year()) } else { add_days(*day, DAYS_IN_52_WEEKS) })
    }

    /// The week or month of each day, where the report goes by those.
    pub(super) fn periods(self, from: Day, to: Day) -> Vec<Key> {
        (0..=days_between(*from, *to)).filter_map(|days| self.period(Day(add_days(*from, days)))).collect()
    }

    fn period(self, day: Day) -> Option<Key> {
        match self {
            Self::Week => Some(Key::Period(Day(add_days(*day, -i64::from(day.weekday().since(Weekday::Monday)))))),
            Self::Month => Some(Key::Period(Day(day.first_of_month()))),
            _ => None,
        }
    }

    pub(super) fn key(self, count: &Count, day: Day, event: &Event) -> Key {
        let key = match self {
            Self::Week | Self::Month => self.period(day),
            Self::Campus => event.campus_id.map(|id| Key::Record(id.any())),
            Self::Service => Some(Key::Record(event.series_id.any())),
            Self::Room => count.room_id.map(|id| Key::Record(id.any())),
            Self::AgeBand => count.age_band.map(Key::Band),
        };
        key.unwrap_or(Key::Other)
    }
}

pub(super) async fn labelled(
    scope: &Scope,
    grouping: AttendanceGrouping,
    figures: BTreeMap<Key, [AttendanceFigures; 2]>,
    events: &HashMap<EventId, Event>,
) -> Result<Vec<AttendanceReportRow>> {
    let names = names(scope, grouping, events).await?;
    let row = |(key, [figures, last_year]): (Key, [AttendanceFigures; 2])| {
        let (key, label) = match key {
            Key::Period(day) => {
                let format = if grouping == AttendanceGrouping::Week { "Week of %-d %B %Y" } else { "%B %Y" };
                (Some(day.to_string()), day.strftime(format).to_string())
            }
            Key::Band(band) => (Some(band.as_str().to_owned()), band_in_words(band).to_owned()),
            Key::Record(id) => (Some(id.to_string()), names.get(&id).cloned().unwrap_or_default()),
            Key::Other if grouping == AttendanceGrouping::Campus => (None, "No campus".to_owned()),
            Key::Other if grouping == AttendanceGrouping::Room => (None, "No room".to_owned()),
            Key::Other => (None, "Age unknown".to_owned()),
        };
        AttendanceReportRow { key, label, figures, last_year }
    };
    let mut rows: Vec<_> = figures.into_iter().map(row).collect();
    if !names.is_empty() {
        rows.sort_by_cached_key(|row| (row.key.is_none(), fold(&row.label)));
    }
    Ok(rows)
}

fn band_in_words(band: AgeBand) -> &'static str {
    match band {
        AgeBand::Preschool => "Under 5",
        AgeBand::Children => "5 to 11",
        AgeBand::Youth => "12 to 17",
        AgeBand::Adults => "Adults",
    }
}

/// Two campuses may each have a "Nursery" and a "Sunday worship", so those are named with their campus.
async fn names(
    scope: &Scope,
    grouping: AttendanceGrouping,
    events: &HashMap<EventId, Event>,
) -> Result<HashMap<AnyId, String>> {
    let campuses = scope.all::<Campus>().all(scope).await?;
    let campuses: HashMap<_, _> = campuses.into_iter().map(|campus| (campus.id.any(), campus.name)).collect();
    let at = |name: &str, campus: Option<CampusId>| match campus.and_then(|id| campuses.get(&id.any())) {
        Some(campus) if campuses.len() > 1 => format!("{name} ({campus})"),
        _ => name.to_owned(),
    };
    Ok(match grouping {
        AttendanceGrouping::Campus => campuses,
        AttendanceGrouping::Room => {
            let rooms = scope.all::<Room>().all(scope).await?;
            rooms.iter().map(|room| (room.id.any(), at(&room.name, room.campus_id))).collect()
        }
        AttendanceGrouping::Service => {
            // A series goes by the title of its latest part.
            let mut parts: Vec<_> = events.values().collect();
            parts.sort_by_key(|event| event.local_start);
            parts.into_iter().map(|event| (event.series_id.any(), at(&event.title, event.campus_id))).collect()
        }
        _ => HashMap::new(),
    })
}
