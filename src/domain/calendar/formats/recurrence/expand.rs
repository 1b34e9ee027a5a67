//! The days that a rule gives. rrule finds them; this starts it near the day wanted and bounds its search.

use std::{collections::VecDeque, iter};

use chrono::{Datelike, Month, TimeZone};
use jiff::civil::{Date, Weekday};
use rrule::{NWeekday, RRule, RRuleSet, Tz};

use super::{Frequency, Rule, add_days, days_between, rule::RuleWeekday};

/// The Gregorian calendar repeats itself, weekdays included, after this many years.
const CYCLE_YEARS: i32 = 400;
/// rrule searches until the year 10000, whatever `UNTIL` says. Moved by whole cycles to just before this year, a rule
/// gives the same days, and a search for one that never comes ends after 100 to 500 years.
const LATEST_SEARCH_YEAR: i32 = 9900;

impl Rule {
    /// The days from `from` on, for at least a century, of a series that began on `start`. The rule's end is not applied.
    pub fn days(&self, start: Date, from: Date) -> impl Iterator<Item = Date> + use<> {
        let from = from.max(start);
        let anchor = self.period_of(start, from);
        let shift = (LATEST_SEARCH_YEAR - i32::from(anchor.year())) / CYCLE_YEARS * CYCLE_YEARS;
        let in_month = self.counts_in_month();
        let doubtful = self.first_only_if_most();
        // rrule would count the doubtful days among the positions, so with those it is not asked to choose.
        let (early, late) = if doubtful.is_empty() {
            (self.positions.clone(), Vec::new())
        } else {
            (Vec::new(), self.positions.clone())
        };
        let days = self
            .engine(start, anchor, shift, &early)
            .into_iter()
            .flat_map(|engine| (&engine).into_iter())
            .map_while(move |at| Date::new((at.year() - shift) as i16, at.month() as i8, at.day() as i8).ok())
            .filter(move |day| !(doubtful.contains(&day.weekday()) && is_first_of_fewer(*day, in_month)));
        at_positions(days, late, self.frequency == Frequency::Monthly).skip_while(move |day| *day < from)
    }

    /// rrule cannot count back to `-5SU`, so it is asked for `1SU`. These weekdays have no other claim to their first.
    fn first_only_if_most(&self) -> Vec<Weekday> {
        let most = self.most_weeks();
        let has = |weekday: Weekday, nth: Option<i16>| self.weekdays.contains(&RuleWeekday { nth, weekday });
        let furthest = self.weekdays.iter().filter(|day| day.nth == Some(-most)).map(|day| day.weekday);
        furthest.filter(|weekday| ![None, Some(1), Some(1 - most)].into_iter().any(|nth| has(*weekday, nth))).collect()
    }

    /// The first day of the latest day, week, month or year, not after `day`, that the interval does not skip.
    fn period_of(&self, start: Date, day: Date) -> Date {
        let latest = |periods: i64| periods - periods % i64::from(self.interval);
        let month_number = |day: Date| i64::from(day.year()) * 12 + i64::from(day.month()) - 1;
        let first_of = |month: i64| Date::new((month / 12) as i16, (month % 12 + 1) as i8, 1).unwrap_or(start);
        match self.frequency {
            Frequency::Daily => add_days(start, latest(days_between(start, day))),
            Frequency::Weekly => {
                let week = add_days(start, -i64::from(start.weekday().since(self.week_start)));
                add_days(week, 7 * latest(days_between(week, day) / 7))
            }
            Frequency::Monthly => first_of(month_number(start) + latest(month_number(day) - month_number(start))),
            Frequency::Yearly => first_of(12 * (i64::from(start.year()) + latest((day.year() - start.year()).into()))),
        }
    }

