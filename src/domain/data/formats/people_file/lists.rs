//! Files in which a row ties a person to something: a group that they are in, or a meeting that they came to.

use jiff::civil::Date;

use super::{
    ReadError, Reading, Table,
    cells::Cells,
    dates::{Order, PartialDate, Written},
    field::{Field, Mapping},
    findings::Findings,
    layout::{Column, Layout, Subject},
    others::Wanted,
    words,
};
use crate::sheet::{Hints, Row, cell};
use heritage_platform::{id::MemberId, time::Day};

const MAX_NAME: usize = 120;
/// A register with a column for each week can say far more than a file has rows.
const MAX_CHECK_INS: usize = 500_000;

/// What a row gives to tell who is meant.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Who {
    pub heritage_id: Option<MemberId>,
    pub source_id: Option<String>,
    /// First and last, and empty if there is neither.
    pub name: String,
    pub email: Option<String>,
    pub phone: Option<String>,
    pub birthday: Option<PartialDate>,
}

#[derive(Debug)]
pub struct GroupRow {
    pub row: u32,
    pub group: String,
    /// As a [key](cell::key).
    pub kind: Option<String>,
    pub description: Option<String>,
    pub is_leader: bool,
    /// `None` in a row that only describes the group.
    pub who: Option<Who>,
}

#[derive(Debug)]
pub struct AttendanceRow {
    pub row: u32,
    pub event: Option<String>,
    pub days: Vec<Day>,
    pub who: Who,
}

#[derive(Debug)]
pub struct ListFile<T> {
    pub rows: Vec<T>,
    pub skipped: usize,
    pub source: Option<&'static str>,
    pub reading: Reading,
    pub findings: Findings,
}

/// Reads a file with a row for each member of each group. One cell may name several groups.
pub fn read_groups(
    bytes: &[u8],
    hints: &Hints,
    mappings: &[Mapping],
    country: &str,
    today: Date,
) -> Result<ListFile<GroupRow>, ReadError> {
    let table = Table::read(bytes, hints, mappings, Subject::Groups)?;
    table.require(Field::Group, "Group")?;
    Ok(gather(table, country, today, |cells| cells.group_rows()))
}

/// Reads a file with a row for each check-in, or a register with a row for each person and a column for each day.
pub fn read_attendance(
    bytes: &[u8],
    hints: &Hints,
    mappings: &[Mapping],
    country: &str,
    today: Date,
) -> Result<ListFile<AttendanceRow>, ReadError> {
    let mut table = Table::read(bytes, hints, mappings, Subject::Attendance)?;
    let days = register_days(&table.layout, country, today);
    if days.is_empty() {
        table.require(Field::Date, "Date")?;
    }
    table.layout.mark_as(days.iter().map(|(index, _)| *index), Field::Attended);
    let file = gather(table, country, today, |cells| Vec::from_iter(cells.attendance_row(&days)));
    match file.rows.iter().map(|row| row.days.len()).sum::<usize>() {
        ..=MAX_CHECK_INS => Ok(file),
        _ => Err(ReadError::TooManyCheckIns(MAX_CHECK_INS)),
    }
}

fn gather<T>(mut table: Table, country: &str, today: Date, read: impl Fn(&mut Cells) -> Vec<T>) -> ListFile<T> {
    let mut findings = std::mem::take(&mut table.findings);
    let (file, reading) = table.context(&Wanted::default(), country, today);
    let mut rows = Vec::new();
    let mut skipped = 0;
    for row in &table.sheet.rows {
        let mut cells = Cells { file: &file, row, findings: &mut findings };
        let found = if is_summary(&cells, row) { cells.skip("The row names nobody") } else { read(&mut cells) };
        skipped += usize::from(found.is_empty());
        rows.extend(found);
    }
    ListFile { rows, skipped, source: table.layout.source(), reading, findings }
}

/// A group's name may stand alone in its row, and look like a footer.
fn is_summary(cells: &Cells, row: &Row) -> bool {
    let is_group =
        row.cells().filter(|text| !text.is_empty()).count() == 1 && cells.filled(Field::Group).next().is_some();
    let is_footer = row.cells().any(|text| text.contains(':') || cell::key(text).starts_with("total"));
    cells.is_not_a_person() && (!is_group || is_footer)
}

