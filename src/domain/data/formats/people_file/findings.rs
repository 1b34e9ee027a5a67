//! What reading a file has to tell the person who sent it.

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use super::{dates::Order, field::Field};

/// A column that is wrong throughout would otherwise make a report larger than the file.
const MAX_PROBLEMS_LISTED_PER_COLUMN: usize = 1_000;
const MAX_ROWS_LISTED: usize = 10_000;
/// Fewer bad cells than this are each shown with their value.
const MIN_GATHERED: usize = 5;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Problem {
    /// As a spreadsheet shows it.
    pub row: u32,
    /// The heading, as the file writes it.
    pub column: String,
    pub message: String,
    /// Every row that has this problem, if `row` is not the only one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rows: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct UsedColumn {
    pub column: String,
    pub field: Field,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct DateOrder {
    pub column: String,
    pub order: Order,
    pub settled_by: SettledBy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum SettledBy {
    Values,
    Heading,
    Country,
}

/// Gathers problems by their cause, and remarks that hold for many rows.
#[derive(Debug, Default)]
pub struct Findings {
    /// In the order in which they were first met.
    causes: Vec<Cause>,
    /// By column and complaint, each cause's place in `causes`.
    places: HashMap<(String, String), usize>,
    counts: HashMap<String, usize>,
    remarks: BTreeMap<&'static str, (u32, usize)>,
}

#[derive(Debug)]
struct Cause {
    column: String,
    complaint: String,
    rows: Vec<u32>,
    /// The cells of the first rows, where the complaint is about a cell.
    examples: Vec<String>,
}

impl Findings {
    pub fn problem(&mut self, row: u32, column: &str, message: String) {
        self.add(row, column, message, None);
    }

    /// Says that the cell which holds `value` `complaint`, as in "is not a date".
    pub fn bad_cell(&mut self, row: u32, column: &str, value: String, complaint: String) {
        self.add(row, column, complaint, Some(value));
    }

    fn add(&mut self, row: u32, column: &str, complaint: String, value: Option<String>) {
        let key = (column.to_owned(), complaint);
        if !self.places.contains_key(&key) {
            let count = self.counts.entry(column.to_owned()).or_default();
            *count += 1;
            if *count > MAX_PROBLEMS_LISTED_PER_COLUMN {
                return;
            }
            self.places.insert(key.clone(), self.causes.len());
            let (column, complaint) = key.clone();
            self.causes.push(Cause { column, complaint, rows: Vec::new(), examples: Vec::new() });
        }
        if let Some(cause) = self.places.get(&key).and_then(|place| self.causes.get_mut(*place)) {
            cause.rows.push(row);
            cause.examples.extend(value.filter(|_| cause.rows.len() <= MIN_GATHERED));
        }
    }

    pub fn remark(&mut self, row: u32, remark: &'static str) {
        self.remarks.entry(remark).or_insert((row, 0)).1 += 1;
    }

    /// The problems by row, and the notes.
    pub fn finish(self) -> (Vec<Problem>, Vec<String>) {
        let mut problems: Vec<Problem> = self.causes.into_iter().flat_map(Cause::problems).collect();
        problems.sort_by_key(|problem| problem.row);
        let remarks = self.remarks.into_iter().map(|(remark, (row, count))| match count {
            1 => format!("{remark} (row {row})."),
            _ => format!("{remark} ({count} times, first in row {row})."),
        });
        let counts: BTreeMap<_, _> = self.counts.into_iter().collect();
        let unlisted = counts.into_iter().filter(|(_, count)| *count > MAX_PROBLEMS_LISTED_PER_COLUMN);
        let unlisted = unlisted.map(|(column, count)| {
            format!(
                "\"{column}\" has {count} problems, of which the first {MAX_PROBLEMS_LISTED_PER_COLUMN} are listed."
            )
        });
        (problems, remarks.chain(unlisted).collect())
    }
}

impl Cause {
    /// One problem, unless it is about a few different cells, each of which is worth showing.
    fn problems(self) -> Vec<Problem> {
        let Self { column, complaint, mut rows, examples } = self;
        let about = |value: &String| format!("\"{value}\" {complaint}.");
        if rows.len() < MIN_GATHERED && examples.iter().any(|value| Some(value) != examples.first()) {
            let single =
                |(row, value)| Problem { row, column: column.clone(), message: about(value), rows: Vec::new() };
            return rows.into_iter().zip(&examples).map(single).collect();
        }
        rows.sort_unstable();
        rows.dedup();
        let row = rows.first().copied().unwrap_or_default();
        let mut message = examples.first().map_or_else(|| complaint.clone(), about);
        if rows.len() > 1 {
            message += &format!(" This holds for {} rows.", rows.len());
            rows.truncate(MAX_ROWS_LISTED);
        } else {
            rows.clear();
        }
        vec![Problem { row, column, message, rows }]
    }
}
