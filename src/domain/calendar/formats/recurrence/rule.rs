//! A recurrence rule, and how it is written. rrule's own printer turns `1SU` into `SU`.

use std::fmt::{self, Display};

use jiff::civil::{Date, Weekday};

pub(super) const WEEKDAY_CODES: [(&str, Weekday); 7] = [
    ("MO", Weekday::Monday),
    ("TU", Weekday::Tuesday),
    ("WE", Weekday::Wednesday),
    ("TH", Weekday::Thursday),
    ("FR", Weekday::Friday),
    ("SA", Weekday::Saturday),
    ("SU", Weekday::Sunday),
];

/// An RFC 5545 rule that picks days. The time of day is the series'.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub frequency: Frequency,
    pub end: End,
    pub(super) interval: u16,
    pub(super) months: Vec<i16>,
    pub(super) week_numbers: Vec<i16>,
    pub(super) year_days: Vec<i16>,
    pub(super) month_days: Vec<i16>,
    pub(super) weekdays: Vec<RuleWeekday>,
    pub(super) positions: Vec<i16>,
    pub(super) week_start: Weekday,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frequency {
    Daily,
    Weekly,
    Monthly,
    Yearly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Never,
    Count(u32),
    /// Through this local day, however `UNTIL` was written, so that a new start time keeps the last occurrence.
    Until(Date),
}

/// Every such weekday, or only the `nth` of the month or year, counted from the end if negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct RuleWeekday {
    pub nth: Option<i16>,
    pub weekday: Weekday,
}

impl Rule {
    pub fn ending(&self, end: End) -> Self {
        Self { end, ..self.clone() }
    }

    /// Whether a numbered weekday counts within the month rather than the year.
    pub(super) fn counts_in_month(&self) -> bool {
        self.frequency == Frequency::Monthly || !self.months.is_empty()
    }

    /// How often a weekday can come in the month or year that it is numbered in.
    pub(super) fn most_weeks(&self) -> i16 {
        if self.counts_in_month() { 5 } else { 53 }
    }

    /// Whether the rule picks its days itself, rather than repeat the start's.
    pub(super) fn names_days(&self) -> bool {
        !(self.weekdays.is_empty() && self.month_days.is_empty() && self.year_days.is_empty())
    }

    pub fn weekday_code(weekday: Weekday) -> &'static str {
        WEEKDAY_CODES.iter().find(|(_, known)| *known == weekday).map_or("", |(code, _)| code)
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.frequency {
            Frequency::Daily => "FREQ=DAILY",
            Frequency::Weekly => "FREQ=WEEKLY",
            Frequency::Monthly => "FREQ=MONTHLY",
            Frequency::Yearly => "FREQ=YEARLY",
        })?;
        if self.interval != 1 {
            write!(f, ";INTERVAL={}", self.interval)?;
        }
        write_list(f, "BYMONTH", &self.months)?;
        write_list(f, "BYWEEKNO", &self.week_numbers)?;
        write_list(f, "BYYEARDAY", &self.year_days)?;
        write_list(f, "BYMONTHDAY", &self.month_days)?;
        write_list(f, "BYDAY", &self.weekdays)?;
        write_list(f, "BYSETPOS", &self.positions)?;
        if self.week_start != Weekday::Monday {
            write!(f, ";WKST={}", Self::weekday_code(self.week_start))?;
        }
        match self.end {
            End::Never => Ok(()),
            End::Count(count) => write!(f, ";COUNT={count}"),
            End::Until(day) => write!(f, ";UNTIL={}", day.strftime("%Y%m%d")),
        }
    }
}

impl Display for RuleWeekday {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(nth) = self.nth {
            nth.fmt(f)?;
        }
        f.write_str(Rule::weekday_code(self.weekday))
    }
}

fn write_list(f: &mut fmt::Formatter<'_>, name: &str, values: &[impl Display]) -> fmt::Result {
    let Some((first, rest)) = values.split_first() else { return Ok(()) };
    write!(f, ";{name}={first}")?;
    rest.iter().try_for_each(|value| write!(f, ",{value}"))
}
