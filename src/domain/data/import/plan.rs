//! Working out everything that an import would write. A dry run stops here.

use std::collections::HashSet;

use super::{
    Counts, Report,
    family_source_id::FamilySourceId,
    housing,
    matching::{self, Match},
    member_source_id::MemberSourceId,
    records::Records,
};
use crate::domain::{
    data::people_file::{Field, Findings, PeopleFile, Person, Reading},
    kernel::scope::audit_entry::AuditEntry,
    people::{families::Family, members::Member},
    prelude::*,
};

/// Rows that are new or changed.
#[derive(Default)]
pub struct Plan {
    pub families: Vec<Family>,
    pub members: Vec<Member>,
    pub family_source_ids: Vec<FamilySourceId>,
    pub member_source_ids: Vec<MemberSourceId>,
    pub audit_entries: Vec<AuditEntry>,
}

pub struct Planner<'a> {
    pub scope: &'a Scope,
    pub records: &'a Records,
    pub findings: Findings,
    pub plan: Plan,
    reading: &'a Reading,
    ids_given: HashSet<String>,
}

/// A row, and its person as they will be.
pub struct Entry<'a> {
    pub row: &'a Person,
    pub before: Option<&'a Member>,
    pub member: Member,
    /// A name alone must not give someone who signs in a family, and with it the family's children.
    pub may_be_housed: bool,
    pub is_family_changed: bool,
}

pub fn make(scope: &Scope, records: Records, mut file: PeopleFile) -> Result<(Plan, Report)> {
    let findings = std::mem::take(&mut file.findings);
    let mut planner = Planner {
        scope,
        records: &records,
        findings,
        plan: Plan::default(),
        reading: &file.reading,
        ids_given: HashSet::new(),
    };
    let matches = file.people.iter().zip(matching::find(&file, &records));
    let mut entries: Vec<Option<Entry>> = matches.map(|(row, found)| planner.entry(row, found)).collect();
    housing::house(&mut planner, &file.households, &mut entries)?;

    let mut counts = Counts { skipped: file.skipped, ..Counts::default() };
    for entry in entries {
        let is_new = entry.as_ref().is_some_and(|entry| entry.before.is_none());
        match entry.map(|entry| planner.add(entry)).transpose()? {
            None => counts.skipped += 1,
            Some(_) if is_new => counts.created += 1,
            Some(true) => counts.updated += 1,
            Some(false) => counts.unchanged += 1,
        }
    }
    let Planner { plan, findings, .. } = planner;
    let (problems, notes) = findings.finish();
    Ok((plan, Report { counts, problems, notes, source: records.source, reading: file.reading }))
}

impl<'a> Planner<'a> {
    /// Reports under the first of `fields` that the file has, or else under the name.
    pub fn report(&mut self, row: &Person, fields: &[Field], message: &str) {
        let heading = Some(self.reading.heading(fields)).filter(|heading| !heading.is_empty());
        self.findings.problem(row.row, heading.unwrap_or(self.reading.name_heading()), message.to_owned());
    }

    fn entry(&mut self, row: &'a Person, found: Match<'a>) -> Option<Entry<'a>> {
        let before = match found {
            Match::Sure(member) | Match::ByName(member) => Some(member),
            Match::Unclear | Match::Namesake | Match::Nobody => None,
        };
        if let Some(reason) = reason_to_skip(row, found, before) {
            self.report(row, &[], reason);
            return None;
        }
        let member = match before.cloned() {
            None => self.new_member(row),
            Some(mut member) => {
                self.copy(row, &mut member);
                member
            }
        };
        match found {
            Match::Namesake => self.report(
                row,
                &[],
                "Someone here has this name and other details. This row came in as another person.",
            ),
            Match::ByName(_) => {
                self.findings.remark(row.row, "A row was matched by name alone, with nothing against it")
            }
            _ => {}
        }
        if member.archived_at.is_some() || member.status != MemberStatus::Active {
            self.findings.remark(row.row, "Someone who is archived, suspended or deactivated here stays so");
        }
        let may_be_housed = !(matches!(found, Match::ByName(_)) && self.records.with_sign_in.contains(&member.id));
        Some(Entry { row, before, member, may_be_housed, is_family_changed: false })
    }

    /// Whether anything about them or their family changes.
    fn add(&mut self, Entry { row, before, member, is_family_changed, .. }: Entry) -> Result<bool> {
        if let Some(id) = &row.source_id
            && self.records.members_by_source_id.get(id) != Some(&member.id)
            && self.ids_given.insert(id.clone())
        {
            self.plan.member_source_ids.push(MemberSourceId::new(self.scope, member.id, &self.records.source, id));
        }
        let is_changed = before.map_or(Ok(true), |before| self.log_change(before, &member))?;
        if is_changed {
            self.plan.members.push(member);
        }
        Ok(is_changed || is_family_changed)
    }

    /// Plans an audit entry for the fields that differ, and says whether any do.
    pub fn log_change<R: Record + Serialize>(&mut self, before: &R, after: &R) -> Result<bool> {
        let entry = self.scope.change_entry(before, after, "updated_by_import")?;
        let is_changed = entry.is_some();
        self.plan.audit_entries.extend(entry);
        Ok(is_changed)
    }
}

fn reason_to_skip(row: &Person, found: Match, before: Option<&Member>) -> Option<&'static str> {
    Some(match before {
        Some(member) if member.erased_at.is_some() => "This person was erased, so the row was skipped.",
        Some(member) if member.status == MemberStatus::PendingApproval => {
            "They have asked to join, so the row was skipped. Decide their request, and import again."
        }
        None if matches!(found, Match::Unclear) => {
            "Several people here could be this one, so the row was skipped. Add a birthday, an e-mail address or a phone."
        }
        None if !row.has_name() => "The row has no name, and nobody was imported with its id, so it was skipped.",
        _ => return None,
    })
}
