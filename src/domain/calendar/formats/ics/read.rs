//! Reading a file: gathering the VEVENTs that share a UID into series.

use std::collections::{BTreeMap, HashSet};

use jiff::{
    civil::{Date, Time},
    tz::TimeZone,
};

use super::{
    Entry, Problem, Refusal,
    component::{self, Component},
    occurrence_uid,
    vevent::{Fault, VEvent},
    write::LOCAL_TIME,
    zone_names::{self, ZoneNames},
};
use crate::recurrence::{Exception, Moment, Schedule, add_days, days_between};
use heritage_platform::{keys::hash_token, text::shorten};

const UNTITLED: &str = "(No title)";
const MAX_UID_LENGTH: usize = 500;

#[derive(Debug, Default)]
pub struct Reading {
    /// Each with the line on which it begins. No two share a UID.
    pub entries: Vec<(usize, Entry)>,
    /// How many events and other items were left out. Each has a problem.
    pub skipped: usize,
    pub problems: Vec<Problem>,
    /// For each instance whose series is not in the file, by its line: the UID of that series.
    pub missing_series: BTreeMap<usize, String>,
}

/// Reads a file for a church in the zone `home`, which all-day events and times with no zone are given.
pub fn read(file: &[u8], home: &TimeZone, today: Date) -> Result<Reading, Refusal> {
    let mut reading = Reading::default();
    let mut uids = HashSet::new();
    for calendar in component::calendars(file, &mut reading.problems)? {
        let declared = calendar.value("X-WR-TIMEZONE").and_then(zone_names::by_name);
        let cancels = calendar.says("METHOD", "CANCEL");
        let mut reader = Reader { reading: &mut reading, uids: &mut uids, home, declared, cancels };
        for (uid, events) in reader.gather(&calendar, today) {
            reader.series(&uid, events);
        }
    }
    reading.entries.sort_by_key(|(line, _)| *line);
    reading.problems.sort_by_key(|problem| problem.line);
    Ok(reading)
}

struct Reader<'a> {
    reading: &'a mut Reading,
    uids: &'a mut HashSet<String>,
    home: &'a TimeZone,
    /// The zone that the file claims for itself.
    declared: Option<TimeZone>,
    cancels: bool,
}

