//! Finding the row of headings, and settling what each column holds.

use std::cmp::Reverse;

use super::{
    ReadError,
    field::{Field, Mapping},
    headings::{self, Rank},
};
use crate::sheet::{HEADING_SEARCH_ROWS, Row, cell};
use heritage_platform::text;

#[derive(Debug)]
pub struct Column {
    pub index: usize,
    /// As the file writes it.
    pub heading: String,
    pub field: Option<Field>,
    pub key: String,
    /// Zero if a mapping named the column.
    rank: Rank,
}

#[derive(Debug)]
pub struct Layout {
    pub columns: Vec<Column>,
    /// For each field, its columns' indexes, the best first.
    by_field: Vec<Vec<usize>>,
}

impl Layout {
    /// The layout, and the rows under its headings.
    pub fn find<'a>(rows: &'a [Row], mappings: &[Mapping]) -> Result<(Self, &'a [Row]), ReadError> {
        let candidates = rows.iter().take(HEADING_SEARCH_ROWS).enumerate();
        let best = candidates.min_by_key(|(_, row)| Reverse((Self::score(row, mappings), row.cells().len())));
        let (position, headings) = best.ok_or(ReadError::NoNames { found: String::new() })?;
        let body = rows.get(position + 1..).unwrap_or_default();
        let mut layout = Self::of(headings, mappings);
        let by_cells = [
            layout.households_taken_for_surnames(body),
            layout.adults_and_children(body),
            layout.birthdays_taken_for_days(body),
        ];
        if by_cells.iter().any(Option::is_some) {
            let mappings: Vec<Mapping> = mappings.iter().cloned().chain(by_cells.into_iter().flatten()).collect();
            layout = Self::of(headings, &mappings);
        }
        let found = || text::shorten(&headings.cells().collect::<Vec<_>>().join(", "), 300);
        if let Some(lost) = mappings.iter().find(|mapping| !layout.columns.iter().any(|column| column.is(mapping))) {
            return Err(ReadError::NoSuchColumn { wanted: lost.column.clone(), found: found() });
        }
        if !layout.tells_who() {
            return Err(ReadError::NoNames { found: found() });
        }
        Ok((layout, body))
    }

    /// Beside `Name`, a `Family Name` whose cells mostly read like `Smith Family` is the household.
    fn households_taken_for_surnames(&self, rows: &[Row]) -> Option<Mapping> {
        let column = self.holding(Field::LastName).find(|column| column.rank > 0 && column.key == "familyname")?;
        let labels = || rows.iter().map(|row| row.cell(column.index)).filter(|label| !label.is_empty());
        let is_sign = |word: &str| ["family", "household", "the"].iter().any(|sign| sign.eq_ignore_ascii_case(word));
        let households = labels().filter(|label| label.split(' ').any(is_sign)).count();
        (self.has(Field::FullName) && households * 2 > labels().count())
            .then(|| Mapping { column: column.heading.clone(), field: Some(Field::FamilyName) })
    }

    /// A `Type`, `Category` or `Status` whose every cell is `Adult` or `Child` says who is a child.
    fn adults_and_children(&self, rows: &[Row]) -> Option<Mapping> {
        if self.has(Field::Child) {
            return None;
        }
        let says_only_that = |column: &&Column| {
            let words = || rows.iter().map(|row| row.cell(column.index)).filter(|text| !text.is_empty()).map(cell::key);
            words().all(|word| word == "adult" || word == "child" || word == column.key)
                && ["adult", "child"].iter().all(|wanted| words().any(|word| word == *wanted))
        };
        let is_free = |column: &&Column| column.rank > 0 && matches!(column.field, None | Some(Field::Stage));
        let column = self.columns.iter().filter(is_free).find(says_only_that)?;
        Some(Mapping { column: column.heading.clone(), field: Some(Field::Child) })
    }

    /// Beside `Birth Month`, a `Birthday` whose cells are mostly longer than a day's number is the whole date.
    fn birthdays_taken_for_days(&self, rows: &[Row]) -> Option<Mapping> {
        let column = self.holding(Field::BirthDayOfMonth).find(|column| column.rank > 0 && column.key == "birthday")?;
        let cells = || rows.iter().map(|row| row.cell(column.index)).filter(|text| text.contains(char::is_numeric));
        let dates = cells().filter(|text| cell::digits(text).is_ok_and(|digits| digits.len() > 2)).count();
        (dates * 2 > cells().count()).then(|| Mapping { column: column.heading.clone(), field: Some(Field::Birthday) })
    }

    /// How many fields the row would give as headings. One that tells who each row is beats any that does not.
    pub fn score(row: &Row, mappings: &[Mapping]) -> usize {
        let layout = Self::of(row, mappings);
        let fields = layout.by_field.iter().filter(|columns| !columns.is_empty()).count();
        fields + if layout.tells_who() { Field::ALL.len() } else { 0 }
    }

    fn of(row: &Row, mappings: &[Mapping]) -> Self {
        let mut columns: Vec<Column> =
            row.cells().enumerate().map(|(at, text)| Column::new(at, text, mappings)).collect();
        disambiguate_by_neighbours(&mut columns);
        let mut by_rank: Vec<&Column> = columns.iter().collect();
        by_rank.sort_by_key(|column| column.rank);
        let holding = |field: &Field| by_rank.iter().filter(|c| c.field == Some(*field)).map(|c| c.index).collect();
        Self { by_field: Field::ALL.iter().map(holding).collect(), columns }
    }

    pub fn holding(&self, field: Field) -> impl Iterator<Item = &Column> {
        self.by_field.get(field as usize).into_iter().flatten().filter_map(|index| self.columns.get(*index))
    }

    pub fn has(&self, field: Field) -> bool {
        self.holding(field).next().is_some()
    }

    /// Whether `row` has a first name or a whole one.
    pub fn has_name_in(&self, row: &Row) -> bool {
        let mut names = self.holding(Field::FirstName).chain(self.holding(Field::FullName));
        names.any(|column| !row.cell(column.index).is_empty())
    }

    /// A file of ids and contact details, such as Rock's phone numbers, adds to people who are already here.
    fn tells_who(&self) -> bool {
        let has_any = |fields: &[Field]| fields.iter().any(|field| self.has(*field));
        has_any(&[Field::FirstName, Field::FullName])
            || (has_any(&[Field::Id, Field::HeritageId])
                && has_any(&[Field::Phone, Field::Mobile, Field::Email, Field::AddressLine1]))
    }

    /// The column that says what kind of phone `phone` holds: `Phone 2 - Label` for `Phone 2 - Value`.
    pub fn label_of(&self, phone: &Column) -> Option<&Column> {
        self.holding(Field::PhoneType).find(|label| label.rank == phone.rank)
    }

    /// Whether `row` is the headings again, as at the top of each printed page.
    pub fn is_repeated_in(&self, row: &Row) -> bool {
        self.columns.iter().filter(|column| column.field.is_some()).all(|c| cell::key(row.cell(c.index)) == c.key)
    }

    /// The system whose ids the file holds, where its headings show that.
    pub fn source(&self) -> Option<&'static str> {
        const SIGNS: [(&str, &[&str]); 8] = [
            ("breeze", &["breezeid"]),
            ("planning-center", &["personid", "householdid"]),
            ("planning-center", &["personid", "mobilephonenumber"]),
            ("rock", &["connectionstatus"]),
            ("rock", &["recordstatus"]),
            ("rock", &["personid", "phonetype"]),
            ("rock", &["personid", "street1"]),
            ("churchcrm", &["familyid", "classification"]),
        ];
        let has = |key: &&str| self.columns.iter().any(|column| column.key == *key);
        SIGNS.into_iter().find(|(_, keys)| keys.iter().all(has)).map(|(source, _)| source)
    }
}

