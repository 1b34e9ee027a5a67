//! A schedule's repetition in English.

use jiff::civil::{Date, Weekday};

use super::{End, Frequency, Rule, Schedule, rule::RuleWeekday};

impl Schedule {
    /// As "Every month on the first Sunday, 10 times". `None` for an event that happens once.
    pub fn in_words(&self) -> Option<String> {
        let extras = self.extra_days().count();
        match (&self.rule, extras) {
            (None, 0) => None,
            (None, _) => Some(format!("On {} chosen days", extras + 1)),
            (Some(rule), 0) => Some(rule.in_words(self.first.day())),
            (Some(rule), 1) => Some(format!("{}, and on 1 other day", rule.in_words(self.first.day()))),
            (Some(rule), _) => Some(format!("{}, and on {extras} other days", rule.in_words(self.first.day()))),
        }
    }
}

impl Rule {
    fn in_words(&self, start: Date) -> String {
        let unit = match self.frequency {
            Frequency::Daily => "day",
            Frequency::Weekly => "week",
            Frequency::Monthly => "month",
            Frequency::Yearly => "year",
        };
        let mut words = match self.interval {
            1 => format!("Every {unit}"),
            interval => format!("Every {interval} {unit}s"),
        };
        if let Some(days) = self.days_in_words(start) {
            words += &format!(" on {days}");
        }
        if !self.week_numbers.is_empty() {
            words += &format!(" in the {} week", ranks(&self.week_numbers));
        }
        if !self.months.is_empty() {
            words += &format!(" in {}", listed(self.months.iter().map(|month| month_name(*month)), "and"));
        }
        match self.end {
            End::Never => words,
            End::Count(1) => format!("{words}, once"),
            End::Count(count) => format!("{words}, {count} times"),
            End::Until(day) => format!("{words}, until {}", day.strftime("%-d %B %Y")),
        }
    }

    fn days_in_words(&self, start: Date) -> Option<String> {
        let mut dates = Vec::new();
        if !self.month_days.is_empty() {
            dates.push(month_days(&self.month_days));
        }
        if !self.year_days.is_empty() {
            dates.push(format!("the {} day of the year", ranks(&self.year_days)));
        }
        let dates = dates.join(" if it is ");
        let is_choice = !self.positions.is_empty();
        let days = match (self.weekdays.is_empty(), dates.is_empty()) {
            (false, true) if is_choice && self.weekdays.iter().all(|day| day.nth.is_none()) => {
                return Some(format!("the {} {}", ranks(&self.positions), self.weekdays_in_words("or", "weekday")));
            }
            (false, true) => self.weekdays_in_words("and", "weekdays"),
            (false, false) => {
                format!("{} if it is {dates}", self.weekdays_in_words("or", "a weekday")).replace(" and ", " or ")
            }
            (true, false) => dates,
            (true, true) => match self.frequency {
                Frequency::Daily => return None,
                Frequency::Weekly => weekday_name(start.weekday()),
                Frequency::Yearly if self.months.is_empty() => start.strftime("%-d %B").to_string(),
                Frequency::Monthly | Frequency::Yearly => month_days(&[start.day().into()]),
            },
        };
        Some(if is_choice { format!("the {} of {days}", ranks(&self.positions)) } else { days })
    }

    fn weekdays_in_words(&self, conjunction: &str, monday_to_friday: &str) -> String {
        let is_working_day = |day: &RuleWeekday| day.nth.is_none() && day.weekday.to_monday_one_offset() <= 5;
        if self.weekdays.len() == 5 && self.weekdays.iter().all(is_working_day) {
            return monday_to_friday.to_owned();
        }
        let same_weekday = |a: &RuleWeekday, b: &RuleWeekday| a.weekday == b.weekday;
        let groups = self.weekdays.chunk_by(same_weekday).filter_map(|group| {
            let name = weekday_name(group.first()?.weekday);
            let nths: Option<Vec<_>> = group.iter().map(|day| day.nth).collect();
            Some(nths.map_or_else(|| name.clone(), |nths| format!("the {} {name}", ranks(&nths))))
        });
        listed(groups, conjunction)
    }
}

fn month_days(days: &[i16]) -> String {
    let one = |day: &i16| if *day > 0 { ordinal(*day) } else { format!("{} day", rank(*day)) };
    format!("the {}", listed(days.iter().map(one), "and"))
}

fn ranks(numbers: &[i16]) -> String {
    listed(numbers.iter().map(|number| rank(*number)), "and")
}

fn rank(number: i16) -> String {
    match number {
        1 => "first".into(),
        2 => "second".into(),
        3 => "third".into(),
        4 => "fourth".into(),
        5 => "fifth".into(),
        -1 => "last".into(),
        ..=-2 => format!("{}-last", rank(-number)),
        _ => ordinal(number),
    }
}

fn ordinal(number: i16) -> String {
    let suffix = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{suffix}")
}

fn weekday_name(weekday: Weekday) -> String {
    format!("{weekday:?}")
}

fn month_name(month: i16) -> String {
    Date::new(2000, month as i8, 1).map(|day| day.strftime("%B").to_string()).unwrap_or_default()
}

fn listed(items: impl Iterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<_> = items.collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}