/// The columns that are headed by a day.
fn register_days(layout: &Layout, country: &str, today: Date) -> Vec<(usize, Day)> {
    let unknown = layout.columns.iter().filter(|column| column.is_unknown() && !layout.has(Field::Date));
    let dates: Vec<_> = unknown.filter_map(|column| Some((column.index, Written::parse(&column.heading)?))).collect();
    let open = dates.iter().map(|(_, date)| *date).filter(|date| matches!(date, Written::EitherOrder { .. }));
    let order = Order::shown_by(open).unwrap_or(Order::usual_in(country));
    let day = |(index, date): (usize, Written)| Some((index, Day(date.in_order(order, today)?.full()?)));
    dates.into_iter().filter_map(day).filter(|(_, day)| **day <= today).collect()
}

impl Cells<'_> {
    fn group_rows(&mut self) -> Vec<GroupRow> {
        let names = self.filled(Field::Group).flat_map(|(column, text)| {
            // Only a heading in the plural makes a comma a separator.
            let is_list = column.key.ends_with('s');
            text.split(":::").flat_map(move |part| part.split(move |c| ";|\n".contains(c) || (c == ',' && is_list)))
        });
        let names: Vec<String> =
            names.map(|name| name.trim().to_owned()).filter(|name| name.contains(char::is_alphanumeric)).collect();
        if names.is_empty() || names.iter().any(|name| name.chars().nth(MAX_NAME).is_some()) {
            return self.skip(&format!("The row names no group in at most {MAX_NAME} characters"));
        }
        let is_leader = self.word(Field::GroupRole, words::is_leader).unwrap_or(false);
        let kind = self.text(Field::GroupKind, MAX_NAME).map(|kind| cell::key(&kind));
        let description = self.text(Field::GroupDescription, 2_000);
        let who = self.who();
        let row = self.row.number;
        let place = |group| GroupRow {
            row,
            group,
            kind: kind.clone(),
            description: description.clone(),
            is_leader,
            who: who.clone(),
        };
        names.into_iter().map(place).collect()
    }

    fn attendance_row(&mut self, register: &[(usize, Day)]) -> Option<AttendanceRow> {
        let Some(who) = self.who() else { return self.skip("The row names nobody").pop() };
        let mut days = Vec::new();
        if register.is_empty() {
            if self.filled(Field::Date).next().is_none() {
                return self.skip("The row has no date").pop();
            }
            let columns: Vec<&Column> = self.file.layout.holding(Field::Attended).collect();
            let came = columns.into_iter().all(|column| self.came(column));
            days.extend(self.day(Field::Date).filter(|_| came));
        }
        for (index, day) in register {
            let column = self.file.layout.columns.get(*index)?;
            days.extend(self.came(column).then_some(*day));
        }
        if days.is_empty() {
            self.findings.remark(self.row.number, "A row shows no day on which the person came, and was skipped");
            return None;
        }
        Some(AttendanceRow { row: self.row.number, event: self.text(Field::Event, 300), days, who })
    }

    fn came(&mut self, column: &Column) -> bool {
        let text = self.row.cell(column.index);
        words::came(&words::key(&cell::digits(text).unwrap_or(text.into()))).unwrap_or_else(|complaint| {
            self.report(column, format_args!("{complaint}, and was left out"));
            false
        })
    }

    fn who(&mut self) -> Option<Who> {
        let name = self.name();
        let who = Who {
            heritage_id: self.heritage_id(),
            source_id: self.code(Field::Id),
            name: cell::one_line(&format!("{} {}", name.first, name.last)),
            email: self.emails().into_iter().next().map(|email| email.address.to_lowercase()),
            phone: self.phones().into_iter().next().map(|phone| phone.e164),
            birthday: self.birthday(),
        };
        (who != Who::default()).then_some(who)
    }

    fn skip<T>(&mut self, reason: &str) -> Vec<T> {
        self.findings.problem(self.row.number, self.file.layout.name_heading(), format!("{reason}, and was skipped."));
        Vec::new()
    }
}
