//! What is kept beside a person's own row: details, further phones and addresses, tags and custom fields.

use super::{
    details::{Copier, Slot},
    journal::{Plan, Step, Write},
    plan::conceal,
    records::Records,
};
use crate::domain::{
    data::{
        people_file::{self, Content, EmailKind, Field, Findings, Marriage, OtherColumn, PeopleFile, PhoneKind},
        sheet::cell,
    },
    people::{
        contact_points::{self, ContactKind, ContactPoint},
        custom_fields::{CustomField, CustomFieldKind, CustomValue, FieldAudience, MAX_FIELDS},
        details::{self, MaritalStatus, MemberDetails},
        members::Member,
        tags::{MAX_TAGS, MemberTag, Tag, TagId},
    },
    prelude::*,
};

const MIDDLE_NAME: Slot = Slot("middleName", "", &[Field::MiddleName]);
const MARITAL_STATUS: Slot = Slot("maritalStatus", "", &[Field::MaritalStatus]);
const ANNIVERSARY: Slot = Slot("anniversary", "", &[Field::Anniversary]);
const GRADUATION_YEAR: Slot = Slot("graduationYear", "", &[Field::GraduationYear, Field::Grade]);
const ALLERGIES: Slot = Slot("allergies", "", &[Field::Allergies]);
const MEDICAL_NOTES: Slot = Slot("medicalNotes", "", &[Field::MedicalNotes]);

/// The church's custom fields and tags, with those that the file adds.
pub struct Catalog<'a> {
    /// For each of the file's other columns, the field that it fills.
    fields: Vec<(&'a OtherColumn, Option<CustomField>)>,
    /// By folded name.
    tags: HashMap<String, TagId>,
}

impl<'a> Catalog<'a> {
    pub fn new(
        scope: &Scope,
        records: &Records,
        file: &'a PeopleFile,
        plan: &mut Plan,
        findings: &mut Findings,
    ) -> Self {
        let first_row = file.people.first().map_or(0, |person| person.row);
        let mut room = (MAX_FIELDS as usize).saturating_sub(records.custom_fields.len());
        let mut fields = Vec::new();
        for column in &file.others {
            let known = records.custom_fields.iter().find(|field| cell::key(&field.name) == cell::key(&column.heading));
            let field = match known {
                Some(field) => Some(field.clone()).filter(|field| field.edited_by.lets_edit(scope.viewer())),
                None if room > 0 => {
                    room -= 1;
                    let field = field_for(scope, column);
                    findings.remark(first_row, "A column became a new custom field, which only staff see");
                    plan.add(Step::making(field.clone()));
                    Some(field)
                }
                None => None,
            };
            if field.is_none() {
                let message = format!(
                    "This column was left out: its field is not yours to edit, or there are {MAX_FIELDS} already."
                );
                findings.problem(first_row, &column.heading, message);
            }
            fields.push((column, field));
        }
        Self { fields, tags: records.tags.iter().map(|tag| (tag.sort_name.clone(), tag.id)).collect() }
    }
}

fn field_for(scope: &Scope, column: &OtherColumn) -> CustomField {
    let (kind, choices) = match &column.content {
        Content::Text => (CustomFieldKind::Text, Vec::new()),
        Content::Number => (CustomFieldKind::Number, Vec::new()),
        Content::Date => (CustomFieldKind::Date, Vec::new()),
        Content::YesNo => (CustomFieldKind::YesNo, Vec::new()),
        Content::Choice(choices) => (CustomFieldKind::Choice, choices.clone()),
    };
    CustomField {
        id: Id::generate(),
        church_id: scope.church_id(),
        name: column.heading.clone(),
        sort_name: fold(&column.heading),
        kind,
        choices: choices.into(),
        seen_by: FieldAudience::Staff,
        edited_by: FieldAudience::Staff,
        created_at: scope.now(),
    }
}

