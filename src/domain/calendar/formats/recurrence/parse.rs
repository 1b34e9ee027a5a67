//! Reading and checking a rule. rrule's own parser accepts `INTERVAL=0` and panics on text that is not ASCII.

use std::{collections::BTreeMap, ops::RangeInclusive, str::FromStr};

use jiff::{
    civil::{Time, Weekday},
    tz::TimeZone,
};

use super::{
    End, Frequency, Moment, Rule, Slot, YEARS, add_days, place,
    rule::{RuleWeekday, WEEKDAY_CODES},
};
use heritage_platform::text::shorten;

pub(super) const MAX_LENGTH: usize = 2000;
const MAX_INTERVAL: u16 = 1000;
const MAX_COUNT: u32 = 10_000;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum RuleError {
    #[error("must be an RFC 5545 rule of at most {MAX_LENGTH} characters, as FREQ=WEEKLY;BYDAY=SU")]
    Malformed,
    #[error("has the part {0}, which is unknown or given twice")]
    StrayPart(String),
    #[error("needs {part} to be {wanted}")]
    BadValue { part: &'static str, wanted: String },
    #[error("must give at most one occurrence a day; make one event for each time of day")]
    TooFrequent,
    #[error("cannot have {0}")]
    Contradiction(&'static str),
    #[error("matches no day from the start on")]
    NeverMatches,
    #[error("ends before its first occurrence")]
    EndsBeforeStart,
}

impl Rule {
    /// Reads the rule of a series that starts at `first`, and the time of day that the two give it.
    pub fn parse(text: &str, first: Slot, zone: &TimeZone) -> Result<(Self, Time), RuleError> {
        let text = text.trim().to_ascii_uppercase();
        let mut parts = Parts::split(text.strip_prefix("RRULE:").unwrap_or(&text))?;
        let frequency = parts.frequency()?;
        let time = parts.time(first)?;
        let mut rule = Self {
            frequency,
            end: parts.end(first.starting(first.day().to_datetime(time)), zone)?,
            interval: parts.number("INTERVAL", 1..=MAX_INTERVAL)?.unwrap_or(1),
            months: parts.numbers("BYMONTH", 1..=12)?,
            week_numbers: parts.numbers("BYWEEKNO", -53..=53)?,
            year_days: parts.numbers("BYYEARDAY", -366..=366)?,
            month_days: parts.numbers("BYMONTHDAY", -31..=31)?,
            weekdays: parts.weekdays()?,
            positions: parts.numbers("BYSETPOS", -366..=366)?,
            week_start: parts.read("WKST", || "a weekday, as SU".into(), weekday)?.unwrap_or(Weekday::Monday),
        };
        parts.finish()?;
        if !rule.week_numbers.is_empty() && !rule.names_days() {
            // Apps disagree on whether a bare week number means one day or seven, so say which.
            rule.weekdays.push(RuleWeekday { nth: None, weekday: first.day().weekday() });
        }
        rule.contradiction().map_or(Ok((rule, time)), |what| Err(RuleError::Contradiction(what)))
    }

    fn contradiction(&self) -> Option<&'static str> {
        let mut nths = self.weekdays.iter().filter_map(|day| day.nth).peekable();
        let possible_nths = -self.most_weeks()..=self.most_weeks();
        let is_short = matches!(self.frequency, Frequency::Daily | Frequency::Weekly);
        let has_week_numbers = !self.week_numbers.is_empty();
        if self.frequency != Frequency::Yearly && (has_week_numbers || !self.year_days.is_empty()) {
            Some("BYWEEKNO or BYYEARDAY unless FREQ is YEARLY")
        } else if self.frequency == Frequency::Weekly && !self.month_days.is_empty() {
            Some("BYMONTHDAY when FREQ is WEEKLY")
        } else if nths.peek().is_some() && (is_short || has_week_numbers) {
            Some("a numbered BYDAY, as 1SU, when FREQ is DAILY or WEEKLY or beside BYWEEKNO")
        } else if nths.any(|nth| !possible_nths.contains(&nth)) {
            Some("a BYDAY numbered outside -5 to 5 in a month")
        } else if !self.positions.is_empty() && !self.names_days() && self.months.is_empty() {
            Some("BYSETPOS without another BY part to choose from")
        } else {
            None
        }
    }
}

/// The parts of a rule that have not been read yet.
struct Parts<'a>(BTreeMap<&'a str, &'a str>);

impl<'a> Parts<'a> {
    fn split(text: &'a str) -> Result<Self, RuleError> {
        let mut parts = BTreeMap::new();
        for part in text.split(';').filter(|part| !part.trim().is_empty()) {
            let (name, value) = part.split_once('=').ok_or(RuleError::Malformed)?;
            if parts.insert(name.trim(), value.trim()).is_some() {
                return Err(RuleError::StrayPart(shorten(name, 20)));
            }
        }
        Ok(Self(parts))
    }

    fn finish(self) -> Result<(), RuleError> {
        let is_harmless = |name: &str, value: &str| {
            name.starts_with("X-") || matches!((name, value), ("RSCALE", "GREGORIAN") | ("SKIP", "OMIT"))
        };
        let stray = self.0.into_iter().find(|(name, value)| !is_harmless(name, value));
        stray.map_or(Ok(()), |(name, _)| Err(RuleError::StrayPart(shorten(name, 20))))
    }

    fn read<T>(
        &mut self,
        part: &'static str,
        wanted: impl FnOnce() -> String,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<Option<T>, RuleError> {
        let value = self.0.remove(part);
        value.map(|value| parse(value).ok_or_else(|| RuleError::BadValue { part, wanted: wanted() })).transpose()
    }

    fn number<T>(&mut self, part: &'static str, range: RangeInclusive<T>) -> Result<Option<T>, RuleError>
    where
        T: FromStr + PartialOrd + std::fmt::Display,
    {
        let wanted = || format!("a number from {} to {}", range.start(), range.end());
        self.read(part, wanted, |text| text.parse().ok().filter(|number| range.contains(number)))
    }

    fn numbers(&mut self, part: &'static str, range: RangeInclusive<i16>) -> Result<Vec<i16>, RuleError> {
        let wanted = || format!("numbers from {} to {}, none of them 0", range.start(), range.end());
        let parse = |text: &str| text.split(',').map(|item| nonzero(item, &range)).collect::<Option<Vec<_>>>();
        let mut numbers = self.read(part, wanted, parse)?.unwrap_or_default();
        numbers.sort_by_key(|number| (number.is_negative(), *number));
        numbers.dedup();
        Ok(numbers)
    }

    fn frequency(&mut self) -> Result<Frequency, RuleError> {
        match self.0.remove("FREQ").ok_or(RuleError::Malformed)? {
            "DAILY" => Ok(Frequency::Daily),
            "WEEKLY" => Ok(Frequency::Weekly),
            "MONTHLY" => Ok(Frequency::Monthly),
            "YEARLY" => Ok(Frequency::Yearly),
            "HOURLY" | "MINUTELY" | "SECONDLY" => Err(RuleError::TooFrequent),
            _ => Err(RuleError::BadValue { part: "FREQ", wanted: "DAILY, WEEKLY, MONTHLY or YEARLY".into() }),
        }
    }

    fn weekdays(&mut self) -> Result<Vec<RuleWeekday>, RuleError> {
        let one = |item: &str| {
            let (nth, code) = item.split_at_checked(item.len().checked_sub(2)?)?;
            let nth = if nth.is_empty() { None } else { Some(nonzero(nth, &(-53..=53))?) };
            Some(RuleWeekday { nth, weekday: weekday(code)? })
        };
        let all = |text: &str| text.split(',').map(|item| one(item.trim())).collect::<Option<Vec<_>>>();
        let mut days = self.read("BYDAY", || "weekdays, as MO,WE or 1SU".into(), all)?.unwrap_or_default();
        days.sort_by_key(|day| (day.weekday.to_monday_zero_offset(), day.nth.map(|nth| (nth.is_negative(), nth))));
        days.dedup();
        Ok(days)
    }

    fn time(&mut self, first: Slot) -> Result<Time, RuleError> {
        let mut unit = |part, highest, own: i8| {
            if self.0.get(part).is_some_and(|value| value.contains(',')) {
                return Err(RuleError::TooFrequent);
            }
            Ok(self.number(part, 0..=highest)?.filter(|_| !first.all_day).unwrap_or(own))
        };
        let hour = unit("BYHOUR", 23, first.start.hour())?;
        let minute = unit("BYMINUTE", 59, first.start.minute())?;
        let second = unit("BYSECOND", 59, first.start.second())?;
        Time::new(hour, minute, second, 0).map_err(|_| RuleError::Malformed)
    }

    fn end(&mut self, first: Slot, zone: &TimeZone) -> Result<End, RuleError> {
        let count = self.number("COUNT", 1..=MAX_COUNT)?;
        let until = self.read("UNTIL", || "a day or a time, as 20270314 or 20270314T150000Z".into(), Moment::parse)?;
        Ok(match (count, until) {
            (Some(_), Some(_)) => return Err(RuleError::Contradiction("both COUNT and UNTIL")),
            (Some(count), None) => End::Count(count),
            (None, None) => End::Never,
            (None, Some(until)) if until.written().year() > *YEARS.end() => End::Never,
            (None, Some(Moment::Day(day))) => End::Until(day),
            (None, Some(until)) if first.all_day => End::Until(until.whole_day_in(zone)),
            (None, Some(until)) => {
                let until = until.on_clock_in(zone);
                let starts_in_time = place(first.on(until.date()).start, zone) <= place(until, zone);
                End::Until(add_days(until.date(), if starts_in_time { 0 } else { -1 }))
            }
        })
    }
}

fn weekday(code: &str) -> Option<Weekday> {
    WEEKDAY_CODES.iter().find(|(known, _)| *known == code).map(|(_, weekday)| *weekday)
}

fn nonzero(text: &str, range: &RangeInclusive<i16>) -> Option<i16> {
    text.trim().parse().ok().filter(|number| *number != 0 && range.contains(number))
}