    /// `None` if rrule finds that the rule can match nothing.
    fn engine(&self, start: Date, anchor: Date, shift: i32, positions: &[i16]) -> Option<RRuleSet> {
        let narrow = |numbers: &[i16]| numbers.iter().map(|number| *number as i8).collect::<Vec<_>>();
        let mut months = narrow(&self.months);
        let mut month_days = narrow(&self.month_days);
        let mut weekdays = self.engine_weekdays();
        // What the rule leaves unsaid comes from the series' start, where rrule would take it from the anchor.
        if !self.names_days() {
            match self.frequency {
                Frequency::Daily => {}
                Frequency::Weekly => weekdays.push(NWeekday::Every(engine_weekday(start.weekday()))),
                Frequency::Monthly | Frequency::Yearly => month_days.push(start.day()),
            }
            if self.frequency == Frequency::Yearly && months.is_empty() {
                months.push(start.month());
            }
        }
        let months: Vec<_> = months.into_iter().filter_map(|month| Month::try_from(month as u8).ok()).collect();
        let frequency = match self.frequency {
            Frequency::Daily => rrule::Frequency::Daily,
            Frequency::Weekly => rrule::Frequency::Weekly,
            Frequency::Monthly => rrule::Frequency::Monthly,
            Frequency::Yearly => rrule::Frequency::Yearly,
        };
        // UTC keeps rrule's own zone data, which is older than ours, out of it.
        let year = i32::from(anchor.year()) + shift;
        let anchor = Tz::UTC.with_ymd_and_hms(year, anchor.month() as u32, anchor.day() as u32, 0, 0, 0).single()?;
        RRule::new(frequency)
            .interval(self.interval)
            .week_start(engine_weekday(self.week_start))
            .by_month(&months)
            .by_week_no(narrow(&self.week_numbers))
            .by_year_day(self.year_days.clone())
            .by_month_day(month_days)
            .by_weekday(weekdays)
            .by_set_pos(positions.iter().copied().map(i32::from).collect())
            .build(anchor)
            .ok()
    }

    /// rrule intersects plain and numbered weekdays where it should unite them, so a mix is numbered throughout.
    fn engine_weekdays(&self) -> Vec<NWeekday> {
        let is_numbered = self.weekdays.iter().any(|day| day.nth.is_some());
        let weeks = self.most_weeks();
        let mut all = Vec::new();
        for day in &self.weekdays {
            let weekday = engine_weekday(day.weekday);
            match day.nth {
                Some(nth) => all.push(NWeekday::Nth(if nth == -weeks { 1 } else { nth }, weekday)),
                None if is_numbered => all.extend((1..=weeks).map(|nth| NWeekday::Nth(nth, weekday))),
                None => all.push(NWeekday::Every(weekday)),
            }
        }
        all
    }
}

/// Of each month's or year's days, those at `positions`. With no positions, all of them.
fn at_positions(days: impl Iterator<Item = Date>, positions: Vec<i16>, monthly: bool) -> impl Iterator<Item = Date> {
    let period = move |day: &Date| (day.year(), monthly.then_some(day.month()));
    let mut days = days.fuse().peekable();
    let mut chosen = VecDeque::<Date>::new();
    iter::from_fn(move || {
        if positions.is_empty() {
            return days.next();
        }
        while chosen.is_empty() {
            let current = period(days.peek()?);
            let all: Vec<Date> = iter::from_fn(|| days.next_if(|day| period(day) == current)).collect();
            let is_wanted = |nth: i16| positions.contains(&nth) || positions.contains(&(nth - 1 - all.len() as i16));
            chosen.extend(all.iter().zip(1_i16..).filter(|(_, nth)| is_wanted(*nth)).map(|(day, _)| *day));
        }
        chosen.pop_front()
    })
}

/// Whether `day` is the first of its weekday in a month with only four of them, or in a year with only 52.
fn is_first_of_fewer(day: Date, in_month: bool) -> bool {
    if in_month {
        day.day() <= 7 && day.day() + 28 > day.days_in_month()
    } else {
        day.day_of_year() <= 7 && day.day_of_year() + 364 > day.days_in_year()
    }
}

fn engine_weekday(weekday: Weekday) -> chrono::Weekday {
    chrono::Weekday::try_from(weekday.to_monday_zero_offset() as u8).unwrap_or(chrono::Weekday::Mon)
}