impl Copier<'_, '_> {
    pub fn copy_extras(&mut self, member: &Member) -> Result<()> {
        self.copy_details(member.id)?;
        let writes = self.step.writes.len();
        self.copy_contact_points(member);
        self.copy_tags(member.id);
        self.copy_custom_values(member.id);
        if self.step.writes.len() > writes && self.before.is_some() {
            self.is_changed_elsewhere = true;
            self.step.audit_entries.push(self.planner.scope.audit_entry(member.id, "added_to_by_import"));
        }
        Ok(())
    }

    fn copy_details(&mut self, id: MemberId) -> Result<()> {
        let scope = self.planner.scope;
        let row = self.row;
        let says = &row.details;
        let records = self.planner.records;
        let before = records.details.get(&id);
        let blank = before.cloned().unwrap_or_else(|| MemberDetails::new(scope, id));
        let mut ours = blank.clone();
        self.fill(&MIDDLE_NAME, &mut ours.middle_name, says.middle_name.clone(), true);
        self.fill(&MARITAL_STATUS, &mut ours.marital_status, says.marriage.map(marital_status), true);
        self.fill(&ANNIVERSARY, &mut ours.anniversary, says.anniversary, true);
        // A grade that this source has given before would hold them back each year.
        let grade = says.grade.filter(|grade| self.recall.is_news(&format!("grade {grade}")));
        let by_grade = grade.map(|grade| details::graduation_year_for(scope, grade, scope.today()));
        self.fill(&GRADUATION_YEAR, &mut ours.graduation_year, says.graduation_year.or(by_grade), true);
        let shown = self.changes.len();
        self.fill(&ALLERGIES, &mut ours.allergies, says.allergies.clone(), true);
        self.fill(&MEDICAL_NOTES, &mut ours.medical_notes, says.medical_notes.clone(), true);
        if !scope.viewer().can(Right::ReadMedicalNotes) {
            self.changes.iter_mut().skip(shown).for_each(conceal);
        }
        if ours != blank {
            self.is_changed_elsewhere |= self.step.put(scope, before, ours)?;
        }
        Ok(())
    }

    fn copy_contact_points(&mut self, member: &Member) {
        let row = self.row;
        let records = self.planner.records;
        let phones = row.details.phones.iter().map(|it| (ContactKind::Phone, phone_label(it), it.e164.as_str()));
        let emails =
            row.details.emails.iter().map(|it| (ContactKind::Email, email_label(it.kind), it.address.as_str()));
        // The preferred number needs a label only where there are others to tell it from.
        let has_others = |main: &&people_file::Phone| row.details.phones.iter().any(|other| other.e164 != main.e164);
        let main = row.phone.as_ref().filter(|main| self.before.is_none() && has_others(main));
        let main =
            main.and_then(|main| Some((ContactKind::Phone, Some(phone_label(main)?), contact_points::PREFERRED)));
        let held = records.contact_points.get(&member.id).into_iter().flatten();
        let mut held: Vec<(ContactKind, String)> = held.map(|point| (point.kind, point.value.to_lowercase())).collect();
        held.extend(member.phone.clone().map(|phone| (ContactKind::Phone, phone)));
        held.extend(member.email.as_ref().map(|email| (ContactKind::Email, email.to_lowercase())));
        for (kind, label, value) in main.into_iter().chain(phones).chain(emails) {
            let point = (kind, value.to_lowercase());
            let is_news = self.recall.is_news(&point.1);
            let has_room = held.iter().filter(|(its, _)| *its == kind).count() < contact_points::MAX_POINTS;
            if !is_news || held.contains(&point) {
                continue;
            }
            if !has_room {
                self.planner.report(row, &[Field::Phone, Field::Email], "They have as many of these as are kept.");
                continue;
            }
            held.push(point);
            if value != contact_points::PREFERRED {
                self.note_change(
                    if kind == ContactKind::Phone { "otherPhone" } else { "otherEmail" },
                    None,
                    value.to_owned(),
                );
            }
            let point =
                ContactPoint::new(self.planner.scope, member.id, kind, label.map(str::to_owned), value.to_owned());
            self.step.writes.push(Write::insert(point));
        }
    }

