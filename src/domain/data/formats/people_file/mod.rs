//! Reading a file of people into plain values and a list of what could not be read. Touches no database.

mod address;
mod age;
mod by_cells;
mod cells;
mod contacts;
mod dates;
mod details;
mod field;
mod findings;
mod headings;
mod households;
mod layout;
mod lists;
mod names;
mod others;
mod person;
mod reaching;
mod repeats;
mod row;
mod vcard;
mod words;

use heritage_platform::error::Error;
use jiff::civil::Date;
use serde::Serialize;

pub use self::{
    address::street_key,
    contacts::{Email, EmailKind, Phone, PhoneKind},
    dates::{Order, PartialDate},
    details::Details,
    field::{Field, Mapping},
    findings::{DateOrder, Findings, Problem, SettledBy, UsedColumn},
    households::Household,
    lists::{AttendanceRow, GroupRow, ListFile, Who, read_attendance, read_groups},
    names::generation,
    others::{Content, OtherColumn, Wanted},
    person::{Consent, Person},
    words::{Marriage, Place},
};
use self::{
    cells::{Cells, Context},
    dates::Written,
    layout::{Column, Layout, Subject},
};
use super::sheet::{self, FileError, Hints, Row, Sheet, cell};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(
        "No column of names was found. The likeliest headings are: {found}. Head a column \"Name\", or two \
         \"First Name\" and \"Last Name\", or map yours to fullName, or to firstName and lastName."
    )]
    NoNames { found: String },
    #[error("The mapping names the column \"{wanted}\", but the headings are: {found}.")]
    NoSuchColumn { wanted: String, found: String },
    #[error("No column is headed \"{heading}\". The headings are: {found}. Head one so, or map yours to {field}.")]
    Missing { heading: &'static str, field: Field, found: String },
    #[error("The file holds more than {0} check-ins. Split it, and import each part.")]
    TooManyCheckIns(usize),
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        let field = match &error {
            ReadError::NoSuchColumn { .. } => "map",
            ReadError::File(FileError::NoSuchSheet { .. }) => "sheet",
            ReadError::File(FileError::NoSuchEncoding(_)) => "encoding",
            _ => "file",
        };
        Self::invalid(field, format!("is refused. {}", error.to_string().trim_end_matches('.')))
    }
}

#[derive(Debug)]
pub struct PeopleFile {
    pub people: Vec<Person>,
    pub households: Vec<Household>,
    /// Rows that name nobody, or someone from an earlier row.
    pub skipped: usize,
    /// The system that wrote the file, if its headings show that.
    pub source: Option<&'static str>,
    pub reading: Reading,
    pub findings: Findings,
    /// The columns that were read for a church's own fields.
    pub others: Vec<OtherColumn>,
}

/// How a file was understood.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Reading {
    pub format: String,
    pub columns_used: Vec<UsedColumn>,
    pub columns_ignored: Vec<String>,
    pub sheets_ignored: Vec<String>,
    pub date_orders: Vec<DateOrder>,
}

impl Reading {
    pub fn uses(&self, field: Field) -> bool {
        self.columns_used.iter().any(|used| used.field == field)
    }

    /// The heading under which to report a problem with a whole person.
    pub fn name_heading(&self) -> &str {
        self.heading(&[Field::FirstName, Field::FullName, Field::Id, Field::HeritageId])
    }

    /// The heading under which to report a problem with one of `fields`.
    pub fn heading(&self, fields: &[Field]) -> &str {
        let used = fields.iter().find_map(|field| self.columns_used.iter().find(|used| used.field == *field));
        used.map_or("", |used| &used.column)
    }
}

/// Reads a file for a church in `country`.
pub fn read(
    bytes: &[u8],
    hints: &Hints,
    mappings: &[Mapping],
    country: &str,
    today: Date,
) -> Result<PeopleFile, ReadError> {
    read_with(bytes, hints, mappings, &Wanted::default(), country, today)
}

/// As [`read`], with the `wanted` columns that are no field of ours.
pub fn read_with(
    bytes: &[u8],
    hints: &Hints,
    mappings: &[Mapping],
    wanted: &Wanted,
    country: &str,
    today: Date,
) -> Result<PeopleFile, ReadError> {
    let mut table = Table::read(bytes, hints, mappings, Subject::People)?;
    let mut findings = std::mem::take(&mut table.findings);
    let (file, reading) = table.context(wanted, country, today);
    let rows = &table.sheet.rows;
    let people = rows.iter().filter_map(|row| Cells { file: &file, row, findings: &mut findings }.person()).collect();
    let people = repeats::merge(people, &reading, &mut findings);
    Ok(PeopleFile {
        households: households::gather(&people, &reading, &mut findings),
        skipped: rows.len() - people.len(),
        source: table.layout.source(),
        people,
        reading,
        findings,
        others: file.others,
    })
}

/// A file's headings, and the rows under them.
struct Table {
    sheet: Sheet,
    layout: Layout,
    findings: Findings,
}

