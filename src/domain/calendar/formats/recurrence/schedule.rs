//! All the times of one event: its first, its rule, and the days that differ.

use std::collections::BTreeMap;

use jiff::{Timestamp, civil::Date, tz::TimeZone};

use super::{End, Rule, RuleError, Slot, add_days, days_between, parse::MAX_LENGTH};

#[derive(Clone, Debug, PartialEq)]
pub struct Schedule {
    pub zone: TimeZone,
    /// Always on a day that the rule gives, since apps disagree about a start that is not.
    pub first: Slot,
    pub rule: Option<Rule>,
    /// No day of the rule is later. It is kept so that `COUNT` is counted once, not on each read.
    pub last_day: Date,
    /// By the day that names the occurrence: one that the rule gives, or an extra one.
    pub exceptions: BTreeMap<Date, Exception>,
}

/// How one occurrence differs from its series. Empty text hides the series' text.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct Exception {
    /// Whether the day is one that the rule does not give.
    pub extra: bool,
    pub cancelled: bool,
    pub slot: Option<Slot>,
    pub title: Option<String>,
    pub description: Option<String>,
    pub location: Option<String>,
}

/// When one occurrence is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    /// The day that the series gave it, kept if it is moved.
    pub day: Date,
    pub slot: Slot,
    pub starts_at: Timestamp,
    pub ends_at: Timestamp,
    pub cancelled: bool,
}

impl Timing {
    fn overlaps(&self, from: Timestamp, to: Timestamp) -> bool {
        self.starts_at < to && (self.ends_at > from || self.starts_at >= from)
    }
}

impl Schedule {
    pub fn once(zone: TimeZone, slot: Slot) -> Self {
        Self { zone, first: slot, rule: None, last_day: slot.day(), exceptions: BTreeMap::new() }
    }

    /// A series whose first occurrence is the earliest that `rule` gives from the start of `slot` on.
    pub fn repeating(zone: TimeZone, slot: Slot, rule: &str) -> Result<Self, RuleError> {
        if rule.len() > MAX_LENGTH {
            return Err(RuleError::Malformed);
        }
        let (rule, time) = Rule::parse(rule, slot, &zone)?;
        let mut starts = rule.days(slot.day(), slot.day()).map(|day| day.to_datetime(time));
        let start = starts.find(|start| *start >= slot.start).ok_or(RuleError::NeverMatches)?;
        let schedule = Self::ruled(zone, slot.starting(start), rule);
        if schedule.last_day < start.date() { Err(RuleError::EndsBeforeStart) } else { Ok(schedule) }
    }

    /// A series whose `first` is known to be on a day of its rule.
    pub fn ruled(zone: TimeZone, first: Slot, rule: Rule) -> Self {
        let last_day = match rule.end {
            End::Never => None,
            End::Until(day) => Some(day),
            End::Count(count) => rule.days(first.day(), first.day()).nth(count.saturating_sub(1) as usize),
        };
        Self { last_day: last_day.unwrap_or(Date::MAX), rule: Some(rule), ..Self::once(zone, first) }
    }

    pub fn is_recurring(&self) -> bool {
        self.rule.is_some() || self.extra_days().next().is_some()
    }

    pub fn extra_days(&self) -> impl Iterator<Item = Date> {
        self.exceptions.iter().filter(|(_, exception)| exception.extra).map(|(day, _)| *day)
    }

    /// The days from `from` through `to` that the rule gives; without a rule, the first day alone.
    pub fn regular_days(&self, from: Date, to: Date) -> impl Iterator<Item = Date> + use<> {
        let start = self.first.day();
        let to = to.min(self.last_day);
        let ruled = self.rule.as_ref().filter(|_| from.max(start) <= to).map(|rule| rule.days(start, from));
        let only = (self.rule.is_none() && from <= start).then_some(start);
        ruled.into_iter().flatten().chain(only).take_while(move |day| *day <= to)
    }

    pub fn is_regular(&self, day: Date) -> bool {
        self.regular_days(day, day).next().is_some()
    }

    /// The occurrence that `day` names, even if it is cancelled.
    pub fn on(&self, day: Date) -> Option<Timing> {
        (self.exceptions.contains_key(&day) || self.is_regular(day)).then(|| self.occurrence(day))
    }

    /// What overlaps `[from, to)` and is not cancelled, by start. One of no length counts where it starts.
    pub fn between(&self, from: Timestamp, to: Timestamp) -> Vec<Timing> {
        // The day's margin is for clock changes.
        let reach = days_between(self.first.day(), self.first.end.date()) + 1;
        let earliest = add_days(self.zone.to_datetime(from).date(), -reach);
        let mut found: Vec<_> = self
            .regular_days(earliest, self.zone.to_datetime(to).date())
            .filter(|day| !self.exceptions.contains_key(day))
            .chain(self.exceptions.keys().copied())
            .map(|day| self.occurrence(day))
            .filter(|it| !it.cancelled && it.overlaps(from, to))
            .collect();
        found.sort_by_key(|it| (it.starts_at, it.day));
        found
    }

    /// What [`Self::between`] leaves out for being cancelled.
    pub fn cancelled_between(&self, from: Timestamp, to: Timestamp) -> impl Iterator<Item = Timing> {
        let days = self.exceptions.iter().filter(|(_, exception)| exception.cancelled).map(|(day, _)| *day);
        days.map(|day| self.occurrence(day)).filter(move |it| it.overlaps(from, to))
    }

    /// The exception for `day`, made if there is none. On a day that the rule does not give, it adds an occurrence.
    pub fn exception(&mut self, day: Date) -> &mut Exception {
        let extra = !self.exceptions.contains_key(&day) && !self.is_regular(day);
        self.exceptions.entry(day).or_insert(Exception { extra, ..Exception::default() })
    }

    /// The first and last days that the occurrence named by `day` touches, where the series puts it or where it is now.
    pub fn reach_of(&self, day: Date) -> (Date, Date) {
        let regular = self.first.on(day);
        let actual = self.exceptions.get(&day).and_then(|exception| exception.slot).unwrap_or(regular);
        (day.min(actual.day()), regular.end.max(actual.end).date())
    }

    /// The first and last days that any occurrence touches.
    pub fn reach(&self) -> (Date, Date) {
        let days = self.exceptions.keys().copied().chain([self.last_day]);
        days.map(|day| self.reach_of(day))
            .fold(self.reach_of(self.first.day()), |(first, last), (from, to)| (first.min(from), last.max(to)))
    }

    fn occurrence(&self, day: Date) -> Timing {
        let exception = self.exceptions.get(&day);
        let slot = exception.and_then(|exception| exception.slot).unwrap_or_else(|| self.first.on(day));
        let (starts_at, ends_at) = slot.placed(&self.zone);
        Timing { day, slot, starts_at, ends_at, cancelled: exception.is_some_and(|exception| exception.cancelled) }
    }
}
