//! What reading a file has to tell the person who sent it.

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use super::{dates::Order, field::Field};

/// A column that is wrong throughout would otherwise make a report larger than the file.
const MAX_PROBLEMS_LISTED_PER_COLUMN: usize = 1_000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Problem {
    /// As a spreadsheet shows it.
    pub row: u32,
    /// The heading, as the file writes it.
    pub column: String,
    pub message: String,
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

/// Gathers problems with single cells, and remarks that hold for many rows.
#[derive(Debug, Default)]
pub struct Findings {
    problems: Vec<Problem>,
    counts: HashMap<String, usize>,
    remarks: BTreeMap<&'static str, (u32, usize)>,
}

impl Findings {
    pub fn problem(&mut self, row: u32, column: &str, message: String) {
        let count = self.counts.entry(column.to_owned()).or_default();
        *count += 1;
        if *count <= MAX_PROBLEMS_LISTED_PER_COLUMN {
            self.problems.push(Problem { row, column: column.to_owned(), message });
        }
    }

    pub fn remark(&mut self, row: u32, remark: &'static str) {
        self.remarks.entry(remark).or_insert((row, 0)).1 += 1;
    }

    /// The problems by row, and the notes.
    pub fn finish(mut self) -> (Vec<Problem>, Vec<String>) {
        self.problems.sort_by_key(|problem| problem.row);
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
        (self.problems, remarks.chain(unlisted).collect())
    }
}
