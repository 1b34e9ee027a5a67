//! Finding the IANA zone that a file's TZID stands for.

use std::collections::HashMap;

use jiff::{
    SignedDuration, Timestamp,
    civil::{Date, DateTime},
    tz::{Offset, TimeZone},
};

use super::{component::Component, zone_labels};
use crate::recurrence::{Moment, Schedule, Slot, YEARS};
use heritage_platform::zones;

const WINDOWS_ZONES: &str = include_str!("windows_zones.txt");
/// More than any real zone has, and few enough to expand.
const MAX_OBSERVANCES: usize = 400;

pub(super) struct ZoneNames<'a> {
    definitions: HashMap<String, &'a Component>,
    /// Of several zones with the same clock changes, this one is preferred.
    home: &'a TimeZone,
    this_year: i16,
    found: HashMap<(String, i16), Option<TimeZone>>,
}

impl<'a> ZoneNames<'a> {
    pub fn new(calendar: &'a Component, home: &'a TimeZone, this_year: i16) -> Self {
        let zones = calendar.children.iter().filter(|child| child.name == "VTIMEZONE");
        let definitions = zones.filter_map(|zone| Some((key(zone.value("TZID")?), zone))).collect();
        Self { definitions, home, this_year, found: HashMap::new() }
    }

    /// The zone for a time in `year` that is marked with `tzid`.
    pub fn find(&mut self, tzid: &str, year: i16) -> Option<TimeZone> {
        let wanted = (key(tzid), year);
        if !self.found.contains_key(&wanted) {
            self.found.insert(wanted.clone(), self.search(tzid, year));
        }
        self.found.get(&wanted)?.clone()
    }

    fn search(&self, tzid: &str, year: i16) -> Option<TimeZone> {
        let named = by_name(tzid);
        let Some(definition) = self.definitions.get(&key(tzid)) else {
            return named.or_else(|| always_at(named_offset(tzid)?, [year, self.this_year]));
        };
        let located = definition.value("X-LIC-LOCATION").and_then(by_name);
        let observances: Vec<_> =
            definition.children.iter().take(MAX_OBSERVANCES).filter_map(Observance::read).collect();
        let then = samples(&observances, year);
        let now = samples(&observances, self.this_year);

        let agreeing = |zone: &TimeZone, samples: &[(Timestamp, Offset)]| {
            samples.iter().filter(|(at, offset)| zone.to_offset(*at) == *offset).count()
        };
        // Definitions go stale, so an IANA name holds unless its definition is of another place altogether. A Windows
        // name must fit a whole year. A short name counts for nothing: files use EST for New York, and IANA for Panama.
        let holds = |zone: &TimeZone| {
            [&then, &now].into_iter().any(|samples| match agreeing(zone, samples) {
                0 => false,
                count => tzid.contains('/') || (tzid.contains(' ') && count == samples.len()),
            })
        };
        if named.as_ref().is_some_and(holds) {
            return named;
        }

        let likely = [named.clone(), located.clone(), Some(self.home.clone())].into_iter().flatten();
        let others = windows_zones().map(|(_, iana)| iana).chain(zones::names()).filter_map(zones::find);
        let candidates = likely.chain(others);
        // Outlook describes every year by today's rules, so the event's own year may match nothing.
        let tries = [[then.as_slice(), &now].concat(), then, now];
        let agrees = |zone: &TimeZone, samples: &[(Timestamp, Offset)]| {
            !samples.is_empty() && agreeing(zone, samples) == samples.len()
        };
        let candidates: Vec<_> = candidates.collect();
        let matching = tries.iter().find_map(|samples| candidates.iter().find(|zone| agrees(zone, samples)));
        matching.cloned().or(located).or(named)
    }
}

/// An IANA name, a Windows name or label, or a path that ends in an IANA name, as `/mozilla.org/20070129_1/Europe/Berlin`.
pub(super) fn by_name(name: &str) -> Option<TimeZone> {
    let name = name.trim();
    let windows = windows_zones().find(|(windows, _)| windows.eq_ignore_ascii_case(name)).map(|(_, iana)| iana);
    let tails = name.rmatch_indices('/').take(3).filter_map(|(slash, _)| name.get(slash + 1..));
    zones::find(name)
        .or_else(|| windows.and_then(zones::find))
        .or_else(|| zone_labels::find(name, named_offset))
        .or_else(|| tails.filter_map(zones::find).last())
}

/// The offset in a name that is nothing else, as `GMT-0600`, `UTC+5:30` or `GMT+2`.
fn named_offset(tzid: &str) -> Option<Offset> {
    let name = tzid.replace([' ', ':'], "").to_ascii_uppercase();
    let (sign, digits) = name.trim_start_matches("GMT").trim_start_matches("UTC").split_at_checked(1)?;
    let number: u16 = digits.parse().ok().filter(|_| matches!(sign, "+" | "-") && digits.len() <= 4)?;
    offset(&format!("{sign}{:04}", if digits.len() <= 2 { number * 100 } else { number }))
}

/// A zone that keeps `offset` all through `years`. IANA has fixed zones for whole hours only, named by the other sign.
fn always_at(offset: Offset, years: [i16; 2]) -> Option<TimeZone> {
    let fixed = zones::find(&format!("Etc/GMT{:+}", -offset.seconds() / 3600));
    let mut candidates = fixed.into_iter().chain(windows_zones().filter_map(|(_, iana)| zones::find(iana)));
    candidates.find(|zone| years.into_iter().flat_map(each_month).all(|at| zone.to_offset(at) == offset))
}

