//! A row's birthday, and whether the person is a child.

use super::{
    cells::Cells,
    dates::{self, PartialDate, Year},
    details::Details,
    field::Field,
    layout::Column,
    words::{self, Marriage, Place},
};
use crate::sheet::cell;
use heritage_platform::person::FamilyRole;

const ADULT_AGE: i16 = 18;
const EARLIEST_BIRTH_YEAR: i16 = 1900;
/// An age that was typed into a list grows stale, so it may be this many years short.
const MAX_STALE_YEARS: i16 = 10;

impl<'a> Cells<'a> {
    pub fn birthday(&mut self) -> Option<PartialDate> {
        let year = self.first(Field::BirthYear, |text| {
            cell::digits(text).ok().and_then(|digits| Year::parse(&cell::key(&digits))).map(Some).ok_or("is not a year")
        });
        let mut found = self.dates(Field::Birthday);
        // A spreadsheet adds the current year to a month and day.
        let month_and_day = self.dates(Field::BirthMonthAndDay).into_iter();
        found.extend(month_and_day.map(|(column, date)| (column, PartialDate { year: None, ..date })));
        // A column of months with none of days is there to sort the birthdays by.
        if found.is_empty() || self.file.layout.has(Field::BirthDayOfMonth) {
            found.extend(self.birthday_in_parts(year.unwrap_or(Year::Unknown)));
        }

        let &(column, mut birthday) = found.iter().find(|(_, date)| date.year.is_some()).or(found.first())?;
        for (other, _) in found.iter().filter(|(_, date)| (date.month, date.day) != (birthday.month, birthday.day)) {
            self.report(other, format_args!("differs from \"{}\", and was left out", column.heading));
        }
        if let (None, Some(year)) = (birthday.year, year) {
            let month = birthday.month.unsigned_abs().into();
            let day = birthday.day.unsigned_abs().into();
            birthday = PartialDate::new(year, month, day, self.file.today).unwrap_or(birthday);
        }
        // Spreadsheets give a year of two digits the wrong century, which an age beside it shows.
        if let Some((year, age)) = birthday.year.zip(self.stated_age())
            && (-1..=MAX_STALE_YEARS).contains(&(self.file.today.year() - (year - 100) - age))
        {
            birthday.year = Some(year - 100);
            self.findings.remark(self.row.number, "A year of birth was put in the century that the row's age shows");
        }
        if birthday.full().is_some_and(|day| day > self.file.today || day.year() < EARLIEST_BIRTH_YEAR) {
            self.report(column, format_args!("is not between {EARLIEST_BIRTH_YEAR} and today, and was left out"));
            return None;
        }
        Some(birthday)
    }

    fn stated_age(&self) -> Option<i16> {
        self.filled(Field::Age).find_map(|(_, text)| years_of_age(text))
    }

    /// The birthday as the rest of the row bears it out, and whether the person is a child.
    pub fn age(
        &mut self,
        birthday: Option<PartialDate>,
        place: Option<Place>,
        details: &Details,
    ) -> (Option<PartialDate>, Option<bool>) {
        let is_wed = details.marriage.is_some_and(|marriage| marriage != Marriage::Single);
        let this_year = i32::from(self.file.today.year());
        let is_pupil = details.grade.is_some() || details.graduation_year.is_some_and(|year| year > this_year);
        let is_child = self.is_child(birthday, place.or(is_wed.then_some(Place::Adult)), is_pupil);
        let is_short =
            |text: &str| matches!(dates::Written::parse(text).map(dates::Written::year), Some(Year::TwoDigits(_)));
        // An adult whose two-digit year makes them an infant is over a hundred.
        let century_earlier = |born: PartialDate| match born.year {
            Some(year) if is_child == Some(false) && self.file.today.year() - year < 10 => {
                PartialDate { year: Some(year - 100), ..born }
            }
            _ => born,
        };
        let has_short_year = self.filled(Field::Birthday).any(|(_, text)| is_short(text));
        (if has_short_year { birthday.map(century_earlier) } else { birthday }, is_child)
    }

    /// The year of birth that a bare year or an age points to.
    pub fn born_about(&self) -> Option<i16> {
        let this_year = self.file.today.year();
        let mut cells =
            [Field::BirthYear, Field::Birthday, Field::Age].into_iter().flat_map(|field| self.filled(field));
        cells.find_map(|(column, text)| match years_of_age(text) {
            Some(age) if column.field == Some(Field::Age) => Some(this_year - age),
            _ => text.parse::<i16>().ok().filter(|year| *year > EARLIEST_BIRTH_YEAR && *year <= this_year),
        })
    }

