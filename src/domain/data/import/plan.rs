//! Working out everything that an import of people would write. A dry run stops here.

use std::collections::HashSet;

use super::{
    Change, Counts, FieldChange, Outcome, Report,
    details::Copier,
    extras::Catalog,
    housing,
    journal::{Plan, Step, Write},
    matching::{self, Match},
    member_source_id::MemberSourceId,
    records::Records,
};
use crate::domain::{
    data::people_file::{Field, Findings, PeopleFile, Person, Reading},
    people::members::{ContactPrivacy, Member},
    prelude::*,
};

/// The fields that a private profile keeps from a report, which unlike a read of the profile is not audited.
const PRIVATE: [&str; 4] = ["email", "phone", "birthday", "address"];

pub struct Planner<'a> {
    pub scope: &'a Scope,
    pub records: &'a Records,
    pub findings: Findings,
    pub plan: Plan,
    pub catalog: Catalog<'a>,
    pub outcome: Outcome,
    pub reading: &'a Reading,
    ids_given: HashSet<String>,
}

/// A row, and its person as they will be.
pub struct Entry<'a> {
    pub row: &'a Person,
    pub before: Option<&'a Member>,
    pub member: Member,
    /// A name alone must not give someone who signs in a family, and with it the family's children.
    pub may_be_housed: bool,
    /// All that is to be written about them but their own row.
    pub step: Step,
    pub changes: Vec<FieldChange>,
    /// Whether anything changes that is not in their own row.
    pub is_changed_elsewhere: bool,
}

pub fn make(scope: &Scope, records: Records, mut file: PeopleFile, dry_run: bool) -> Result<(Plan, Report)> {
    let mut findings = std::mem::take(&mut file.findings);
    let mut plan = Plan::default();
    let catalog = Catalog::new(scope, &records, &file, &mut plan, &mut findings);
    let mut planner = Planner {
        scope,
        records: &records,
        findings,
        plan,
        catalog,
        outcome: Outcome::of(dry_run),
        reading: &file.reading,
        ids_given: HashSet::new(),
    };
    let matches = file.people.iter().zip(matching::find(&file, &records));
    let mut entries = matches.map(|(row, found)| planner.entry(row, found)).collect::<Result<Vec<_>>>()?;
    planner.point_out_shared_sign_ins(&entries);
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
    let Planner { plan, findings, outcome, .. } = planner;
    Ok((plan, Report::new(counts, findings, records.source.clone(), file.reading.clone(), outcome)))
}

impl<'a> Planner<'a> {
    /// Reports under the first of `fields` that the file has, or else under the name.
    pub fn report(&mut self, row: &Person, fields: &[Field], message: &str) {
        let heading = Some(self.reading.heading(fields)).filter(|heading| !heading.is_empty());
        self.findings.problem(row.row, heading.unwrap_or(self.reading.name_heading()), message.to_owned());
    }

    fn entry(&mut self, row: &'a Person, found: Match<'a>) -> Result<Option<Entry<'a>>> {
        let before = match found {
            Match::Sure(member) | Match::ByName(member) => Some(member),
            Match::Unclear | Match::Namesake | Match::Merged | Match::Nobody => None,
        };
        if let Some(reason) = reason_to_skip(row, found, before) {
            self.report(row, &[], reason);
            return Ok(None);
        }
        let mut entry = Copier::copy(self, row, before)?;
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
        if before.is_some_and(|member| !member.is_active() && !member.is_deceased) {
            self.findings.remark(row.row, "Someone who is archived, suspended or deactivated here stays so");
        }
        entry.may_be_housed =
            !(matches!(found, Match::ByName(_)) && self.records.with_sign_in.contains(&entry.member.id));
        Ok(Some(entry))
    }

    /// Someone who signs in under another form of their name would otherwise be there twice, unnoticed.
    fn point_out_shared_sign_ins(&mut self, entries: &[Option<Entry>]) {
        let records = self.records;
        let matched: HashSet<MemberId> = entries.iter().flatten().map(|entry| entry.member.id).collect();
        let unmatched =
            records.members.iter().filter(|it| records.with_sign_in.contains(&it.id) && !matched.contains(&it.id));
        let addresses: HashSet<String> = unmatched.filter_map(|it| Some(it.email.as_ref()?.to_lowercase())).collect();
        for entry in entries.iter().flatten().filter(|entry| entry.before.is_none() && !entry.member.is_child) {
            if entry.member.email.as_ref().is_some_and(|email| addresses.contains(&email.to_lowercase())) {
                let message =
                    "Someone who signs in has this address and another name. If they are one person, merge the two.";
                self.report(entry.row, &[Field::Email], message);
            }
        }
    }

    /// Whether anything about them or their family changes.
    fn add(&mut self, entry: Entry) -> Result<bool> {
        let Entry { row, before, member, step: rest, mut changes, is_changed_elsewhere, .. } = entry;
        let id = member.id;
        let name = member.name();
        let mut step = Step::about(id);
        let is_changed = step.put(self.scope, before, member)? || is_changed_elsewhere;
        step.writes.extend(rest.writes);
        step.audit_entries.extend(rest.audit_entries);
        if let Some(theirs) = row.source_id.as_ref().filter(|theirs| self.ids_given.insert((*theirs).clone())) {
            step.writes.extend(match self.records.members_by_source_id.get(theirs) {
                Some(known) => Write::update(known, &MemberSourceId { member_id: id, ..known.clone() }),
                None => Some(Write::insert(MemberSourceId::new(self.scope, id, &self.records.source, theirs))),
            });
        }
        self.plan.add(step);
        if before.is_some_and(|person| person.contact_privacy == ContactPrivacy::Private) {
            changes.iter_mut().filter(|change| PRIVATE.contains(&change.field.as_str())).for_each(conceal);
        }
        if is_changed {
            let member_id = before.map(|person| person.id);
            self.outcome.list(|| Change { row: row.row, name, is_new: before.is_none(), member_id, fields: changes });
        }
        Ok(is_changed)
    }
}

pub fn conceal(change: &mut FieldChange) {
    change.old = change.old.take().map(|_| "(private)".to_owned());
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
        None if matches!(found, Match::Merged) => {
            "They are one person here with someone in an earlier row, so the row was skipped."
        }
        None if !row.has_name() => "The row has no name, and nobody was imported with its id, so it was skipped.",
        _ => return None,
    })
}
