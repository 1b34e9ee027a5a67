//! Splitting a series, and following its occurrences into a changed one.

use std::collections::BTreeMap;

use jiff::civil::Date;

use super::{End, Exception, Frequency, Rule, Schedule, Slot, add_days, days_between};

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

    /// With the occurrence on `day` at `slot`, and each other moved as far and made as long. `None` if no rule says so.
    pub fn moved(&self, day: Date, slot: Slot) -> Option<Self> {
        let days = days_between(day, slot.day());
        let zone = self.zone.clone();
        let first = slot.on(add_days(self.first.day(), days));
        let mut moved = match &self.rule {
            Some(rule) => Self::ruled(zone, first, rule.moved(days)?),
            None => Self::once(zone, first),
        };
        let shift = slot.start.duration_since(self.first.on(day).start);
        for (other, exception) in &self.exceptions {
            let own = exception.slot.filter(|_| *other != day && !slot.all_day);
            let own = own.map(|own| slot.starting(own.start.saturating_add(shift)));
            moved.exceptions.insert(add_days(*other, days), Exception { slot: own, ..exception.clone() });
        }
        Some(moved)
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

impl Rule {
    /// The rule whose days are all so many later. Months differ in length, so only days and weeks can be moved.
    fn moved(&self, days: i64) -> Option<Self> {
        let is_even = matches!(self.frequency, Frequency::Daily | Frequency::Weekly)
            && self.months.is_empty()
            && self.month_days.is_empty();
        if days != 0 && !is_even {
            return None;
        }
        let mut rule = self.clone();
        for day in &mut rule.weekdays {
            day.weekday = day.weekday.wrapping_add(days);
        }
        rule.weekdays.sort_by_key(|day| day.weekday.to_monday_zero_offset());
        if rule.weekdays.len() > 1 {
            rule.week_start = rule.week_start.wrapping_add(days);
        }
        if let End::Until(last) = &mut rule.end {
            *last = add_days(*last, days);
        }
        Some(rule)
    }
}