impl Reader<'_> {
    /// The events that can be read, by UID.
    fn gather<'c>(&mut self, calendar: &'c Component, today: Date) -> BTreeMap<String, Vec<VEvent<'c>>> {
        let mut zones = ZoneNames::new(calendar, self.home, today.year());
        let mut by_uid = BTreeMap::<_, Vec<_>>::new();
        for component in calendar.children.iter().filter(|child| child.name != "VTIMEZONE") {
            if component.name != "VEVENT" {
                self.skip(component, Fault("BEGIN", format!("a {} is no event", shorten(&component.name, 20))));
                continue;
            }
            match VEvent::read(component, &mut zones) {
                Ok(event) => {
                    self.reading.problems.extend(event.was_reversed.then(|| reversed(component)));
                    by_uid.entry(uid_of(&event)).or_default().push(event);
                }
                Err(fault) => self.skip(component, fault),
            }
        }
        by_uid
    }

    fn series(&mut self, uid: &str, mut events: Vec<VEvent>) {
        events.sort_by_key(|event| std::cmp::Reverse(event.sequence()));
        let (changes, versions): (Vec<_>, Vec<_>) = events.iter().partition(|event| event.recurrence_id.is_some());
        let Some((main, older)) = versions.split_first() else {
            self.reading.missing_series.extend(changes.iter().map(|change| (change.component.line, uid.to_owned())));
            // Someone invited to single occurrences gets those without their series.
            return changes.into_iter().for_each(|change| self.add_alone(uid, change, false));
        };
        self.keep_distinct(uid, main, older);
        let mut entry = match self.entry(uid.to_owned(), main) {
            Ok(entry) => entry,
            Err(fault) => {
                self.skip(main.component, fault);
                return changes.into_iter().for_each(|change| self.add_alone(uid, change, main.is_private()));
            }
        };
        self.add_extra_days(&mut entry, main);
        exclude_days(&mut entry.schedule, main);

        let mut changes: Vec<_> = changes
            .into_iter()
            .filter_map(|change| Some((day_named(&entry.schedule, change.recurrence_id.as_ref()?), change)))
            .collect();
        changes.sort_by_key(|(named, _)| *named);
        // A RECURRENCE-ID names the day that an occurrence had before any range moved it.
        let mut changed_days = HashSet::new();
        let mut days_moved = 0;
        for (named, change) in changes {
            let day = add_days(named, days_moved);
            if !changed_days.insert(named) {
                self.skip(change.component, superseded());
            } else if change.sequence() < main.sequence() && entry.schedule.on(day).is_none() {
                self.skip(change.component, Fault("RECURRENCE-ID", "its series has since dropped that day".into()));
            } else if let Some((earlier, rest, days)) = divide(&entry, day, change) {
                let cancelled = self.cancels || main.is_cancelled() || change.is_cancelled();
                let rest_uid = if earlier.is_some() { occurrence_uid(uid, named) } else { entry.uid.clone() };
                if let Some(schedule) = earlier {
                    self.add(main, Entry { schedule, ..entry });
                }
                entry = Entry { uid: rest_uid, cancelled, ..rest };
                days_moved += days;
            } else if let Err(fault) = self.apply(&mut entry, day, change) {
                self.skip(change.component, fault);
            }
        }
        entry.schedule.exceptions.retain(|_, exception| *exception != Exception::default());
        self.add(main, entry);
    }

    /// Of the `others` that have the UID of `main`, skips its earlier versions and copies, and keeps the rest.
    fn keep_distinct(&mut self, uid: &str, main: &VEvent, others: &[&VEvent]) {
        let [start, title, _] = main.outline();
        let mut seen = HashSet::from([main.outline()]);
        for event in others {
            let outline = event.outline();
            let is_earlier = event.sequence() < main.sequence() && (outline[0] == start || outline[1] == title);
            let own_uid = format!("{uid}-{}", hash_token(&outline.join("\n")));
            if is_earlier || !seen.insert(outline) {
                self.skip(event.component, superseded());
                continue;
            }
            match self.entry(own_uid, event) {
                Ok(mut entry) => {
                    self.reading.problems.extend(event.text("UID").map(|_| shares_uid(event.component)));
                    self.add_extra_days(&mut entry, event);
                    exclude_days(&mut entry.schedule, event);
                    self.add(event, entry);
                }
                Err(fault) => self.skip(event.component, fault),
            }
        }
    }

    fn entry(&self, uid: String, event: &VEvent) -> Result<Entry, Fault> {
        let zone = self.zone_of(event);
        let schedule = match event.recurrence_id {
            Some(_) => Schedule::once(zone.clone(), event.period.slot(&zone)?),
            None => event.schedule_in(zone)?,
        };
        Ok(Entry {
            uid,
            title: event.text("SUMMARY").unwrap_or_else(|| UNTITLED.to_owned()),
            description: event.text("DESCRIPTION"),
            location: event.text("LOCATION"),
            private: event.is_private(),
            cancelled: self.cancels || event.is_cancelled(),
            schedule,
        })
    }

    fn zone_of(&self, event: &VEvent) -> TimeZone {
        let local = self.declared.as_ref().unwrap_or(self.home);
        let repeats = event.component.get("RRULE").is_some() || !event.extra.is_empty();
        let zone = match &event.period.start {
            Moment::Day(_) => self.home,
            Moment::Floating(_) => local,
            Moment::Zoned(_, zone) if zone.iana_name() != Some("UTC") => zone,
            // A series in UTC stays there, unless the file says that UTC was only its way of writing.
            Moment::Zoned(_, utc) if repeats && self.declared.is_none() => utc,
            Moment::Zoned(..) => local,
        };
        if repeats || event.period.is_clear_in(zone) { zone.clone() } else { TimeZone::UTC }
    }

    fn add_extra_days(&mut self, entry: &mut Entry, main: &VEvent) {
        let excluded: HashSet<_> = main.excluded.iter().map(|it| it.start.on_clock_in(&entry.schedule.zone)).collect();
        for period in &main.extra {
            let Schedule { zone, first, .. } = &entry.schedule;
            let slot = match &period.start {
                start if first.all_day || matches!(start, Moment::Day(_)) => Ok(first.on(start.whole_day_in(zone))),
                start if period.end.is_none() => Ok(first.starting(start.on_clock_in(zone))),
                _ => period.slot(zone),
            };
            match slot.map(|slot| (slot, entry.schedule.on(slot.day()))) {
                Ok((slot, Some(other))) if other.slot.start != slot.start => {
                    if excluded.contains(&slot.start) {
                        continue;
                    }
                    // A series has one occurrence a day, so a second becomes an event of its own.
                    let uid = format!("{}-{}", entry.uid, slot.start.strftime(LOCAL_TIME));
                    self.add(main, Entry { uid, schedule: Schedule::once(zone.clone(), slot), ..entry.clone() });
                }
                Ok((slot, _)) => {
                    let moved = Some(slot).filter(|slot| *slot != first.on(slot.day()));
                    entry.schedule.exception(slot.day()).slot = moved;
                }
                Err(Fault(_, why)) => self.skip(main.component, Fault("RDATE", format!("of one extra date, {why}"))),
            }
        }
    }

    /// Applies a VEVENT that changes the occurrence on `day`.
    fn apply(&mut self, entry: &mut Entry, day: Date, change: &VEvent) -> Result<(), Fault> {
        let existing = entry.schedule.on(day);
        if existing.is_some_and(|occurrence| occurrence.cancelled) {
            return Ok(());
        }
        if change.changes_later_ones() {
            let message =
                "only the occurrence itself was changed, as its rule cannot move the later ones so".to_owned();
            self.reading.problems.push(Problem {
                line: change.component.line,
                property: Some("RECURRENCE-ID"),
                message,
            });
        }
        let is_secret = change.is_private() && !entry.private;
        if change.is_cancelled() || is_secret {
            if existing.is_some() {
                entry.schedule.exception(day).cancelled = true;
            }
            if !change.is_cancelled() {
                self.add_alone(&entry.uid, change, true);
            }
            return Ok(());
        }
        let slot = change.period.slot(&entry.schedule.zone)?;
        // Some apps write only what differs. An instance with no title is one of those, and keeps what it leaves out.
        let is_whole = change.text("SUMMARY").is_some();
        let own = |name, series: Option<&str>| {
            change.text(name).or(is_whole.then(String::new)).filter(|text| text != series.unwrap_or_default())
        };
        let changed = Exception {
            slot: Some(slot).filter(|slot| *slot != entry.schedule.first.on(day)),
            title: own("SUMMARY", Some(&entry.title)).filter(|title| !title.is_empty()),
            description: own("DESCRIPTION", entry.description.as_deref()),
            location: own("LOCATION", entry.location.as_deref()),
            ..entry.schedule.exception(day).clone()
        };
        entry.schedule.exceptions.insert(day, changed);
        Ok(())
    }

    fn add_alone(&mut self, series: &str, event: &VEvent, private: bool) {
        let named = event.recurrence_id.as_ref().unwrap_or(&event.period.start);
        match self.entry(occurrence_uid(series, named.written().date()), event) {
            Ok(entry) => self.add(event, Entry { private: private || entry.private, ..entry }),
            Err(fault) => self.skip(event.component, fault),
        }
    }

    fn add(&mut self, source: &VEvent, entry: Entry) {
        if self.uids.insert(entry.uid.clone()) {
            self.reading.entries.push((source.component.line, entry));
        } else {
            self.skip(source.component, superseded());
        }
    }

    fn skip(&mut self, component: &Component, Fault(property, why): Fault) {
        let title = component.value("SUMMARY").unwrap_or(UNTITLED);
        self.reading.skipped += 1;
        self.reading.problems.push(Problem::skipped(component.line, property, title, &why));
    }
}

