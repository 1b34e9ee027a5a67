//! When an event happens. Nothing here touches the database.
//!
//! A rule gives days, never instants. Each day gets the series' wall-clock time and is only then placed in the zone,
//! so a service stays at 10:00 when the clocks change. A day therefore names an occurrence.

mod expand;
mod moment;
mod parse;
mod reshape;
mod rule;
mod schedule;
mod slot;
mod words;

use jiff::{SignedDuration, civil::Date};

pub use self::{
    moment::Moment,
    parse::RuleError,
    rule::{End, Frequency, Rule},
    schedule::{Exception, Schedule, Timing},
    slot::{Slot, SlotError, place},
};

/// The years in which an event may lie, which leave room for any arithmetic on its times.
pub const YEARS: std::ops::RangeInclusive<i16> = 1000..=9000;

/// Stops at the ends of the calendar.
pub fn add_days(day: Date, days: i64) -> Date {
    day.saturating_add(SignedDuration::from_hours(days.saturating_mul(24)))
}

pub fn days_between(earlier: Date, later: Date) -> i64 {
    later.duration_since(earlier).as_hours() / 24
}
