//! Columns whose heading is not enough, and whose cells show what they hold.

use super::{
    field::{Field, Mapping},
    layout::{Column, Layout},
};
use crate::sheet::{Row, cell};

pub fn mappings(layout: &Layout, rows: &[Row]) -> Vec<Mapping> {
    let found = [
        (households_taken_for_surnames(layout, rows), Field::FamilyName),
        (adults_and_children(layout, rows), Field::Child),
        (birthdays_taken_for_days(layout, rows), Field::Birthday),
        (dialling_codes_taken_for_countries(layout, rows), Field::DiallingCode),
    ];
    let mapping =
        |(column, field): (Option<&Column>, _)| Some(Mapping { column: column?.heading.clone(), field: Some(field) });
    found.into_iter().filter_map(mapping).collect()
}

fn filled<'a>(column: &'a Column, rows: &'a [Row]) -> impl Iterator<Item = &'a str> {
    rows.iter().map(|row| row.cell(column.index)).filter(|text| !text.is_empty())
}

fn headed<'a>(layout: &'a Layout, field: Field, key: &str) -> Option<&'a Column> {
    layout.holding(field).find(|column| !column.is_mapped() && column.key == key)
}

/// Beside `Name`, a `Family Name` whose cells mostly read like `Smith Family` is the household.
fn households_taken_for_surnames<'a>(layout: &'a Layout, rows: &[Row]) -> Option<&'a Column> {
    let column = headed(layout, Field::LastName, "familyname")?;
    let is_sign = |word: &str| ["family", "household", "the"].iter().any(|sign| sign.eq_ignore_ascii_case(word));
    let households = filled(column, rows).filter(|label| label.split(' ').any(is_sign)).count();
    (layout.has(Field::FullName) && households * 2 > filled(column, rows).count()).then_some(column)
}

/// A `Type`, `Category` or `Status` whose every cell is `Adult` or `Child` says who is a child.
fn adults_and_children<'a>(layout: &'a Layout, rows: &[Row]) -> Option<&'a Column> {
    if layout.has(Field::Child) {
        return None;
    }
    let says_only_that = |column: &&Column| {
        let words = || filled(column, rows).map(cell::key);
        words().all(|word| word == "adult" || word == "child" || word == column.key)
            && ["adult", "child"].iter().all(|wanted| words().any(|word| word == *wanted))
    };
    let is_free = |column: &&Column| !column.is_mapped() && matches!(column.field, None | Some(Field::Stage));
    layout.columns.iter().filter(is_free).find(says_only_that)
}

/// Beside `Birth Month`, a `Birthday` whose cells are mostly longer than a day's number is the whole date.
fn birthdays_taken_for_days<'a>(layout: &'a Layout, rows: &[Row]) -> Option<&'a Column> {
    let column = headed(layout, Field::BirthDayOfMonth, "birthday")?;
    let cells = || filled(column, rows).filter(|text| text.contains(char::is_numeric));
    let dates = cells().filter(|text| cell::digits(text).is_ok_and(|digits| digits.len() > 2)).count();
    (dates * 2 > cells().count()).then_some(column)
}

/// A `Country Code` of numbers belongs to the phone, and one of letters to the address.
fn dialling_codes_taken_for_countries<'a>(layout: &'a Layout, rows: &[Row]) -> Option<&'a Column> {
    let column = headed(layout, Field::Country, "countrycode")?;
    let numbers = filled(column, rows).filter(|text| text.contains(char::is_numeric)).count();
    (numbers * 2 > filled(column, rows).count()).then_some(column)
}
