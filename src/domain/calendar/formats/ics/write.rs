//! Writing a calendar. icalendar escapes and folds each line; which lines to write is decided here.

use std::collections::BTreeMap;

use icalendar::Property;
use jiff::{
    Timestamp,
    civil::{Date, DateTime},
    tz::TimeZone,
};

use super::{Entry, Revision, occurrence_uid, vtimezone};
use crate::recurrence::{End, Exception, Rule, Schedule, Slot, place};

const MAX_LINE_BYTES: usize = 75;
pub(super) const LOCAL_TIME: &str = "%Y%m%dT%H%M%S";
const UTC_ZONE: [(&str, &str); 8] = [
    ("BEGIN", "VTIMEZONE"),
    ("TZID", "UTC"),
    ("BEGIN", "STANDARD"),
    ("DTSTART", "19700101T000000"),
    ("TZOFFSETFROM", "+0000"),
    ("TZOFFSETTO", "+0000"),
    ("END", "STANDARD"),
    ("END", "VTIMEZONE"),
];

/// The same entries always give the same text, so its hash can be an ETag.
pub fn write(name: &str, entries: &[(Entry, Revision)]) -> String {
    let mut out = Lines::default();
    out.add("BEGIN", "VCALENDAR");
    out.add("VERSION", "2.0");
    out.add("PRODID", "-//Heritage Hub//Calendar//EN");
    out.add("CALSCALE", "GREGORIAN");
    out.add("METHOD", "PUBLISH");
    out.text("X-WR-CALNAME", name);
    out.put(Property::new("REFRESH-INTERVAL", "PT1H").add_parameter("VALUE", "DURATION").done());
    out.add("X-PUBLISHED-TTL", "PT1H");
    let head_length = out.0.len();
    for (name, (zone, since)) in zones_used(entries) {
        vtimezone::write(&mut out, name, zone, since);
    }
    for (entry, revision) in entries {
        Series { out: &mut out, entry, revision: *revision }.write();
    }
    // A calendar must hold a component, and this one shows nothing.
    if out.0.len() == head_length {
        for (name, value) in UTC_ZONE {
            out.add(name, value);
        }
    }
    out.add("END", "VCALENDAR");
    out.0
}

/// Each zone that is named, with the first day on which it is needed.
fn zones_used(entries: &[(Entry, Revision)]) -> BTreeMap<&str, (&TimeZone, Date)> {
    let mut zones = BTreeMap::new();
    for (Entry { schedule, .. }, _) in entries {
        let mut slots = schedule.exceptions.values().filter_map(|exception| exception.slot).chain([schedule.first]);
        if let Some(name) = zone_name(&schedule.zone).filter(|_| slots.any(|slot| !slot.all_day)) {
            let (first, _) = schedule.reach();
            let (_, since) = zones.entry(name).or_insert((&schedule.zone, first));
            *since = first.min(*since);
        }
    }
    zones
}

/// `None` for UTC, which is written with a `Z`.
fn zone_name(zone: &TimeZone) -> Option<&str> {
    zone.iana_name().filter(|name| *name != "UTC")
}

pub(super) fn utc(instant: Timestamp) -> String {
    format!("{}Z", TimeZone::UTC.to_datetime(instant).strftime(LOCAL_TIME))
}

#[derive(Default)]
pub(super) struct Lines(pub String);

impl Lines {
    pub fn add(&mut self, name: &str, value: impl Into<String>) {
        self.put(Property::new(name, value));
    }

    /// For what users wrote. Of the control characters, a value can hold only tabs and escaped line feeds.
    fn text(&mut self, name: &str, text: &str) {
        let text = text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
        if !text.is_empty() {
            self.add(name, text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', ""));
        }
    }

    fn put(&mut self, property: Property) {
        // Writing to a `String` cannot fail.
        let mut folded: String = property.try_into().unwrap_or_default();
        // icalendar can leave the last part of a folded line one byte too long.
        let content = folded.trim_end_matches("\r\n");
        if content.rsplit('\n').next().is_some_and(|last| last.len() > MAX_LINE_BYTES) {
            folded.insert_str(content.floor_char_boundary(content.len() - 1), "\r\n ");
        }
        self.0 += &folded;
    }
}

struct Series<'a> {
    out: &'a mut Lines,
    entry: &'a Entry,
    revision: Revision,
}