impl Column {
    fn new(index: usize, text: &str, mappings: &[Mapping]) -> Self {
        let heading = match text {
            "" => Self::unnamed(index),
            _ => text::shorten(text, 100).replace('\n', " "),
        };
        let key = cell::key(&heading);
        let known = headings::recognise(&key);
        let rank = 1 + known.map_or(0, |(_, rank)| rank);
        let column = Self { index, heading, key, field: known.map(|(field, _)| field), rank };
        match mappings.iter().rfind(|mapping| column.is(mapping)) {
            Some(mapping) => Self { field: mapping.field, rank: 0, ..column },
            None => column,
        }
    }

    pub fn unnamed(index: usize) -> String {
        format!("Column {}", cell::column_letters(index))
    }

    fn is(&self, mapping: &Mapping) -> bool {
        if self.key.is_empty() { self.heading == mapping.column } else { self.key == cell::key(&mapping.column) }
    }
}

/// Some headings mean one thing in one system and another in the next; the other columns tell which.
fn disambiguate_by_neighbours(columns: &mut [Column]) {
    use Field::*;
    let has = |columns: &[Column], field| columns.iter().any(|column| column.field == Some(field));
    let assign = |columns: &mut [Column], keys: &[&str], field| {
        for column in columns.iter_mut().filter(|column| column.rank > 0 && keys.contains(&column.key.as_str())) {
            column.field = field;
        }
    };
    // Google's `Family Name` is a surname, and Rock's a household.
    if !has(columns, LastName) {
        assign(columns, &["familyname"], Some(LastName));
    }
    if !has(columns, LastName) && !has(columns, FullName) {
        assign(columns, &["family"], Some(LastName));
    }
    if !has(columns, FirstName) && !has(columns, FullName) {
        assign(columns, &["displayname", "member", "person"], Some(FullName));
    }
    if has(columns, LastName) && !has(columns, FirstName) && !has(columns, FullName) {
        assign(columns, &["preferredname", "preferredfirstname", "goesby", "knownas"], Some(FirstName));
    }
    // ChurchCRM's `BirthDay` is the day of the month.
    if has(columns, BirthMonth) && !has(columns, BirthDayOfMonth) {
        assign(columns, &["birthday"], Some(BirthDayOfMonth));
    }
    // With no families in the file, a role is a job in the church.
    if !has(columns, FamilyId) && !has(columns, FamilyName) {
        assign(columns, &["role", "relationship", "primarycontact"], None);
    }
    // Two kinds of id are never mixed: 7 in one column and 7 in the other are different people.
    for field in [Id, FamilyId] {
        let mut ids: Vec<&mut Column> = columns.iter_mut().filter(|column| column.field == Some(field)).collect();
        ids.sort_by_key(|column| column.rank);
        for spare in ids.into_iter().skip(1) {
            spare.field = (field == FamilyId && matches!(&*spare.key, "household" | "family")).then_some(FamilyName);
        }
    }
}
