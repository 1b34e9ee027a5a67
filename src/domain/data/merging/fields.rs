//! The fields of which a merge keeps one record's value.

use super::pair::Side;
use crate::domain::{people::members::Birthday, prelude::*};

text_enum! {
    /// A field of which two records can hold different values.
    pub enum MergeField {
        /// Their given name.
        FirstName,
        /// Their middle names.
        MiddleName,
        /// Their family name.
        LastName,
        /// The name to show.
        DisplayName,
        /// The preferred address. The other stays among their `emails`.
        Email,
        /// The preferred phone. The other stays among their `phones`.
        Phone,
        /// Their day of birth.
        Birthday,
        /// Their gender.
        Gender,
        /// Their family, and their place in it. By default, the larger household.
        Family,
        /// Their campus.
        Campus,
        /// Their role with their grants. By default, those of the record that signs in.
        Role,
        /// Their stage.
        Stage,
        /// By default, the earlier.
        FirstVisit,
        /// Whether and when they were baptized.
        Baptism,
        /// By default, the stricter.
        ContactPrivacy,
        /// By default, the stricter.
        InDirectory,
        /// By default a refusal, if either record holds one.
        StorageConsent,
        /// By default a refusal, if either record holds one.
        CommunicationConsent,
        /// Whether they are married.
        MaritalStatus,
        /// The day of their wedding.
        Anniversary,
        /// The year that sets their grade.
        GraduationYear,
        /// By default, both.
        Allergies,
        /// By default, both.
        MedicalNotes,
    }
}

text_enum! {
    /// Whose value a merge keeps.
    pub enum MergeSide {
        /// That of the record which stays.
        Survivor,
        /// That of the record which goes.
        Duplicate,
        /// One after the other. For allergies and medical notes.
        Both,
    }
}

/// The value to keep in one field.
#[derive(Clone, Copy, InputObject)]
pub struct MergeChoice {
    /// The field.
    pub field: MergeField,
    /// Whose value.
    pub keep: MergeSide,
}

impl MergeField {
    pub(super) fn can_keep_both(self) -> bool {
        matches!(self, Self::Allergies | Self::MedicalNotes)
    }

    /// The value in words.
    pub(super) fn shown(self, Side { person, details, family, campus, .. }: &Side) -> Option<String> {
        let yes_or_no = |is_so: bool| if is_so { "Yes" } else { "No" }.to_owned();
        match self {
            Self::FirstName => Some(person.first_name.clone()).filter(|name| !name.is_empty()),
            Self::MiddleName => details.middle_name.clone(),
            Self::LastName => Some(person.last_name.clone()).filter(|name| !name.is_empty()),
            Self::DisplayName => person.chosen_name.clone(),
            Self::Email => person.email.clone(),
            Self::Phone => person.phone.clone(),
            Self::Birthday => person.born().map(|Birthday { year, month, day }| {
                format!("{}-{month:02}-{day:02}", year.map_or("-".to_owned(), |year| year.to_string()))
            }),
            Self::Gender => person.gender.map(|gender| gender.as_str().to_owned()),
            Self::Family => family.as_ref().zip(person.family_role).map(|(family, place)| {
                let street = family.line1.as_ref().map(|street| format!(", {street}")).unwrap_or_default();
                format!("{}{street} ({})", family.name, place.as_str())
            }),
            Self::Campus => campus.clone(),
            Self::Role => {
                let grants = person.grants.to_vec().into_iter().map(|grant| grant.as_str());
                Some([person.role.as_str()].into_iter().chain(grants).collect::<Vec<_>>().join(", "))
            }
            Self::Stage => person.stage.map(|stage| stage.as_str().to_owned()),
            Self::FirstVisit => person.first_visit_on.map(|day| day.to_string()),
            Self::Baptism => {
                person.baptized_on.map(|day| day.to_string()).or(person.is_baptized.then(|| yes_or_no(true)))
            }
            Self::ContactPrivacy => Some(person.contact_privacy.as_str().to_owned()),
            Self::InDirectory => Some(yes_or_no(person.in_directory)),
            Self::StorageConsent => person.storage_consent.map(yes_or_no),
            Self::CommunicationConsent => person.communication_consent.map(yes_or_no),
            Self::MaritalStatus => details.marital_status.map(|status| status.as_str().to_owned()),
            Self::Anniversary => details.anniversary.map(|day| day.to_string()),
            Self::GraduationYear => details.graduation_year.map(|year| year.to_string()),
            Self::Allergies => details.allergies.clone(),
            Self::MedicalNotes => details.medical_notes.clone(),
        }
    }