impl Table {
    fn read(bytes: &[u8], hints: &Hints, mappings: &[Mapping], subject: Subject) -> Result<Self, ReadError> {
        let score = |row: &Row| Layout::score(row, mappings, subject);
        let mut sheet =
            if vcard::is_vcard(bytes) { vcard::read(bytes, hints)? } else { sheet::read(bytes, hints, &score)? };
        let (layout, rows) = Layout::find(&sheet.rows, mappings, subject)?;
        if rows.len() > sheet::MAX_ROWS {
            return Err(FileError::TooManyRows.into());
        }
        let first = sheet.rows.len() - rows.len();
        sheet.rows.drain(..first);
        // A row with no name of its own goes on about the person above, and must not become a second one.
        sheet::fill_down(&mut sheet.rows, std::mem::take(&mut sheet.tall_cells), |row| layout.has_name_in(row))?;
        let mut findings = Findings::default();
        read_dittos(&mut sheet.rows, &layout, &mut findings)?;
        Ok(Self { sheet, layout, findings })
    }

    fn require(&self, field: Field, heading: &'static str) -> Result<(), ReadError> {
        let headings: Vec<&str> = self.layout.columns.iter().map(|column| column.heading.as_str()).collect();
        let found = heritage_platform::text::shorten(&headings.join(", "), 300);
        if self.layout.has(field) { Ok(()) } else { Err(ReadError::Missing { heading, field, found }) }
    }

    /// Settles what only a whole column shows.
    fn context<'a>(&'a self, wanted: &Wanted, country: &'a str, today: Date) -> (Context<'a>, Reading) {
        let Self { sheet, layout, .. } = self;
        let dated = layout.columns.iter().filter(|column| column.field.is_some_and(Field::is_date));
        let orders: Vec<_> = dated.filter_map(|it| Some((it.index, order_of(it, &sheet.rows, country)?))).collect();
        let date_orders = orders.iter().map(|(index, settled)| (*index, settled.order)).collect();
        let others = others::find(layout, &sheet.rows, wanted, country, today);
        let letter_m = layout.holding(Field::Gender).next().and_then(|column| {
            words::letter_m(&column.key, &sheet.rows.iter().map(|row| cell::key(row.cell(column.index))).collect())
        });
        let field_of = |column: &Column| {
            column.field.or(others.iter().any(|other| other.index == column.index).then_some(Field::Custom))
        };
        let used = |column: &Column| Some(UsedColumn { column: column.heading.clone(), field: field_of(column)? });
        let ignored = layout.columns.iter().filter(|column| field_of(column).is_none());
        let reading = Reading {
            columns_used: layout.columns.iter().filter_map(used).collect(),
            columns_ignored: ignored.map(|column| column.heading.clone()).collect(),
            date_orders: orders.into_iter().map(|(_, settled)| settled).collect(),
            format: sheet.format.clone(),
            sheets_ignored: sheet.unread_sheets.clone(),
        };
        (Context { layout, country, today, date_orders, others, letter_m }, reading)
    }
}

/// A ditto mark may repeat anything but who a row is.
fn read_dittos(rows: &mut [Row], layout: &Layout, findings: &mut Findings) -> Result<(), FileError> {
    let repeats = |index: usize| {
        let field = layout.columns.get(index).and_then(|column| column.field);
        !matches!(field, None | Some(Field::Id | Field::HeritageId | Field::FirstName | Field::FullName))
    };
    sheet::repeat_dittos(rows, repeats, |row, index, text| {
        if !text.is_empty() {
            findings.remark(row, "A ditto mark was read as the cell above it");
        } else if let Some(column) = layout.columns.get(index) {
            findings.problem(row, &column.heading, "A ditto mark has nothing above it, and was left out.".to_owned());
        }
    })
}

/// `None` if the column holds no date whose order is open.
fn order_of(column: &Column, rows: &[Row], country: &str) -> Option<DateOrder> {
    let dates = rows.iter().filter_map(|row| Written::parse(row.cell(column.index)));
    let mut open = dates.filter(|date| matches!(date, Written::EitherOrder { .. })).peekable();
    open.peek()?;
    let heading = cell::key(&column.heading);
    let hints = [
        ("yymmdd", None),
        ("ddmm", Some(Order::DayFirst)),
        ("mmdd", Some(Order::MonthFirst)),
        ("dmy", Some(Order::DayFirst)),
        ("mdy", Some(Order::MonthFirst)),
        ("monthday", Some(Order::MonthFirst)),
        ("daymonth", Some(Order::DayFirst)),
    ];
    let hinted = hints.into_iter().find(|(hint, _)| heading.contains(hint)).and_then(|(_, order)| order);
    let (order, settled_by) = Order::shown_by(open)
        .map(|order| (order, SettledBy::Values))
        .or(hinted.map(|order| (order, SettledBy::Heading)))
        .unwrap_or((Order::usual_in(country), SettledBy::Country));
    Some(DateOrder { column: column.heading.clone(), order, settled_by })
}