    fn birthday_in_parts(&mut self, year: Year) -> Option<(&'a Column, PartialDate)> {
        let number = |text: &str| cell::key(&cell::digits(text).ok()?).parse::<u32>().ok();
        let part = |field| self.filled(field).find(|(_, text)| number(text) != Some(0));
        let month = part(Field::BirthMonth);
        let day = part(Field::BirthDayOfMonth);
        let (column, _) = day.or(month)?;
        let month = month.and_then(|(_, text)| number(text).or_else(|| dates::month_named(&cell::key(text))));
        let date = month.zip(day.and_then(|(_, text)| number(text)));
        let date = date.and_then(|(month, day)| PartialDate::new(year, month, day, self.file.today));
        if date.is_none() {
            self.report(column, "does not make a real date with the columns beside it, and was left out");
        }
        Some((column, date?))
    }

    /// A column that says so decides. Then age does, since a grown son is still `Child` in his parents' household;
    /// but nobody that the file calls an adult is made a child by a mistyped year.
    fn is_child(&mut self, birthday: Option<PartialDate>, place: Option<Place>, is_pupil: bool) -> Option<bool> {
        let today = self.file.today;
        let by_birthday = birthday.and_then(|born| {
            Some((born.year? + ADULT_AGE, born.month, born.day) > (today.year(), today.month(), today.day()))
        });
        let by_age = self.first(Field::Age, |text| match years_of_age(text) {
            Some(age) => Ok(Some(age < ADULT_AGE)),
            None if ["month", "week"].iter().any(|unit| text.to_lowercase().contains(unit)) => Ok(Some(true)),
            None if words::is_childs_span(text) == Some(true) => Ok(Some(true)),
            None if by_birthday.is_some() => Ok(None),
            None => Err("is not an age in years"),
        });
        let by_place = match place {
            Some(Place::Exactly(FamilyRole::Child)) => Some(true),
            Some(Place::Exactly(FamilyRole::Other)) | None => None,
            Some(_) => Some(false),
        };
        let is_class = self.file.layout.holding(Field::Child).any(|column| column.key == "ageclassification");
        let read = if is_class { words::age_class } else { words::is_child };
        let stated = self.first(Field::Child, |text| {
            let said = read(&words::key(&cell::digits(text).unwrap_or(text.into())));
            let by_grade = || words::grade(text).ok().flatten().filter(|_| text.contains(char::is_alphabetic));
            said.or_else(|complaint| {
                words::is_childs_span(text).or(by_grade().map(|_| true)).map(Some).ok_or(complaint)
            })
        });
        let stated = stated.or(by_place.filter(|is_child| !is_child));
        if let (None, Some(true), Some(false)) = (stated, by_birthday, by_age)
            && let Some((column, _)) = self.filled(Field::Age).next()
        {
            self.report(
                column,
                format_args!("is an adult's age, but the birthday is under {ADULT_AGE} years ago, and was kept"),
            );
        }
        if let (Some(false), Some(true)) = (stated, by_birthday)
            && let Some((column, _)) = self.filled(Field::Birthday).chain(self.filled(Field::BirthYear)).next()
        {
            self.report(column, format_args!("makes them under {ADULT_AGE}, but the row says adult, which was kept"));
        }
        // A year alone is no birthday, but it is enough to keep a child out of the directory.
        let years = self.filled(Field::BirthYear).chain(self.filled(Field::Birthday));
        let mut years = years.filter_map(|(_, text)| text.parse::<i16>().ok());
        let by_year = years.any(|year| (today.year() - ADULT_AGE + 1..=today.year()).contains(&year));
        stated.or(by_birthday).or(by_age).or((by_year || is_pupil).then_some(true)).or(by_place)
    }
}

/// The whole years in `9`, `9.5`, `9 yrs old`, `45 years 3 months`, `18 mos` or `<1`.
fn years_of_age(text: &str) -> Option<i16> {
    if text == "<1" {
        return Some(0);
    }
    let (number, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let words = cell::key(rest);
    let unit = words.split(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
    let in_a_year: f32 = match unit.trim_end_matches("old").trim_end_matches('s') {
        "" if rest.is_empty() => 1.0,
        "y" | "yo" | "yr" | "year" => 1.0,
        "mo" | "mth" | "month" => 12.0,
        "wk" | "week" => 52.0,
        _ => return None,
    };
    let years = number.parse::<f32>().ok()? / in_a_year;
    (years < 130.0).then_some(years as i16)
}
