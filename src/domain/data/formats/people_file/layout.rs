//! Finding the row of headings, and settling what each column holds.

use std::cmp::Reverse;

use super::{
    ReadError, by_cells,
    field::{Field, Mapping},
    headings::{self, Rank},
};
use crate::sheet::{HEADING_SEARCH_ROWS, Row, cell};
use heritage_platform::text;

/// What a file's rows are about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    People,
    Groups,
    Attendance,
}

#[derive(Debug)]
pub struct Column {
    pub index: usize,
    /// As the file writes it.
    pub heading: String,
    pub field: Option<Field>,
    pub key: String,
    /// Which of a row's addresses it is part of.
    pub address: u32,
    /// Whether it is about the row's second person, and so must not be read as the first's.
    is_anothers: bool,
    /// Zero if a mapping named the column.
    rank: Rank,
}

#[derive(Debug)]
pub struct Layout {
    pub columns: Vec<Column>,
    /// For each field, its columns' indexes, the best first.
    by_field: Vec<Vec<usize>>,
    subject: Subject,
}

impl Layout {
    /// The layout, and the rows under its headings.
    pub fn find<'a>(rows: &'a [Row], mappings: &[Mapping], subject: Subject) -> Result<(Self, &'a [Row]), ReadError> {
        let candidates = rows.iter().take(HEADING_SEARCH_ROWS).enumerate();
        let best = candidates.min_by_key(|(_, row)| Reverse((Self::score(row, mappings, subject), row.cells().len())));
        let (position, headings) = best.ok_or(ReadError::NoNames { found: String::new() })?;
        let body = rows.get(position + 1..).unwrap_or_default();
        let mut layout = Self::of(headings, mappings, subject);
        let by_cells = by_cells::mappings(&layout, body);
        if subject == Subject::People && !by_cells.is_empty() {
            layout = Self::of(headings, &[mappings, &by_cells].concat(), subject);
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

    /// How many fields the row would give as headings. One that tells who each row is beats any that does not.
    pub fn score(row: &Row, mappings: &[Mapping], subject: Subject) -> usize {
        let layout = Self::of(row, mappings, subject);
        let fields = layout.by_field.iter().filter(|columns| !columns.is_empty()).count();
        fields + if layout.tells_who() { Field::ALL.len() } else { 0 }
    }

    fn of(row: &Row, mappings: &[Mapping], subject: Subject) -> Self {
        let mut columns: Vec<Column> =
            row.cells().enumerate().map(|(at, text)| Column::new(at, text, mappings, subject)).collect();
        disambiguate_by_neighbours(&mut columns);
        tell_addresses_apart(&mut columns);
        set_second_person_aside(&mut columns);
        let mut by_rank: Vec<&Column> = columns.iter().collect();
        by_rank.sort_by_key(|column| column.rank);
        let holding = |field: &Field| by_rank.iter().filter(|c| c.field == Some(*field)).map(|c| c.index).collect();
        Self { by_field: Field::ALL.iter().map(holding).collect(), columns, subject }
    }

    /// Records what the columns at `indexes` turned out to hold, for the report.
    pub fn mark_as(&mut self, indexes: impl Iterator<Item = usize>, field: Field) {
        for index in indexes {
            if let Some(column) = self.columns.get_mut(index) {
                column.field = Some(field);
            }
        }
    }

    /// The heading under which to report a problem with a whole row.
    pub fn name_heading(&self) -> &str {
        let fields = [Field::FirstName, Field::FullName, Field::LastName, Field::Id];
        fields.into_iter().find_map(|field| self.holding(field).next()).map_or("", |column| &column.heading)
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
            || (self.subject != Subject::People && has_any(&[Field::Id, Field::HeritageId, Field::Email]))
            || (has_any(&[Field::Id, Field::HeritageId])
                && has_any(&[Field::Phone, Field::Mobile, Field::Email, Field::AddressLine1]))
    }

    /// The column that says what kind of phone or address `value` holds: `Phone 2 - Label` for `Phone 2 - Value`.
    pub fn label_of(&self, value: &Column) -> Option<&Column> {
        let field = if value.field == Some(Field::Email) { Field::EmailType } else { Field::PhoneType };
        self.holding(field).find(|label| label.rank == value.rank)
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
    fn new(index: usize, text: &str, mappings: &[Mapping], subject: Subject) -> Self {
        let heading = match text {
            "" => Self::unnamed(index),
            _ => text::shorten(text, 100).replace('\n', " "),
        };
        let key = cell::key(&heading);
        let numbered = headings::numbered_address(&key).filter(|_| subject == Subject::People);
        let known = numbered.map(|(number, field)| (field, number)).or_else(|| headings::recognise_in(subject, &key));
        let rank = 1 + known.map_or(0, |(_, rank)| rank);
        let address = numbered.map_or(1, |(number, _)| number);
        let field = known.map(|(field, _)| field);
        let column = Self { index, heading, key, field, address, is_anothers: false, rank };
        match mappings.iter().rfind(|mapping| column.is(mapping)) {
            Some(mapping) => Self { field: mapping.field, rank: 0, ..column },
            None => column,
        }
    }

    pub fn is_mapped(&self) -> bool {
        self.rank == 0
    }

    /// Whether nothing says what it holds, or that it is to be left out.
    pub fn is_unknown(&self) -> bool {
        self.field.is_none() && !self.is_mapped() && !self.is_anothers
    }

    /// Whether its heading calls it the primary phone or e-mail address.
    pub fn is_main(&self) -> bool {
        self.rank <= 10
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
    // Beside two surnames, `Nombre` is the given name.
    if has(columns, SecondLastName) && !has(columns, FirstName) {
        assign(columns, &["nombre"], Some(FirstName));
    }
    // ChurchCRM's `BirthDay` is the day of the month.
    if has(columns, BirthMonth) && !has(columns, BirthDayOfMonth) {
        assign(columns, &["birthday"], Some(BirthDayOfMonth));
    }
    // With no families in the file, a role is a job in the church.
    if !has(columns, FamilyId) && !has(columns, FamilyName) && !has(columns, GroupRole) {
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

/// A home address and a mailing address side by side must not fill each other's blanks.
fn tell_addresses_apart(columns: &mut [Column]) {
    const MAILING: u32 = 10;
    let is_mailing = |column: &Column| column.key.starts_with("mailing");
    let is_street = |column: &Column| column.field == Some(Field::AddressLine1);
    if columns.iter().any(|column| is_street(column) && !is_mailing(column)) {
        columns.iter_mut().filter(|column| is_mailing(column)).for_each(|column| column.address = MAILING);
    }
}

/// Where a row holds a couple, what is headed again after the second name is that person's.
fn set_second_person_aside(columns: &mut [Column]) {
    use Field::*;
    let mut seen: Vec<(Option<Field>, String)> = Vec::new();
    let mut is_past_second = false;
    for column in columns.iter_mut().filter(|column| column.field.is_some()) {
        let is_again = seen.iter().any(|(_, key)| *key == column.key);
        let is_name = matches!(column.field, Some(FirstName | FullName));
        if is_name && is_again && !column.is_mapped() {
            column.field = Some(SecondPerson);
        }
        is_past_second |= column.field == Some(SecondPerson);
        let is_personal =
            column.field.is_some_and(|field| field < FamilyId || (field > AddressType && field != SecondPerson));
        let is_numbered = column.key.ends_with('2') && seen.iter().any(|(field, _)| *field == column.field);
        if is_past_second && is_personal && !column.is_mapped() && (is_again || is_numbered) {
            column.field = None;
            column.is_anothers = true;
        }
        seen.push((column.field, column.key.clone()));
    }
}