    fn copy_tags(&mut self, id: MemberId) {
        let scope = self.planner.scope;
        let row = self.row;
        let mut given = Vec::new();
        for name in &row.details.tags {
            let sort_name = fold(name);
            let tags = &mut self.planner.catalog.tags;
            if !tags.contains_key(&sort_name) && tags.len() >= MAX_TAGS {
                self.planner.report(
                    row,
                    &[Field::Tags],
                    &format!("A church has at most {MAX_TAGS} tags, so one was left out."),
                );
                continue;
            }
            if !self.recall.is_news(&format!("tag {sort_name}")) {
                continue;
            }
            let tag = *tags.entry(sort_name.clone()).or_insert_with(|| {
                let tag = Tag { id: Id::generate(), church_id: scope.church_id(), name: name.clone(), sort_name };
                self.planner.plan.add(Step::making(tag.clone()));
                tag.id
            });
            if !self.planner.records.tagged.contains(&(id, tag)) && !given.contains(&tag) {
                given.push(tag);
                self.note_change("tag", None, name.clone());
                self.step.writes.push(Write::insert(MemberTag::new(scope, id, tag)));
            }
        }
    }

    fn copy_custom_values(&mut self, id: MemberId) {
        let row = self.row;
        let records = self.planner.records;
        for (place, text) in &row.details.others {
            let Some((column, Some(field))) = self.planner.catalog.fields.get(*place).cloned() else { continue };
            let plain = match field.kind {
                CustomFieldKind::Number => column.number(text).map(|number| number.to_string()),
                CustomFieldKind::Date => column.day(text).map(|day| day.to_string()),
                CustomFieldKind::YesNo => column.yes_or_no(text).map(|answer| answer.to_string()),
                CustomFieldKind::Text | CustomFieldKind::Choice => None,
            };
            let says = match field.read_value(plain.as_deref().unwrap_or(text)) {
                Ok(Some(value)) => value,
                Ok(None) => continue,
                Err(wanted) => {
                    let shown = crate::platform::text::shorten(text, 60);
                    self.planner.findings.bad_cell(
                        row.row,
                        &column.heading,
                        shown,
                        format!("{wanted}, and was left out"),
                    );
                    continue;
                }
            };
            let stored = records.custom_values.get(&(id, field.id));
            let ours = stored.map(|stored| stored.value.clone());
            if let Some(complaint) =
                self.recall.weigh(&field.id.to_string(), &says, ours.as_deref(), ours.is_some()).complaint()
            {
                self.planner.findings.problem(row.row, &column.heading, complaint.to_owned());
                continue;
            }
            self.note_change(&field.name, ours, says.clone());
            let value = CustomValue::new(&field, id, says);
            self.step.writes.extend(match stored {
                Some(stored) => Write::update(stored, &CustomValue { id: stored.id, ..value }),
                None => Some(Write::insert(value)),
            });
        }
    }
}

fn phone_label(phone: &people_file::Phone) -> Option<&'static str> {
    match phone.kind {
        PhoneKind::Work => Some("Work"),
        PhoneKind::Mobile => Some("Mobile"),
        PhoneKind::Other | PhoneKind::Fax => phone.is_home.then_some("Home"),
    }
}

fn email_label(kind: EmailKind) -> Option<&'static str> {
    match kind {
        EmailKind::Home => Some("Home"),
        EmailKind::Work => Some("Work"),
        EmailKind::Other => None,
    }
}

fn marital_status(marriage: Marriage) -> MaritalStatus {
    match marriage {
        Marriage::Single => MaritalStatus::Single,
        Marriage::Engaged => MaritalStatus::Engaged,
        Marriage::Married => MaritalStatus::Married,
        Marriage::Separated => MaritalStatus::Separated,
        Marriage::Divorced => MaritalStatus::Divorced,
        Marriage::Widowed => MaritalStatus::Widowed,
    }
}
