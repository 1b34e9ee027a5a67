//! A zone's clock changes as a VTIMEZONE, without which Outlook is an hour off for half the year.

use jiff::{
    SignedDuration, Timestamp,
    civil::{Date, DateTime, Time},
    tz::{Offset, TimeZone},
};

use super::write::{LOCAL_TIME, Lines, utc};
use crate::recurrence::{Rule, add_days, place};

/// IANA lists some changes one by one until 2087; after that, every zone follows a yearly rule.
const LAST_IRREGULAR_YEAR: i16 = 2087;
/// A date falls on every weekday within this many years, so a pattern that lasts as long is known exactly.
const YEARS_TO_BE_SURE: i16 = 12;

pub(super) fn write(out: &mut Lines, name: &str, zone: &TimeZone, since: Date) {
    let needed_from = place(since.to_datetime(Time::midnight()), zone);
    let scan_from = place(add_days(since, -370).to_datetime(Time::midnight()), zone);
    let last_year = since.year().max(LAST_IRREGULAR_YEAR).saturating_add(YEARS_TO_BE_SURE);
    let changes = zone.following(scan_from).map(|change| Change::at(zone, change.timestamp()));

    let mut runs: Vec<Run> = Vec::new();
    for change in changes.take_while(|change| change.local.year() <= last_year) {
        if !runs.iter_mut().rev().any(|run| run.extend(&change)) {
            runs.push(Run::new(change));
        }
    }
    if runs.first().is_none_or(|run| run.first.at > needed_from) {
        runs.insert(0, Run::new(Change::at(zone, scan_from)));
    }

    out.add("BEGIN", "VTIMEZONE");
    out.add("TZID", name);
    for run in runs {
        run.write(out, last_year);
    }
    out.add("END", "VTIMEZONE");
}

#[derive(Clone)]
struct Change {
    at: Timestamp,
    /// What the clock showed just as it was changed.
    local: DateTime,
    effect: Effect,
}

#[derive(Clone, PartialEq)]
struct Effect {
    from: Offset,
    to: Offset,
    is_daylight: bool,
    abbreviation: String,
}

impl Change {
    fn at(zone: &TimeZone, at: Timestamp) -> Self {
        let from = zone.to_offset(at.checked_sub(SignedDuration::from_secs(1)).unwrap_or(at));
        let after = zone.to_offset_info(at);
        let abbreviation = after.abbreviation().to_owned();
        let effect = Effect { from, to: after.offset(), is_daylight: after.dst().is_dst(), abbreviation };
        Self { at, local: from.to_datetime(at), effect }
    }

    fn is_in_last_week(&self) -> bool {
        self.local.days_in_month() - self.local.day() < 7
    }
}

/// The same change in consecutive years, on one weekday within one seven-day stretch of a month.
struct Run {
    first: Change,
    last: Change,
    earliest_day: i8,
    latest_day: i8,
    in_last_week: bool,
}

impl Run {
    fn new(change: Change) -> Self {
        let day = change.local.day();
        let in_last_week = change.is_in_last_week();
        Self { first: change.clone(), last: change, earliest_day: day, latest_day: day, in_last_week }
    }

    /// Takes `change` in if it continues the run.
    fn extend(&mut self, change: &Change) -> bool {
        let last = self.last.local;
        let next = change.local;
        let earliest_day = self.earliest_day.min(next.day());
        let latest_day = self.latest_day.max(next.day());
        let in_last_week = self.in_last_week && change.is_in_last_week();
        let continues = next.year() == last.year() + 1
            && change.effect == self.last.effect
            && (next.month(), next.weekday(), next.time()) == (last.month(), last.weekday(), last.time())
            && (in_last_week || latest_day - earliest_day < 7);
        if continues {
            *self = Self { first: self.first.clone(), last: change.clone(), earliest_day, latest_day, in_last_week };
        }
        continues
    }

    fn write(&self, out: &mut Lines, last_year: i16) {
        let Change { local, effect, .. } = &self.first;
        let kind = if effect.is_daylight { "DAYLIGHT" } else { "STANDARD" };
        out.add("BEGIN", kind);
        out.add("DTSTART", local.strftime(LOCAL_TIME).to_string());
        out.add("TZOFFSETFROM", offset_text(effect.from));
        out.add("TZOFFSETTO", offset_text(effect.to));
        out.add("TZNAME", &effect.abbreviation);
        let years = self.last.local.year() - local.year() + 1;
        if years > 1 {
            let goes_on = self.last.local.year() == last_year && years >= YEARS_TO_BE_SURE;
            // Some readers take UNTIL for local time, and east of Greenwich would miss the last change.
            let until = self.last.at.max(place(self.last.local, &TimeZone::UTC));
            let until = if goes_on { String::new() } else { format!(";UNTIL={}", utc(until)) };
            out.add("RRULE", format!("FREQ=YEARLY;BYMONTH={};{}{until}", local.month(), self.days()));
        }
        out.add("END", kind);
    }

    fn days(&self) -> String {
        let weekday = Rule::weekday_code(self.first.local.weekday());
        let week_of = |day: i8| (day + 6) / 7;
        if self.in_last_week {
            format!("BYDAY=-1{weekday}")
        } else if week_of(self.earliest_day) == week_of(self.latest_day) {
            format!("BYDAY={}{weekday}", week_of(self.earliest_day))
        } else {
            let days: Vec<_> = (self.earliest_day..=self.latest_day).map(|day| day.to_string()).collect();
            format!("BYMONTHDAY={};BYDAY={weekday}", days.join(","))
        }
    }
}

fn offset_text(offset: Offset) -> String {
    let sign = if offset.is_negative() { '-' } else { '+' };
    let seconds = offset.seconds().abs();
    let text = format!("{sign}{:02}{:02}", seconds / 3600, seconds / 60 % 60);
    if seconds % 60 == 0 { text } else { format!("{text}{:02}", seconds % 60) }
}
