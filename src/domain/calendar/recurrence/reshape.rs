//! Splitting a series, and following its occurrences into a changed one.

use std::collections::BTreeMap;

use jiff::civil::Date;

use super::{End, Exception, Frequency, Schedule, add_days, days_between};

impl Schedule {
    /// The occurrences named by days before `day`, and the rest. A `COUNT` is shared between the two.
    pub fn split(&self, day: Date) -> (Option<Self>, Option<Self>) {
        let eve = add_days(day, -1);
        let ends = self.rule.as_ref().map(|rule| match rule.end {
            End::Count(count) => {
                let used = self.regular_days(Date::MIN, eve).count() as u32;
                (End::Count(used), End::Count(count.saturating_sub(used)))
            }
            end => (End::Until(eve.min(self.last_day)), end),
        });
        let mut earlier = self.exceptions.clone();
        let later = earlier.split_off(&day);
        (
            self.part(self.regular_days(Date::MIN, eve).next(), ends.map(|ends| ends.0), earlier),
            self.part(self.regular_days(day, Date::MAX).next(), ends.map(|ends| ends.1), later),
        )
    }

    fn part(&self, first: Option<Date>, end: Option<End>, mut exceptions: BTreeMap<Date, Exception>) -> Option<Self> {
        let zone = self.zone.clone();
        let part = match (first, self.rule.as_ref().zip(end)) {
            (Some(first), Some((rule, end))) => Self::ruled(zone, self.first.on(first), rule.ending(end)),
            (Some(only), None) => Self::once(zone, self.first.on(only)),
            (None, _) => {
                // Only extra days are left, and the first of them becomes the start.
                let mut first = exceptions.first_entry()?;
                first.get_mut().extra = false;
                Self::once(zone, self.first.on(*first.key()))
            }
        };
        exceptions.retain(|_, exception| *exception != Exception::default());
        Some(Self { exceptions, ..part })
    }

    /// The day that names, in `changed`, the occurrence that `day` names here. No two days get the same answer.
    ///
    /// A day that both give stays. Another goes as far as the start went, or in a monthly series to that month's one
    /// day, provided that no occurrence was there already.
    pub fn follow(&self, day: Date, changed: &Self) -> Option<Date> {
        if changed.is_regular(day) || self.exceptions.get(&day).is_some_and(|exception| exception.extra) {
            return Some(day);
        }
        let is_monthly = |it: &Self| it.rule.as_ref().is_some_and(|rule| rule.frequency == Frequency::Monthly);
        let only_of_month = |it: &Self| {
            let mut days = it.regular_days(day.first_of_month(), day.last_of_month());
            days.next().filter(|_| days.next().is_none())
        };
        let moved = if is_monthly(self) && is_monthly(changed) {
            only_of_month(self).and(only_of_month(changed))?
        } else {
            add_days(day, days_between(self.first.day(), changed.first.day()))
        };
        (self.is_regular(day) && changed.is_regular(moved) && self.on(moved).is_none()).then_some(moved)
    }

    /// Gives `changed` the exceptions whose occurrences it still has, and counts the others.
    pub fn hand_exceptions_to(&self, changed: &mut Self) -> usize {
        let mut stranded = 0;
        for (day, exception) in &self.exceptions {
            match self.follow(*day, changed) {
                Some(day) => {
                    changed.exceptions.insert(day, Exception { extra: !changed.is_regular(day), ..exception.clone() });
                }
                None => stranded += usize::from(!exception.cancelled),
            }
        }
        changed.exceptions.retain(|_, exception| *exception != Exception::default());
        stranded
    }
}
