//! A start and an end on the wall clock.

use jiff::{
    SignedDuration, Timestamp,
    civil::{Date, DateTime, Time},
    tz::TimeZone,
};

use super::{YEARS, days_between};

const MAX_DAYS: i64 = 3660;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Slot {
    pub start: DateTime,
    /// Exclusive.
    pub end: DateTime,
    pub all_day: bool,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum SlotError {
    #[error("must be in the years 1000 to 9000")]
    StartOutOfRange,
    #[error("must be midnight for an all-day event")]
    StartNotMidnight,
    #[error("must be a later midnight for an all-day event: a one-day event ends at the next one")]
    EndNotMidnight,
    #[error("must not be before the start")]
    EndBeforeStart,
    #[error("must be within ten years of the start")]
    TooLong,
}

impl SlotError {
    /// Which of the two times is at fault.
    pub fn field(&self) -> &'static str {
        if matches!(self, Self::StartOutOfRange | Self::StartNotMidnight) { "start" } else { "end" }
    }
}

impl Slot {
    pub fn new(start: DateTime, end: DateTime, all_day: bool) -> Result<Self, SlotError> {
        if !YEARS.contains(&start.year()) {
            Err(SlotError::StartOutOfRange)
        } else if end < start {
            Err(SlotError::EndBeforeStart)
        } else if all_day && start.time() != Time::midnight() {
            Err(SlotError::StartNotMidnight)
        } else if all_day && (end.time() != Time::midnight() || end == start) {
            Err(SlotError::EndNotMidnight)
        } else if days_between(start.date(), end.date()) > MAX_DAYS {
            Err(SlotError::TooLong)
        } else {
            Ok(Self { start, end, all_day })
        }
    }

    pub fn day(self) -> Date {
        self.start.date()
    }

    pub fn length(self) -> SignedDuration {
        self.end.duration_since(self.start)
    }

    pub fn starting(self, start: DateTime) -> Self {
        Self { start, end: start.saturating_add(self.length()), ..self }
    }

    /// The same times on another day.
    pub fn on(self, day: Date) -> Self {
        self.starting(day.to_datetime(self.start.time()))
    }

    /// The instants at which it starts and ends in `zone`.
    pub fn placed(self, zone: &TimeZone) -> (Timestamp, Timestamp) {
        (place(self.start, zone), place(self.clear_of_gaps(zone).end, zone))
    }

    /// A start that a clock change pushes forward takes its end along, which might otherwise come first.
    pub fn clear_of_gaps(self, zone: &TimeZone) -> Self {
        if self.all_day { self } else { self.starting(zone.to_datetime(place(self.start, zone))) }
    }
}

/// The instant at which a clock in `zone` shows `time`: later by the gap if it never does, the first if it does twice.
pub fn place(time: DateTime, zone: &TimeZone) -> Timestamp {
    zone.to_timestamp(time).unwrap_or(if time.year() < 0 { Timestamp::MIN } else { Timestamp::MAX })
}
