//! A DATE or DATE-TIME as RFC 5545 writes it.

use jiff::{
    civil::{Date, DateTime, Time},
    tz::TimeZone,
};

use super::place;

#[derive(Clone, Debug)]
pub enum Moment {
    Day(Date),
    /// The same reading of the clock in whichever zone it is used.
    Floating(DateTime),
    Zoned(DateTime, TimeZone),
}

impl Moment {
    /// Reads `20270314`, `20270314T100000` or `20270314T150000Z`, also with the separators of ISO 8601.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().to_ascii_uppercase().replace(['-', ':'], "");
        let (text, is_utc) = text.strip_suffix('Z').map_or((text.as_str(), false), |rest| (rest, true));
        let (day, time) = text.split_once('T').map_or((text, None), |(day, time)| (day, Some(time)));
        let day = digits(day, 8)?;
        let day = Date::new((day / 10_000) as i16, (day / 100 % 100) as i8, (day % 100) as i8).ok()?;
        let Some(time) = time else { return Some(Self::Day(day)) };
        let time = digits(time, 6).or_else(|| Some(digits(time, 4)? * 100))?;
        let second = if time % 100 == 60 { 59 } else { time % 100 };
        let at = day.to_datetime(Time::new((time / 10_000) as i8, (time / 100 % 100) as i8, second as i8, 0).ok()?);
        Some(if is_utc { Self::Zoned(at, TimeZone::UTC) } else { Self::Floating(at) })
    }

    /// The digits as they were written, whatever their zone.
    pub fn written(&self) -> DateTime {
        match self {
            Self::Day(day) => day.to_datetime(Time::midnight()),
            Self::Floating(at) | Self::Zoned(at, _) => *at,
        }
    }

    /// What a clock in `zone` shows at this moment.
    pub fn on_clock_in(&self, zone: &TimeZone) -> DateTime {
        match self {
            Self::Zoned(at, own) if own.iana_name() != zone.iana_name() => zone.to_datetime(place(*at, own)),
            _ => self.written(),
        }
    }

    /// The day meant, for an all-day series. Exchange writes local midnight in UTC; others add a time to the day.
    pub fn whole_day_in(&self, zone: &TimeZone) -> Date {
        let local = self.on_clock_in(zone);
        let is_edge_of_day = matches!((local.hour(), local.minute()), (0, 0) | (23, 59));
        if is_edge_of_day { local.date() } else { self.written().date() }
    }
}

fn digits(text: &str, length: usize) -> Option<i32> {
    (text.len() == length && text.bytes().all(|byte| byte.is_ascii_digit())).then(|| text.parse().ok())?
}
