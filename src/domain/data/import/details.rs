//! Copying a row onto a person. A blank cell changes nothing, and no file undoes what a person chose for themselves.

use jiff::civil::Date;

use super::plan::Planner;
use crate::{
    domain::{
        data::people_file::{Consent, Field, Person},
        people::members::{Birthday, FamilyRole, Member},
        prelude::*,
    },
    platform::contact,
};

impl Planner<'_> {
    pub fn new_member(&mut self, row: &Person) -> Member {
        let mut member = Member::new(self.scope, String::new(), String::new());
        member.is_child = row.is_child.unwrap_or(false);
        set(&mut member.contact_privacy, row.contact_privacy);
        self.copy(row, &mut member);
        member
    }

    pub fn copy(&mut self, row: &Person, member: &mut Member) {
        if let Some(surname) = &row.last_name {
            let calling_name = member.chosen_name.as_ref().and_then(|name| name.strip_suffix(&member.last_name));
            let renamed = calling_name.filter(|name| name.ends_with(' ')).map(|name| format!("{name}{surname}"));
            fill(&mut member.chosen_name, renamed);
        }
        set(&mut member.first_name, row.first_name.clone());
        set(&mut member.last_name, row.last_name.clone());
        let shown = row.display_name.clone().filter(|shown| *shown != member.name());
        fill(&mut member.chosen_name, shown);
        fill(&mut member.email, row.email.clone());
        self.copy_phone(row, member);
        fill(&mut member.gender, row.gender);
        fill(&mut member.stage, row.stage);
        fill(&mut member.first_visit_on, row.first_visit);
        fill(&mut member.baptized_on, row.baptism);
        member.is_baptized = row.is_baptized.unwrap_or(member.is_baptized) || member.baptized_on.is_some();
        if let Some(born) = row.birthday {
            let fits =
                |year: &i32| i16::try_from(*year).is_ok_and(|year| Date::new(year, born.month, born.day).is_ok());
            let year = born.year.map(i32::from).or(member.birth_year.filter(fits));
            member.set_born(Some(Birthday { year, month: born.month.into(), day: born.day.into() }));
        }
        self.copy_campus(row, member);
        self.copy_childhood(row, member);
        self.copy_choices(row, member);
        member.reindex();
    }

    /// A person has one phone, so a home number beside a blank `Mobile` would erase their mobile.
    fn copy_phone(&mut self, row: &Person, member: &mut Member) {
        let Some(phone) = &row.phone else { return };
        let number = &phone.e164;
        if phone.is_stand_in
            && member.phone.as_ref().is_some_and(|stored| stored != number && !contact::is_landline(stored))
        {
            let message = format!(
                "The row gives no mobile, so the stored phone, which may be one, was kept. To replace it with \
                 {number}, put that in this column."
            );
            self.report(row, &[Field::Mobile], &message);
        } else {
            member.phone = Some(number.clone());
        }
    }

    fn copy_campus(&mut self, row: &Person, member: &mut Member) {
        let Some(name) = &row.campus else { return };
        let campus = self.records.campuses.get(&fold(name)).copied();
        if campus.is_none() {
            self.report(row, &[Field::Campus], &format!("There is no campus \"{name}\". Create it, and import again."));
        }
        fill(&mut member.campus_id, campus);
    }

    fn copy_childhood(&mut self, row: &Person, member: &mut Member) {
        const FIELDS: [Field; 4] = [Field::Child, Field::Birthday, Field::Age, Field::FamilyRole];
        let has_standing =
            self.records.with_sign_in.contains(&member.id) || member.role != Role::Member || !member.grants.is_empty();
        match (member.is_child, row.is_child) {
            (true, Some(false)) => {
                self.report(row, &FIELDS, "They stay a child until a guardian or an admin makes them an adult.")
            }
            (false, Some(true)) if has_standing => {
                self.report(row, &FIELDS, "They have an adult's account, and stay an adult.")
            }
            (false, Some(true)) => {
                member.is_child = true;
                member.family_role = member.family_role.and(Some(FamilyRole::Child));
            }
            _ => {}
        }
    }

    /// A file can make someone more private, and never less.
    fn copy_choices(&mut self, row: &Person, member: &mut Member) {
        member.contact_privacy = member.contact_privacy.min(row.contact_privacy.unwrap_or(member.contact_privacy));
        member.in_directory &= row.in_directory.unwrap_or(true);
        let loosened = [
            (Field::ContactPrivacy, row.contact_privacy > Some(member.contact_privacy)),
            (Field::InDirectory, row.in_directory > Some(member.in_directory)),
            (
                Field::StorageConsent,
                !self.copy_consent(row.storage_consent, &mut member.storage_consent, &mut member.storage_consent_at),
            ),
            (
                Field::CommunicationConsent,
                !self.copy_consent(
                    row.communication_consent,
                    &mut member.communication_consent,
                    &mut member.communication_consent_at,
                ),
            ),
        ];
        for (field, _) in loosened.into_iter().filter(|(_, is_loosened)| *is_loosened) {
            self.report(row, &[field], "They have chosen otherwise here, and their choice was kept.");
        }
    }

    /// False if the row would give a consent that the person has refused.
    fn copy_consent(&self, stated: Option<Consent>, answer: &mut Option<bool>, at: &mut Option<Instant>) -> bool {
        let Some(stated) = stated.filter(|stated| Some(stated.is_given) != *answer) else { return true };
        if *answer == Some(false) {
            return false;
        }
        let midnight = stated.on.and_then(|day| day.to_zoned_datetime(self.scope.church().zone()).ok());
        *answer = Some(stated.is_given);
        *at = Some(midnight.map_or(self.scope.now(), |at| at.timestamp().into()));
        true
    }
}

fn set<T>(field: &mut T, cell: Option<T>) {
    if let Some(value) = cell {
        *field = value;
    }
}

pub fn fill<T>(field: &mut Option<T>, cell: Option<T>) {
    set(field, cell.map(Some));
}
