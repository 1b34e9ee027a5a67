//! Instants, days and wall-clock times, as the database and the API write them.
//!
//! Each wraps a jiff type and derefs to it. Instants are stored as microseconds and the others as ISO 8601 text,
//! so both engines order them alike.

use std::{
    fmt,
    ops::{Add, Deref, Sub},
    str::FromStr,
};

use async_graphql::{InputValueError, InputValueResult, Scalar, ScalarType, Value};
use jiff::{SignedDuration, Timestamp, civil, tz::TimeZone};
use serde::{Deserialize, Serialize};

use super::column::stored_as;

/// Input stays within these years, which leaves room for any arithmetic on it.
const YEARS: std::ops::RangeInclusive<i16> = 1000..=9000;

macro_rules! time_scalar {
    ($(#[$doc:meta])* $name:ident($inner:ty) as $scalar:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub $inner);

        impl Deref for $name {
            type Target = $inner;

            fn deref(&self) -> &$inner {
                &self.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        $(#[$doc])*
        #[Scalar(name = $scalar)]
        impl ScalarType for $name {
            fn parse(value: Value) -> InputValueResult<Self> {
                match value {
                    Value::String(text) => text.parse().map_err(InputValueError::custom),
                    other => Err(InputValueError::expected_type(other)),
                }
            }

            fn to_value(&self) -> Value {
                Value::String(self.to_string())
            }
        }
    };
}

time_scalar! {
    /// A moment in RFC 3339. Any offset is read, and UTC is written: `2027-03-14T15:00:00Z`.
    Instant(Timestamp) as "DateTime"
}
time_scalar! {
    /// A day of the calendar: `2027-03-14`.
    Day(civil::Date) as "Date"
}
time_scalar! {
    /// What a clock on the wall shows, with no zone or offset: `2027-03-14T10:00:00`.
    WallTime(civil::DateTime) as "LocalDateTime"
}

stored_as!(Instant => i64, |instant| instant.as_microsecond(), |micros| Timestamp::from_microsecond(micros).map(Instant));
stored_as!(Day => String, |day| day.to_string(), |text| text.parse().map(Day));
stored_as!(WallTime => String, |time| time.to_string(), |text| text.parse().map(WallTime));

impl Instant {
    pub fn day_in(self, zone: &TimeZone) -> Day {
        Day(zone.to_datetime(self.0).date())
    }
}

impl From<Timestamp> for Instant {
    /// Drops what the database would, so that an instant equals its stored self.
    fn from(timestamp: Timestamp) -> Self {
        Self(Timestamp::from_microsecond(timestamp.as_microsecond()).unwrap_or(timestamp))
    }
}

impl Add<SignedDuration> for Instant {
    type Output = Self;

    fn add(self, duration: SignedDuration) -> Self {
        let bound = if duration.is_negative() { Timestamp::MIN } else { Timestamp::MAX };
        self.0.checked_add(duration).unwrap_or(bound).into()
    }
}

impl Sub<SignedDuration> for Instant {
    type Output = Self;

    fn sub(self, duration: SignedDuration) -> Self {
        self.add(duration.checked_neg().unwrap_or(SignedDuration::MAX))
    }
}

impl FromStr for Instant {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let timestamp =
            text.parse::<Timestamp>().ok().filter(|at| YEARS.contains(&TimeZone::UTC.to_datetime(*at).year()));
        timestamp
            .map(Self::from)
            .ok_or("must be a time with an offset, as 2027-03-14T15:00:00Z, in the years 1000 to 9000")
    }
}

impl FromStr for Day {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let date = civil::Date::strptime("%Y-%m-%d", text).ok().filter(|date| YEARS.contains(&date.year()));
        date.map(Self).ok_or("must be a real day, as 2027-03-14, in the years 1000 to 9000")
    }
}

impl FromStr for WallTime {
    type Err = &'static str;

    /// jiff's own parser would drop an offset in silence, and put the event at the wrong hour.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        ["%Y-%m-%dT%H:%M:%S%.f", "%Y-%m-%dT%H:%M"]
            .iter()
            .find_map(|format| civil::DateTime::strptime(format, text).ok())
            .filter(|time| YEARS.contains(&time.year()))
            .and_then(|time| time.with().subsec_nanosecond(0).build().ok())
            .map(Self)
            .ok_or("must be a local time with no zone or offset, as 2027-03-14T10:00:00, in the years 1000 to 9000")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_instant_is_read_at_any_offset_and_written_in_utc() {
        assert_eq!("2027-03-14T10:00:00-05:00".parse::<Instant>().unwrap().to_string(), "2027-03-14T15:00:00Z");
        assert!("2027-03-14T10:00:00".parse::<Instant>().is_err());
    }

    #[test]
    fn a_wall_time_refuses_an_offset_rather_than_drop_it() {
        assert_eq!("2027-03-14T10:00".parse::<WallTime>().unwrap().to_string(), "2027-03-14T10:00:00");
        assert_eq!("2027-03-14T10:00:00".parse::<WallTime>().unwrap().to_string(), "2027-03-14T10:00:00");
        for text in ["2027-03-14T10:00:00Z", "2027-03-14T10:00:00+02:00", "2027-03-14", "9999-01-01T00:00:00"] {
            assert!(text.parse::<WallTime>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_day_must_exist() {
        assert!("2027-02-29".parse::<Day>().is_err());
        assert!("2027-02-28T00:00:00Z".parse::<Day>().is_err());
    }
}
