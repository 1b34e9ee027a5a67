//! What an import tells whoever sent the file.

use super::recorded::ImportId;
use crate::domain::{
    data::people_file::{Findings, Problem, Reading},
    prelude::*,
};

const MAX_CHANGES_LISTED: usize = 10_000;

/// Every row under the headings is counted once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Counts {
    pub created: usize,
    pub updated: usize,
    pub unchanged: usize,
    pub skipped: usize,
}

#[derive(Debug, Serialize)]
pub struct Report {
    #[serde(flatten)]
    pub counts: Counts,
    pub problems: Vec<Problem>,
    pub notes: Vec<String>,
    pub source: String,
    #[serde(flatten)]
    pub reading: Reading,
    #[serde(flatten)]
    pub outcome: Outcome,
}

/// A real import has an id, and a dry run says what it would change.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Outcome {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub import_id: Option<ImportId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<Vec<Change>>,
}

/// What one row does to one record.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Change {
    pub row: u32,
    pub name: String,
    pub is_new: bool,
    /// The person, if they are here already.
    pub member_id: Option<MemberId>,
    pub fields: Vec<FieldChange>,
}

#[derive(Clone, Debug, Serialize)]
pub struct FieldChange {
    pub field: String,
    pub old: Option<String>,
    pub new: String,
}

impl FieldChange {
    pub(super) fn added(field: &str, new: impl ToString) -> Self {
        Self { field: field.to_owned(), old: None, new: new.to_string() }
    }
}

impl Outcome {
    pub(super) fn of(dry_run: bool) -> Self {
        Self { import_id: None, changes: dry_run.then(Vec::new) }
    }

    pub(super) fn list(&mut self, change: impl FnOnce() -> Change) {
        if let Some(changes) = self.changes.as_mut().filter(|changes| changes.len() < MAX_CHANGES_LISTED) {
            changes.push(change());
        }
    }
}

impl Report {
    pub(super) fn new(counts: Counts, findings: Findings, source: String, reading: Reading, outcome: Outcome) -> Self {
        let (problems, mut notes) = findings.finish();
        if outcome.changes.as_ref().is_some_and(|changes| changes.len() == MAX_CHANGES_LISTED) {
            notes.push(format!("Only the first {MAX_CHANGES_LISTED} changes are listed."));
        }
        Self { counts, problems, notes, source, reading, outcome }
    }
}