fn each_month(year: i16) -> impl Iterator<Item = Timestamp> {
    (1..=12).filter_map(move |month| Offset::UTC.to_timestamp(DateTime::new(year, month, 18, 0, 0, 0, 0).ok()?).ok())
}

fn windows_zones() -> impl Iterator<Item = (&'static str, &'static str)> {
    WINDOWS_ZONES.lines().filter_map(|line| line.split_once(" = "))
}

/// Apps do not always escape or capitalize a name alike in its definition and where it is used.
fn key(tzid: &str) -> String {
    tzid.trim().replace(['\\', '"'], "").to_lowercase()
}

/// A STANDARD or DAYLIGHT part of a definition: a change of offset, and when it recurs.
struct Observance {
    from: Offset,
    to: Offset,
    onsets: Schedule,
}

impl Observance {
    fn read(component: &Component) -> Option<Self> {
        let to = offset(component.value("TZOFFSETTO")?)?;
        let from = component.value("TZOFFSETFROM").and_then(offset).unwrap_or(to);
        let start = Moment::parse(component.value("DTSTART")?)?.written();
        // Some apps begin at the year 1.
        let start = start.with().year(start.year().clamp(*YEARS.start(), *YEARS.end())).build().ok()?;
        let zone = TimeZone::fixed(from);
        let slot = Slot::new(start, start, false).ok()?;
        let ruled = component.value("RRULE").and_then(|rule| Schedule::repeating(zone.clone(), slot, rule).ok());
        let mut onsets = ruled.unwrap_or_else(|| Schedule::once(zone, slot));
        for listed in component.all("RDATE").flat_map(|line| line.value().split(',')).filter_map(Moment::parse) {
            onsets.exception(listed.written().date()).slot = Some(slot.starting(listed.written()));
        }
        Some(Self { from, to, onsets })
    }

    /// Its onsets in `year`, and before them the latest earlier one.
    fn onsets_through(&self, year: i16) -> impl Iterator<Item = Timestamp> {
        let new_year = |year| Date::new(year, 1, 1).unwrap_or(Date::MAX);
        let end = new_year(year.saturating_add(1));
        let from = new_year(year.min(self.onsets.last_day.year()).saturating_sub(1)).min(self.onsets.last_day);
        let listed = self.onsets.exceptions.range(..end).map(|(day, _)| *day).rev().take(4);
        let days = self.onsets.regular_days(from, end).take(4).chain(listed).chain([self.onsets.first.day()]);
        days.filter_map(|day| self.onsets.on(day)).map(|onset| onset.starts_at)
    }
}

/// The offsets that a definition gives in each month of `year`, and on both sides of each change.
fn samples(observances: &[Observance], year: i16) -> Vec<(Timestamp, Offset)> {
    let mut changes: Vec<_> =
        observances.iter().flat_map(|it| it.onsets_through(year).map(move |at| (at, it))).collect();
    changes.sort_by_key(|(at, _)| *at);
    let offset_at = |at: Timestamp| {
        let latest = changes.iter().rfind(|(onset, _)| *onset <= at).map(|(_, observance)| observance.to);
        latest.or(changes.first().map(|(_, observance)| observance.from))
    };
    // Definitions are often an hour or so out on when a change happens.
    let margin = SignedDuration::from_hours(4);
    let this_years = changes.iter().map(|(at, _)| *at).filter(|at| Offset::UTC.to_datetime(*at).year() == year);
    let around = this_years.flat_map(|at| [at.checked_sub(margin), at.checked_add(margin)]).flatten();
    each_month(year).chain(around).filter_map(|at| Some((at, offset_at(at)?))).collect()
}

/// Reads `+0530` or `-045602`.
fn offset(text: &str) -> Option<Offset> {
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let digits = text.trim_start_matches(['+', '-']).replace(':', "");
    let part = |at: usize| digits.get(at..at + 2)?.parse::<i32>().ok();
    Offset::from_seconds(sign * (part(0)? * 3600 + part(2)? * 60 + part(4).unwrap_or(0))).ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ics::{component, vtimezone, write::Lines};

    #[test]
    fn every_windows_name_leads_to_a_zone() {
        assert!(windows_zones().count() > 130);
        for (windows, _) in windows_zones() {
            assert!(by_name(windows).is_some(), "{windows}");
        }
    }

    #[test]
    fn a_written_definition_gives_the_offsets_of_its_zone() {
        let irregular = ["Africa/Cairo", "Africa/Casablanca", "America/Nuuk", "Asia/Jerusalem", "Australia/Lord_Howe"];
        let common = ["America/Chicago", "America/Santiago", "America/Vancouver", "Asia/Manila", "Europe/Dublin"];
        for name in irregular.into_iter().chain(common) {
            let zone = zones::find(name).unwrap();
            let mut out = Lines::default();
            vtimezone::write(&mut out, name, &zone, jiff::civil::date(2004, 6, 1));
            let file = format!("BEGIN:VCALENDAR\n{}END:VCALENDAR", out.0);
            let calendars = component::calendars(file.as_bytes(), &mut Vec::new()).unwrap();
            let observances: Vec<_> = calendars[0].children[0].children.iter().filter_map(Observance::read).collect();
            for (at, offset) in (2005..2045).flat_map(|year| samples(&observances, year)) {
                assert_eq!(offset, zone.to_offset(at), "{name} at {at}");
            }
        }
    }
}
