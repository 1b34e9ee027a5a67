//! Copying a row onto a person. A blank cell changes nothing, and no file undoes what was changed or chosen here.

use jiff::civil::Date;

use super::{
    FieldChange,
    journal::Step,
    memory::Recall,
    plan::{Entry, Planner},
};
use crate::{
    domain::{
        data::people_file::{Consent, Field, Person},
        people::members::{Birthday, FamilyRole, Member},
        prelude::*,
    },
    platform::contact,
};

pub struct Copier<'p, 'a> {
    pub planner: &'p mut Planner<'a>,
    pub row: &'a Person,
    pub before: Option<&'a Member>,
    pub recall: Recall<'a>,
    pub step: Step,
    pub changes: Vec<FieldChange>,
    pub is_changed_elsewhere: bool,
}

/// One field of a person: what reports call it, its column here, and the file's columns for it.
pub struct Slot(pub &'static str, pub &'static str, pub &'static [Field]);

const FIRST_NAME: Slot = Slot("firstName", "first_name", &[Field::FirstName]);
const LAST_NAME: Slot = Slot("lastName", "last_name", &[Field::LastName]);
const DISPLAY_NAME: Slot = Slot("displayName", "chosen_name", &[Field::DisplayName, Field::Nickname]);
const EMAIL: Slot = Slot("email", "email", &[Field::Email]);
const PHONE: Slot = Slot("phone", "phone", &[Field::Mobile, Field::Phone]);
const BIRTHDAY: Slot = Slot("birthday", "birth_day", &[Field::Birthday, Field::BirthDayOfMonth]);
const GENDER: Slot = Slot("gender", "gender", &[Field::Gender]);
const STAGE: Slot = Slot("stage", "stage", &[Field::Stage]);
const FIRST_VISIT: Slot = Slot("firstVisit", "first_visit_on", &[Field::FirstVisit]);
const BAPTISM: Slot = Slot("baptism", "baptized_on", &[Field::Baptism]);
const IS_BAPTIZED: Slot = Slot("isBaptized", "is_baptized", &[Field::Baptism]);
const CAMPUS: Slot = Slot("campus", "campus_id", &[Field::Campus]);
const DECEASED: Slot =
    Slot("deceased", "is_deceased", &[Field::Deceased, Field::DeathDate, Field::InactiveReason, Field::Stage]);
const CONTACT_PRIVACY: Slot = Slot("contactPrivacy", "contact_privacy", &[Field::ContactPrivacy]);
const IN_DIRECTORY: Slot = Slot("inDirectory", "in_directory", &[Field::InDirectory]);
const STORAGE_CONSENT: Slot = Slot("storageConsent", "storage_consent", &[Field::StorageConsent]);
const COMMUNICATION_CONSENT: Slot =
    Slot("communicationConsent", "communication_consent", &[Field::CommunicationConsent]);
const CHOSEN_OTHERWISE: &str = "They have chosen otherwise here, and their choice was kept.";

impl<'p, 'a> Copier<'p, 'a> {
    pub fn copy(planner: &'p mut Planner<'a>, row: &'a Person, before: Option<&'a Member>) -> Result<Entry<'a>> {
        let scope = planner.scope;
        let records = planner.records;
        let mut member = before.cloned().unwrap_or_else(|| Member::new(scope, String::new(), String::new()));
        let recall = records.memories.of(member.id.any());
        let step = Step::about(member.id);
        let mut copier = Self { planner, row, before, recall, step, changes: Vec::new(), is_changed_elsewhere: false };
        copier.copy_names(&mut member);
        copier.copy_contact(&mut member);
        copier.copy_childhood(&mut member);
        copier.copy_facts(&mut member);
        copier.copy_choices(&mut member);
        copier.copy_death(&mut member);
        copier.copy_extras(&member)?;
        member.reindex();
        let Self { recall, mut step, changes, is_changed_elsewhere, .. } = copier;
        recall.keep(scope, &mut step)?;
        Ok(Entry { row, before, member, may_be_housed: true, step, changes, is_changed_elsewhere })
    }

    /// Whether to take what the file `says` in place of `ours`. Either way the report hears of it.
    pub fn takes(&mut self, slot: &Slot, says: String, ours: Option<String>, is_own: bool) -> bool {
        let Slot(name, column, fields) = slot;
        let columns: &[&str] =
            if *column == "birth_day" { &["birth_year", "birth_month", "birth_day"] } else { &[*column] };
        let was_edited = self.before.is_some_and(|person| self.planner.records.edits.include(person.id.any(), columns));
        let complaint = self.recall.weigh(name, &says, ours.as_deref(), is_own || was_edited).complaint();
        match complaint {
            Some(complaint) => self.planner.report(self.row, fields, complaint),
            None => self.note_change(name, ours, says),
        }
        complaint.is_none()
    }

    pub fn note_change(&mut self, field: &str, old: Option<String>, new: String) {
        if self.planner.outcome.changes.is_some() && old.as_ref() != Some(&new) {
            self.changes.push(FieldChange { field: field.to_owned(), old: old.filter(|_| self.before.is_some()), new });
        }
    }

    pub fn fill<T: Serialize>(&mut self, slot: &Slot, ours: &mut Option<T>, says: Option<T>, is_own: bool) {
        if let Some(says) = says
            && self.takes(slot, shown(&says), ours.as_ref().map(shown), is_own && ours.is_some())
        {
            *ours = Some(says);
        }
    }

    fn set<T: Serialize>(&mut self, slot: &Slot, ours: &mut T, says: Option<T>) {
        if let Some(says) = says
            && self.takes(slot, shown(&says), Some(shown(ours)), false)
        {
            *ours = says;
        }
    }

    fn signs_in(&self) -> bool {
        self.before.is_some_and(|person| self.planner.records.with_sign_in.contains(&person.id))
    }

    fn copy_names(&mut self, member: &mut Member) {
        let row = self.row;
        let calling_name = member.chosen_name.as_ref().and_then(|name| name.strip_suffix(&member.last_name));
        let calling_name = calling_name.filter(|name| name.ends_with(' ')).map(str::to_owned);
        self.set(&FIRST_NAME, &mut member.first_name, row.first_name.clone());
        self.set(&LAST_NAME, &mut member.last_name, row.last_name.clone());
        let kept = member.chosen_name.clone();
        let shown = row.display_name.clone().filter(|shown| kept.is_some() || *shown != member.name());
        self.fill(&DISPLAY_NAME, &mut member.chosen_name, shown, false);
        if let Some(calling_name) = calling_name.filter(|_| member.chosen_name == kept) {
            member.chosen_name = Some(format!("{calling_name}{}", member.last_name));
        }
    }

    fn copy_contact(&mut self, member: &mut Member) {
        let row = self.row;
        match (&member.email, &row.email) {
            (Some(ours), Some(says)) if ours.eq_ignore_ascii_case(says) && self.signs_in() => {}
            // Their private messages would follow it.
            (Some(_), Some(_)) if self.signs_in() => {
                self.planner.report(
                    row,
                    &[Field::Email],
                    "They sign in, so no file changes their address. Ours was kept.",
                );
            }
            _ => self.fill(&EMAIL, &mut member.email, row.email.clone(), false),
        }
        let Some(phone) = &row.phone else { return };
        // A home number beside a blank `Mobile` would displace their mobile.
        if phone.is_stand_in
            && member.phone.as_ref().is_some_and(|ours| *ours != phone.e164 && !contact::is_landline(ours))
        {
            let message = "The row gives no mobile, so the stored phone, which may be one, was kept. To replace it, put the \
                           new number in this column.";
            self.planner.report(row, &[Field::Mobile], message);
        } else {
            self.fill(&PHONE, &mut member.phone, Some(phone.e164.clone()), self.signs_in());
        }
    }

    fn copy_facts(&mut self, member: &mut Member) {
        let row = self.row;
        self.fill(&GENDER, &mut member.gender, row.gender, false);
        self.fill(&STAGE, &mut member.stage, row.stage, false);
        self.fill(&FIRST_VISIT, &mut member.first_visit_on, row.first_visit, false);
        self.fill(&BAPTISM, &mut member.baptized_on, row.baptism, false);
        let has_baptism = member.baptized_on.is_some();
        self.set(&IS_BAPTIZED, &mut member.is_baptized, row.is_baptized.filter(|_| !has_baptism));
        member.is_baptized |= has_baptism;
        if let Some(born) = row.birthday {
            let fits =
                |year: &i32| i16::try_from(*year).is_ok_and(|year| Date::new(year, born.month, born.day).is_ok());
            let year = born.year.map(i32::from).or(member.birth_year.filter(fits));
            let born = Birthday { year, month: born.month.into(), day: born.day.into() };
            if self.takes(&BIRTHDAY, birthday_text(born), member.born().map(birthday_text), false) {
                member.set_born(Some(born));
            }
        }
        let Some(name) = &row.campus else { return };
        let campuses = &self.planner.records.campuses;
        let ours = campuses.iter().find(|(_, id)| Some(**id) == member.campus_id).map(|(name, _)| name.clone());
        match campuses.get(&fold(name)).copied() {
            Some(campus) if self.takes(&CAMPUS, fold(name), ours, false) => member.campus_id = Some(campus),
            Some(_) => {}
            None => {
                let message = format!("There is no campus \"{name}\". Create it, and import again.");
                self.planner.report(row, &[Field::Campus], &message);
            }
        }
    }

    /// Whoever guards a child can sign in as them. So a known adult becomes one only if this source had left their age
    /// open, and nothing has happened to them since.
    fn copy_childhood(&mut self, member: &mut Member) {
        const FIELDS: [Field; 5] = [Field::Child, Field::Birthday, Field::Age, Field::Grade, Field::FamilyRole];
        let Some(is_child) = self.row.is_child else { return };
        let records = self.planner.records;
        let was_a_guess = self.recall.knows_subject()
            && !self.recall.has_said("child")
            && member.birth_year.is_none()
            && (member.role == Role::Member && member.grants.is_empty())
            && !(self.signs_in() || records.edits.any(member.id.any()) || records.in_groups.contains(&member.id))
            && (member.family_id.is_none() || member.family_id != self.planner.scope.viewer().family_id);
        self.recall.weigh("child", "", None, false);
        match (member.is_child, is_child) {
            (true, false) => self.planner.report(
                self.row,
                &FIELDS,
                "They stay a child until a guardian or an admin makes them an adult.",
            ),
            (false, true) if self.before.is_none() || was_a_guess => {
                self.note_change("child", Some(false.to_string()), true.to_string());
                member.is_child = true;
                member.family_role = member.family_role.and(Some(FamilyRole::Child));
            }
            (false, true) => self.planner.report(self.row, &FIELDS, "They are known here as an adult, and stay one."),
            _ => {}
        }
    }

    /// A file can make someone more private, and never less.
    fn copy_choices(&mut self, member: &mut Member) {
        let row = self.row;
        if self.before.is_some() && row.contact_privacy > Some(member.contact_privacy) {
            self.planner.report(row, CONTACT_PRIVACY.2, CHOSEN_OTHERWISE);
        } else {
            self.set(&CONTACT_PRIVACY, &mut member.contact_privacy, row.contact_privacy);
        }
        if row.in_directory > Some(member.in_directory) {
            self.planner.report(row, IN_DIRECTORY.2, CHOSEN_OTHERWISE);
        } else {
            self.set(&IN_DIRECTORY, &mut member.in_directory, row.in_directory);
        }
        let Member { storage_consent, storage_consent_at, communication_consent, communication_consent_at, .. } =
            member;
        self.copy_consent(&STORAGE_CONSENT, row.storage_consent, storage_consent, storage_consent_at);
        self.copy_consent(
            &COMMUNICATION_CONSENT,
            row.communication_consent,
            communication_consent,
            communication_consent_at,
        );
    }

    fn copy_consent(
        &mut self,
        slot: &Slot,
        stated: Option<Consent>,
        answer: &mut Option<bool>,
        at: &mut Option<Instant>,
    ) {
        let Some(stated) = stated else { return };
        let before = *answer;
        if before == Some(false) && stated.is_given {
            return self.planner.report(self.row, slot.2, CHOSEN_OTHERWISE);
        }
        self.fill(slot, answer, Some(stated.is_given), false);
        if *answer != before {
            let scope = self.planner.scope;
            let midnight = stated.on.and_then(|day| day.to_zoned_datetime(scope.church().zone()).ok());
            *at = Some(midnight.map_or(scope.now(), |at| at.timestamp().into()));
        }
    }

    fn copy_death(&mut self, member: &mut Member) {
        let row = self.row;
        if !row.details.is_deceased {
            return;
        }
        let born = member.born().map(|born| (born.year, born.month, born.day));
        let is_after_birth = |day: &Day| born <= Some((Some(day.year().into()), day.month().into(), day.day().into()));
        let died_on = row.details.died_on.filter(is_after_birth);
        if !member.is_deceased && (member.role > Role::Member || !member.grants.is_empty()) {
            let message = "They hold a role or a grant, so no file records their death. An admin can.";
            return self.planner.report(row, DECEASED.2, message);
        }
        if !self.takes(&DECEASED, true.to_string(), Some(member.is_deceased.to_string()), false) {
            return;
        }
        if let Some(day) = died_on.filter(|_| member.died_on.is_none()) {
            self.note_change("deathDate", None, day.to_string());
        }
        if self.before.is_none() || member.is_deceased {
            member.is_deceased = true;
            member.status = MemberStatus::Deactivated;
            member.died_on = member.died_on.or(died_on);
        } else {
            self.planner.plan.deaths.push((member.id, died_on));
            self.is_changed_elsewhere = true;
        }
    }
}

/// A value as a report shows it.
pub fn shown(value: &impl Serialize) -> String {
    match serde_json::to_value(value).unwrap_or_default() {
        serde_json::Value::String(text) => text,
        other => other.to_string(),
    }
}

fn birthday_text(Birthday { year, month, day }: Birthday) -> String {
    format!("{}-{month:02}-{day:02}", year.map_or("-".to_owned(), |year| year.to_string()))
}
