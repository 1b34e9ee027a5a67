//! Dates as they are typed and exported, and the order of day and month in a column of them.

use jiff::{Span, civil::Date};
use serde::Serialize;

use crate::sheet::cell;
use heritage_platform::text;

/// What other systems write for a year that they do not know.
const UNKNOWN_YEARS: [u32; 6] = [0, 1, 1604, 1885, 1900, 9999];
const MONTHS: [&str; 12] = [
    "january januar janvier enero",
    "february februar fevrier febrero",
    "march marz mrz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august aout agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember decembre diciembre",
];
const FILLER: &str = "st nd rd th of the de mon monday tue tues tuesday wed wednesday thu thur thurs thursday fri friday \
                      sat saturday sun sunday 年 月 日 년 월 일";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Order {
    DayFirst,
    MonthFirst,
}

impl Order {
    pub fn usual_in(country: &str) -> Self {
        const MONTH_FIRST: &str = "US CA PH PR GU VI AS MP FM MH PW CN JP KR TW HU";
        if MONTH_FIRST.split(' ').any(|code| code == country) { Self::MonthFirst } else { Self::DayFirst }
    }

    /// The order that most of a column's dates can only be read in, if they show one.
    pub fn shown_by(dates: impl Iterator<Item = Written>) -> Option<Self> {
        let votes = dates.filter_map(Written::only_order).map(|order| if order == Self::DayFirst { 1 } else { -1 });
        match votes.sum::<i64>() {
            0 => None,
            1.. => Some(Self::DayFirst),
            _ => Some(Self::MonthFirst),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Year {
    Unknown,
    TwoDigits(u32),
    Full(u32),
}

/// A date before its column's order is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Written {
    /// A system's way of writing no date, such as `0/0/00`.
    Nothing,
    Plain {
        year: Year,
        month: u32,
        day: u32,
    },
    EitherOrder {
        year: Year,
        first: u32,
        second: u32,
    },
}

/// A day that exists. The year may be unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartialDate {
    pub year: Option<i16>,
    pub month: i8,
    pub day: i8,
}

impl PartialDate {
    /// A year of two digits is the latest that is not after `today`.
    pub fn new(year: Year, month: u32, day: u32, today: Date) -> Option<Self> {
        let month = i8::try_from(month).ok()?;
        let day = i8::try_from(day).ok()?;
        let year = match year {
            Year::Unknown => None,
            Year::Full(year) => Some(i16::try_from(year).ok()?),
            Year::TwoDigits(year) => {
                let year = today.year() / 100 * 100 + i16::try_from(year).ok()?;
                Some(if (year, month, day) > (today.year(), today.month(), today.day()) { year - 100 } else { year })
            }
        };
        const A_LEAP_YEAR: i16 = 2000;
        Date::new(year.unwrap_or(A_LEAP_YEAR), month, day).is_ok().then_some(Self { year, month, day })
    }

    pub fn full(self) -> Option<Date> {
        Date::new(self.year?, self.month, self.day).ok()
    }
}

impl Year {
    pub fn parse(digits: &str) -> Option<Self> {
        match (digits.parse().ok()?, digits.len()) {
            (year, 1 | 4) if UNKNOWN_YEARS.contains(&year) => Some(Self::Unknown),
            (year, 2) => Some(Self::TwoDigits(year)),
            (year, 4) => Some(Self::Full(year)),
            _ => None,
        }
    }
}

impl Written {
    pub fn parse(text: &str) -> Option<Self> {
        let mut folded = text::fold(text);
        if folded.contains(|c: char| c.is_ascii_digit()) {
            // Marks that hold the place of a year also show whether it comes first.
            folded = folded.replace("????", "0000").replace("xxxx", "0000");
        }
        let date = without_time(&folded);
        if let Some(written) = cell::digits(date).ok().and_then(|digits| Self::from_one_number(&digits)) {
            return Some(written);
        }
        let mut numbers = Vec::new();
        let mut named_month = None;
        for token in tokens(date) {
            if token.starts_with(|c: char| c.is_ascii_digit()) {
                numbers.push(token);
            } else if !FILLER.split_whitespace().any(|filler| filler == token)
                && named_month.replace(month_named(token)?).is_some()
            {
                return None;
            }
        }
        if !numbers.is_empty() && numbers.iter().all(|number| number.bytes().all(|digit| digit == b'0')) {
            return Some(Self::Nothing);
        }
        let small = |number: &str| number.parse::<u32>().ok().filter(|_| number.len() <= 2);
        let plain = |year, month, day| Some(Self::Plain { year, month, day: small(day)? });
        let either =
            |year, first, second| Some(Self::EitherOrder { year, first: small(first)?, second: small(second)? });
        let written = match (named_month, numbers.as_slice()) {
            (Some(month), &[day]) => plain(Year::Unknown, month, day),
            (Some(month), &[year, day]) if year.len() == 4 => plain(Year::parse(year)?, month, day),
            (Some(month), &[day, year]) => plain(Year::parse(year)?, month, day),
            (None, &[month, day]) if date.starts_with('-') => plain(Year::Unknown, small(month)?, day),
            (None, &[first, second]) => either(Year::Unknown, first, second),
            (None, &[year, month, day]) if year.len() == 4 => plain(Year::parse(year)?, small(month)?, day),
            (None, &[first, second, year]) => either(Year::parse(year)?, first, second),
            _ => None,
        };
        // The first day of the calendar is what .NET, SQL Server and Outlook hold in place of a date.
        let is_zero_day = numbers.iter().any(|year| ["0001", "1900", "4501"].contains(year))
            && numbers.iter().filter(|number| small(number) == Some(1)).count() == 2;
        if is_zero_day { Some(Self::Nothing) } else { written }
    }