/// For a `change` to the occurrence on `day` and all later ones: what comes before, the rest as changed, and by how
/// many days that moved.
fn divide(entry: &Entry, day: Date, change: &VEvent) -> Option<(Option<Schedule>, Entry, i64)> {
    if !change.changes_later_ones() || entry.schedule.on(day).is_none() {
        return None;
    }
    let slot = change.period.slot(&entry.schedule.zone).ok()?;
    let (earlier, later) = entry.schedule.split(day);
    let rest = Entry {
        uid: entry.uid.clone(),
        title: change.text("SUMMARY").unwrap_or_else(|| entry.title.clone()),
        description: change.text("DESCRIPTION").or_else(|| entry.description.clone()),
        location: change.text("LOCATION").or_else(|| entry.location.clone()),
        private: entry.private || change.is_private(),
        cancelled: entry.cancelled,
        schedule: later?.moved(day, slot)?,
    };
    Some((earlier, rest, days_between(day, slot.day())))
}

fn reversed(component: &Component) -> Problem {
    let title = shorten(component.value("SUMMARY").unwrap_or(UNTITLED), 60);
    let message = format!("\"{title}\" ends before it starts; the two times were exchanged, so check them");
    Problem { line: component.line, property: Some("DTEND"), message }
}

fn shares_uid(component: &Component) -> Problem {
    let title = shorten(component.value("SUMMARY").unwrap_or(UNTITLED), 60);
    let message =
        format!("\"{title}\" has the UID of a different event, and came in beside it; check that both are meant");
    Problem { line: component.line, property: Some("UID"), message }
}

fn superseded() -> Fault {
    Fault("UID", "the file holds another version of it, with the same UID and no lower SEQUENCE".into())
}

/// An event with no UID is known again by its start and title.
fn uid_of(event: &VEvent) -> String {
    match event.text("UID") {
        Some(uid) if uid.len() <= MAX_UID_LENGTH => uid,
        Some(long) => hash_token(&long),
        None => hash_token(&format!("{} {}", event.period.start.written(), event.text("SUMMARY").unwrap_or_default())),
    }
}

fn day_named(schedule: &Schedule, moment: &Moment) -> Date {
    if schedule.first.all_day { moment.whole_day_in(&schedule.zone) } else { moment.on_clock_in(&schedule.zone).date() }
}

fn exclude_days(schedule: &mut Schedule, main: &VEvent) {
    for excluded in main.excluded.iter().map(|period| &period.start) {
        let day = day_named(schedule, excluded);
        let Some(occurrence) = schedule.on(day) else { continue };
        // Apps ignore an EXDATE that was left behind at the old time when its series moved.
        let local = excluded.on_clock_in(&schedule.zone);
        let is_meant = schedule.first.all_day
            || excluded.written().time() == Time::midnight()
            || [local, excluded.written()].contains(&occurrence.slot.start)
            || local == schedule.zone.to_datetime(occurrence.starts_at);
        if is_meant {
            schedule.exception(day).cancelled = true;
        }
    }
}