    /// What is kept where the caller makes no choice. A value always beats none.
    pub(super) fn suggested(self, survivor: &Side, duplicate: &Side) -> MergeSide {
        let (ours, theirs) = match (self.shown(survivor), self.shown(duplicate)) {
            (_, None) => return MergeSide::Survivor,
            (None, Some(_)) => return MergeSide::Duplicate,
            (Some(ours), Some(theirs)) if self.can_keep_both() && ours != theirs => return MergeSide::Both,
            _ => (&survivor.person, &duplicate.person),
        };
        let household = |side: &Side| (side.housemates, side.family.as_ref().is_some_and(|home| home.home().is_some()));
        let takes_theirs = match self {
            Self::FirstName | Self::LastName => ours.has_placeholder_name(),
            Self::Birthday => ours.birth_year.is_none() && theirs.birth_year.is_some(),
            Self::Family => household(duplicate) > household(survivor),
            Self::Role => duplicate.signs_in && theirs.as_viewer().is_member(),
            Self::FirstVisit => theirs.first_visit_on < ours.first_visit_on,
            Self::Baptism => ours.baptized_on.is_none(),
            Self::ContactPrivacy => theirs.contact_privacy < ours.contact_privacy,
            Self::InDirectory => !theirs.in_directory,
            Self::StorageConsent => theirs.storage_consent == Some(false),
            Self::CommunicationConsent => theirs.communication_consent == Some(false),
            _ => false,
        };
        if takes_theirs { MergeSide::Duplicate } else { MergeSide::Survivor }
    }

    /// Gives `to` the value that `from` has, or with `Both` adds it.
    pub(super) fn copy(self, keep: MergeSide, from: &Side, to: &mut Side) {
        let Side { person: theirs, details: their_details, .. } = from.clone();
        let Side { person, details, .. } = to;
        let joined = |ours: Option<String>, theirs: Option<String>| match (ours, theirs) {
            (Some(ours), Some(theirs)) if keep == MergeSide::Both && ours != theirs => {
                Some(format!("{ours}\n{theirs}"))
            }
            (ours, None) if keep == MergeSide::Both => ours,
            (_, theirs) => theirs,
        };
        match self {
            Self::FirstName => person.first_name = theirs.first_name,
            Self::MiddleName => details.middle_name = their_details.middle_name,
            Self::LastName => person.last_name = theirs.last_name,
            Self::DisplayName => person.chosen_name = theirs.chosen_name,
            Self::Email => person.email = theirs.email,
            Self::Phone => person.phone = theirs.phone,
            Self::Birthday => person.set_born(theirs.born()),
            Self::Gender => person.gender = theirs.gender,
            Self::Family => {
                person.family_id = theirs.family_id;
                person.family_role = theirs.family_role;
            }
            Self::Campus => person.campus_id = theirs.campus_id,
            Self::Role => {
                person.role = theirs.role;
                person.grants = theirs.grants;
            }
            Self::Stage => person.stage = theirs.stage,
            Self::FirstVisit => person.first_visit_on = theirs.first_visit_on,
            Self::Baptism => {
                person.is_baptized = theirs.is_baptized;
                person.baptized_on = theirs.baptized_on;
            }
            Self::ContactPrivacy => person.contact_privacy = theirs.contact_privacy,
            Self::InDirectory => person.in_directory = theirs.in_directory,
            Self::StorageConsent => {
                person.storage_consent = theirs.storage_consent;
                person.storage_consent_at = theirs.storage_consent_at;
            }
            Self::CommunicationConsent => {
                person.communication_consent = theirs.communication_consent;
                person.communication_consent_at = theirs.communication_consent_at;
            }
            Self::MaritalStatus => details.marital_status = their_details.marital_status,
            Self::Anniversary => details.anniversary = their_details.anniversary,
            Self::GraduationYear => details.graduation_year = their_details.graduation_year,
            Self::Allergies => details.allergies = joined(details.allergies.take(), their_details.allergies),
            Self::MedicalNotes => {
                details.medical_notes = joined(details.medical_notes.take(), their_details.medical_notes)
            }
        }
    }
}