    /// `19840802`, or a spreadsheet's count of days. Four digits or fewer could be a year or an age.
    fn from_one_number(digits: &str) -> Option<Self> {
        let number: u32 = digits.parse().ok()?;
        match digits.len() {
            5 => {
                let date = Date::constant(1899, 12, 30).checked_add(Span::new().try_days(number).ok()?).ok()?;
                let [year, month, day] = [date.year(), date.month().into(), date.day().into()].map(|n| n as u32);
                Some(Self::Plain { year: Year::Full(year), month, day })
            }
            8 if number > 0 => {
                Some(Self::Plain { year: Year::parse(digits.get(..4)?)?, month: number / 100 % 100, day: number % 100 })
            }
            _ => None,
        }
    }

    pub fn year(self) -> Year {
        match self {
            Self::Nothing => Year::Unknown,
            Self::Plain { year, .. } | Self::EitherOrder { year, .. } => year,
        }
    }

    /// The order, if the date exists in just one.
    pub fn only_order(self) -> Option<Order> {
        let exists = |order| self.in_order(order, Date::constant(2099, 12, 31)).is_some();
        match (exists(Order::DayFirst), exists(Order::MonthFirst)) {
            (true, false) => Some(Order::DayFirst),
            (false, true) => Some(Order::MonthFirst),
            _ => None,
        }
    }

    pub fn in_order(self, order: Order, today: Date) -> Option<PartialDate> {
        match (self, order) {
            (Self::Nothing, _) => None,
            (Self::Plain { year, month, day }, _)
            | (Self::EitherOrder { year, first: day, second: month }, Order::DayFirst)
            | (Self::EitherOrder { year, first: month, second: day }, Order::MonthFirst) => {
                PartialDate::new(year, month, day, today)
            }
        }
    }
}

/// Whether `text` is a date or a year, and no system's stand-in for none.
pub fn names_a_time(text: &str) -> bool {
    let is_year = matches!(Year::parse(text), Some(Year::Full(_)));
    is_year || Written::parse(text).is_some_and(|date| matches!(date.year(), Year::Full(_) | Year::TwoDigits(_)))
}

/// The month of which `word`, folded, is the name or at least its first three letters.
pub fn month_named(word: &str) -> Option<u32> {
    let mut months = (1..).zip(MONTHS).filter(|(_, names)| names.split(' ').any(|name| name.starts_with(word)));
    months.next().filter(|_| word.len() >= 3 && months.next().is_none()).map(|(month, _)| month)
}

fn without_time(text: &str) -> &str {
    let Some((before, _)) = text.split_once(':') else { return text };
    before.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix([' ', 't']).unwrap_or(text)
}

/// Runs of digits and runs of letters.
fn tokens(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).flat_map(|word| {
        let runs = word.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.filter_map(|run| str::from_utf8(run).ok())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Option<(Option<i16>, i8, i8)> {
        let date = Written::parse(text)?.in_order(Order::DayFirst, Date::constant(2026, 12, 21))?;
        Some((date.year, date.month, date.day))
    }

    #[test]
    fn one_day_is_written_in_many_ways() {
        let ways = "1988-06-07|1988/6/7|7/6/1988|07.06.88|7 June 1988|June 7th, 1988|7-Jun-88|07JUN1988|19880607|32301|\
                    32301.0|Tuesday, 7 June 1988|7/6/1988 12:00:00 AM|1988-06-07T00:00:00Z|7 de junio de 1988|1988年6月7日";
        for text in ways.split('|') {
            assert_eq!(read(text), Some((Some(1988), 6, 7)), "{text}");
        }
    }

    #[test]
    fn march_may_be_shortened_as_german_excel_does() {
        assert_eq!(read("01. Mrz 80"), Some((Some(1980), 3, 1)));
    }

    #[test]
    fn the_year_may_be_unknown() {
        for text in ["--02-29", "29/2", "Feb 29", "29-Feb", "0000-02-29", "1604-02-29", "1885-02-29", "29/2/9999"] {
            assert_eq!(read(text), Some((None, 2, 29)), "{text}");
        }
    }

    #[test]
    fn marks_may_hold_the_place_of_the_year() {
        for text in ["????-03-04", "XXXX-03-04", "4/3/????", "4/3/xxxx", "4 March xxxx"] {
            assert_eq!(read(text), Some((None, 3, 4)), "{text}");
        }
    }

    #[test]
    fn placeholders_are_no_date_and_no_mistake() {
        for text in ["0/0/00", "0000-00-00", "1/1/0001 12:00:00 AM", "1900-01-01"] {
            assert_eq!(Written::parse(text), Some(Written::Nothing), "{text}");
        }
    }

    #[test]
    fn nothing_is_guessed() {
        for text in ["1980", "June 1980", "Jun-80", "6/1980", "29/2/1981", "soon", "about 7/6/1988", "7/6/198", "jui 7"]
        {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    fn a_short_year_is_never_in_the_future() {
        assert_eq!(read("21/12/26"), Some((Some(2026), 12, 21)));
        assert_eq!(read("22/12/26"), Some((Some(1926), 12, 22)));
    }

    #[test]
    fn only_dates_that_exist_in_one_order_settle_a_column() {
        let order = |dates: &[&str]| Order::shown_by(dates.iter().filter_map(|text| Written::parse(text)));
        assert_eq!(order(&["3/4/1971", "25/12/1969"]), Some(Order::DayFirst));
        assert_eq!(order(&["3/4/1971", "11/24"]), Some(Order::MonthFirst));
        assert_eq!(order(&["3/4/1971", "2/30/1980", "1988-06-17"]), None);
    }
}
