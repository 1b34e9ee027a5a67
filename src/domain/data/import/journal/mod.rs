//! Writing an import so that it can be taken back.
//!
//! A plan is a list of [`Step`]s, worked out before any lock is taken. Each is stored beside what it wrote.

mod holds;
mod reverting;
mod rows;
mod saving;
mod slices;
mod stored_step;
mod undoing;
mod write;

pub use reverting::{LeftRecord, Tally};
pub(super) use rows::referred_to;
pub(super) use saving::save;
pub use undoing::{UndoneImport, undo, wait_for_end};
pub(super) use write::Write;

use crate::domain::{calendar::ics::Entry, kernel::scope::audit_entry::AuditEntry, prelude::*};

/// Everything that an import would write.
#[derive(Default)]
pub(super) struct Plan {
    /// What is referred to comes before what refers to it.
    pub steps: Vec<Step>,
    /// Known children whose family or guardians may change.
    pub wards: Vec<MemberId>,
    /// These two tell people things, which nothing can take back, so they wait for the last transaction.
    pub deaths: Vec<(MemberId, Option<Day>)>,
    pub events_in_use: Vec<Entry>,
}

/// The writes about one person, family, group or event.
#[derive(Default)]
pub(super) struct Step {
    pub member_id: Option<MemberId>,
    pub family_id: Option<FamilyId>,
    pub writes: Vec<Write>,
    pub audit_entries: Vec<AuditEntry>,
}

impl Plan {
    pub fn add(&mut self, step: Step) {
        self.steps.extend((!step.writes.is_empty()).then_some(step));
    }
}

impl Step {
    pub fn about(member_id: MemberId) -> Self {
        Self { member_id: Some(member_id), ..Self::default() }
    }

    /// A step that only makes one record.
    pub fn making(row: impl Record) -> Self {
        Self { writes: vec![Write::insert(row)], ..Self::default() }
    }

    /// Inserts `after`, or writes and audits what differs from `before`. Says whether there was anything to write.
    pub fn put<R: Record + Serialize>(&mut self, scope: &Scope, before: Option<&R>, after: R) -> Result<bool> {
        let Some(before) = before else {
            self.writes.push(Write::insert(after));
            return Ok(true);
        };
        let Some(entry) = scope.change_entry(before, &after, super::memory::BY_IMPORT)? else { return Ok(false) };
        self.audit_entries.push(entry);
        self.writes.extend(Write::update(before, &after));
        Ok(true)
    }
}