impl Series<'_> {
    fn write(&mut self) {
        let Entry { uid, schedule, .. } = self.entry;
        let (extra, regular): (Vec<_>, Vec<_>) = schedule.exceptions.iter().partition(|(_, exception)| exception.extra);
        let plain = Exception::default();
        let first_day = schedule.first.day();
        if let Some(rule) = &schedule.rule {
            self.begin(uid, schedule.first, &plain);
            self.out.add("RRULE", rule_text(rule, schedule));
            for (day, _) in regular.iter().filter(|(_, exception)| exception.cancelled) {
                self.original_start("EXDATE", **day);
            }
            self.end();
            for (day, exception) in regular.iter().filter(|(_, exception)| !exception.cancelled) {
                self.begin(uid, self.slot_on(**day, exception), exception);
                self.original_start("RECURRENCE-ID", **day);
                self.end();
            }
        } else {
            self.alone(uid, first_day, schedule.exceptions.get(&first_day).unwrap_or(&plain));
        }
        // Outlook hides what only an RDATE gives, so each extra day is an event of its own.
        for (day, exception) in extra {
            self.alone(&occurrence_uid(uid, *day), *day, exception);
        }
    }

    fn alone(&mut self, uid: &str, day: Date, exception: &Exception) {
        if !exception.cancelled {
            self.begin(uid, self.slot_on(day, exception), exception);
            self.end();
        }
    }

    fn slot_on(&self, day: Date, exception: &Exception) -> Slot {
        let Schedule { first, zone, .. } = &self.entry.schedule;
        exception.slot.unwrap_or_else(|| first.on(day)).clear_of_gaps(zone)
    }

    fn begin(&mut self, uid: &str, Slot { start, end, all_day }: Slot, exception: &Exception) {
        let entry = self.entry;
        self.out.add("BEGIN", "VEVENT");
        self.out.text("UID", uid);
        self.out.add("DTSTAMP", utc(self.revision.changed_at));
        self.out.add("LAST-MODIFIED", utc(self.revision.changed_at));
        self.out.add("SEQUENCE", self.revision.sequence.to_string());
        self.time("DTSTART", start, all_day);
        // DTEND must be later than DTSTART; without one, an event has no length.
        if end > start {
            self.time("DTEND", end, all_day);
        }
        self.out.text("SUMMARY", exception.title.as_ref().unwrap_or(&entry.title));
        self.out.text("DESCRIPTION", exception.description.as_deref().or(entry.description.as_deref()).unwrap_or(""));
        self.out.text("LOCATION", exception.location.as_deref().or(entry.location.as_deref()).unwrap_or(""));
        if entry.private {
            self.out.add("CLASS", "PRIVATE");
        }
        self.out.add("STATUS", if entry.cancelled { "CANCELLED" } else { "CONFIRMED" });
    }

    fn end(&mut self) {
        self.out.add("END", "VEVENT");
    }

    /// With the time of day, since Google and Apple ignore a bare date on a timed series.
    fn original_start(&mut self, name: &str, day: Date) {
        let slot = self.entry.schedule.first.on(day);
        self.time(name, slot.start, slot.all_day);
    }

    fn time(&mut self, name: &str, time: DateTime, all_day: bool) {
        let written = |format| Property::new(name, time.strftime(format).to_string());
        self.out.put(match zone_name(&self.entry.schedule.zone) {
            _ if all_day => written("%Y%m%d").add_parameter("VALUE", "DATE").done(),
            Some(zone) => written(LOCAL_TIME).add_parameter("TZID", zone).done(),
            None => written("%Y%m%dT%H%M%SZ"),
        });
    }
}

/// A timed series must give its `UNTIL` in UTC.
fn rule_text(rule: &Rule, schedule: &Schedule) -> String {
    match rule.end {
        End::Until(day) if !schedule.first.all_day => {
            let until =
                place(day.at(23, 59, 59, 0), &schedule.zone).max(schedule.first.on(day).placed(&schedule.zone).0);
            format!("{};UNTIL={}", rule.ending(End::Never), utc(until))
        }
        _ => rule.to_string(),
    }
}
