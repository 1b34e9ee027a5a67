//! Changed instances that were imported before their series.
//!
//! Each stays an event of its own, with its answers and its audience, and the series leaves that day to it.

use jiff::{civil::Date, tz::TimeZone};

use super::{
    Event, event,
    ics::{self, Entry, Problem},
    recurrence::{Exception, Schedule, add_days},
};
use crate::{domain::prelude::*, platform::text::shorten};

/// Takes those days out of a file's series, and adds an entry for each instance that the file says something of.
pub(super) async fn keep_apart(
    scope: &Scope,
    entries: &mut Vec<(usize, Entry)>,
    problems: &mut Vec<Problem>,
) -> Result<()> {
    let alone =
        scope.all::<Event>().filter(event::Column::IsRecurring.eq(false)).filter(event::Column::Uid.like("%-________"));
    let uids = alone.values::<String>(event::Column::Uid, scope).await?;
    let positions: HashMap<String, usize> =
        entries.iter().enumerate().map(|(at, (_, entry))| (entry.uid.clone(), at)).collect();
    let mut found = Vec::new();
    for uid in uids.into_iter().filter(|uid| !positions.contains_key(uid)) {
        let Some((series, written)) = ics::occurrence_of(&uid) else { continue };
        let Some(&at) = positions.get(series) else { continue };
        let Some((line, series)) = entries.get(at).filter(|(_, entry)| entry.schedule.is_recurring()) else { continue };
        match days_meant(&series.schedule, written).as_slice() {
            [] => {}
            [day] => found.push((at, *day, uid)),
            _ => {
                let title = shorten(&series.title, 60);
                let message =
                    format!("\"{title}\" may be there twice around {written}, where one instance was imported alone");
                problems.push(Problem { line: *line, property: Some("RECURRENCE-ID"), message });
            }
        }
    }
    for (at, day, uid) in found {
        let Some((line, series)) = entries.get_mut(at) else { continue };
        let instance = instance(series, day, uid).map(|instance| (*line, instance));
        let exception = series.schedule.exception(day);
        *exception = Exception { extra: exception.extra, cancelled: true, ..Exception::default() };
        entries.extend(instance);
    }
    Ok(())
}

/// A UID has the day as the RECURRENCE-ID wrote it, which may be in UTC. Of two that fit, a changed one is meant.
fn days_meant(schedule: &Schedule, written: Date) -> Vec<Date> {
    let in_utc = |day: Date| TimeZone::UTC.to_datetime(schedule.first.on(day).placed(&schedule.zone).0).date();
    let around = [-1, 0, 1].into_iter().map(|days| add_days(written, days));
    let fitting = around.filter(|day| schedule.on(*day).is_some() && (*day == written || in_utc(*day) == written));
    let (changed, plain): (Vec<Date>, Vec<Date>) = fitting.partition(|day| schedule.exceptions.contains_key(day));
    if changed.is_empty() { plain } else { changed }
}

/// The occurrence on `day` as an event of its own, if the file changes or cancels it.
fn instance(series: &Entry, day: Date, uid: String) -> Option<Entry> {
    let own = series.schedule.exceptions.get(&day).cloned().or(series.cancelled.then(Exception::default))?;
    let text = |own: Option<String>, usual: &Option<String>| own.or_else(|| usual.clone()).filter(|it| !it.is_empty());
    Some(Entry {
        uid,
        title: own.title.unwrap_or_else(|| series.title.clone()),
        description: text(own.description, &series.description),
        location: text(own.location, &series.location),
        private: series.private,
        cancelled: series.cancelled || own.cancelled,
        schedule: Schedule::once(series.schedule.zone.clone(), series.schedule.on(day)?.slot),
    })
}
