//! What two records are compared by, and when they are alike.

use crate::domain::{
    people::members::{Birthday, Gender, Member},
    prelude::*,
};

/// By Jaro and Winkler's measure, which forgives a slip late in a name.
const ALIKE: f64 = 0.88;

/// Forms of one given name that no measure of spelling finds.
const FAMILIAR_NAMES: &str = "robert bob rob bobby, william bill will billy liam, richard dick rick, james jim jimmy, \
    john jack johnny, margaret peggy maggie meg, elizabeth liz beth betty betsy, katherine catherine kate kathy katie, \
    michael mike, david dave, edward ed ted eddie, charles chuck charlie, joseph joe, anthony tony, thomas tom, \
    stephen steven steve, susan sue, deborah debbie, rebecca becky, patricia patty trish, henry hank harry, \
    andrew andy drew, nicholas nick, jose pepe, francisco paco, guadalupe lupe";

text_enum! {
    /// Why two records may be one person.
    pub enum MatchReason {
        /// The same name, whatever its case, accents and order.
        SameName,
        /// Names that differ by a slip, or by a familiar form.
        SimilarName,
        /// An e-mail address in common.
        SameEmail,
        /// A phone in common.
        SamePhone,
        /// The same birthday.
        SameBirthday,
        /// The same family.
        SameFamily,
        /// The same street address.
        SameAddress,
    }
}

#[derive(Clone, Default)]
pub(super) struct Likeness {
    pub first: String,
    pub last: String,
    pub is_placeholder: bool,
    pub emails: Vec<String>,
    pub phones: Vec<String>,
    pub birthday: Option<Birthday>,
    pub family: Option<FamilyId>,
    pub street: Option<String>,
    pub gender: Option<Gender>,
    /// Unknown for someone who is still to be entered.
    pub is_child: Option<bool>,
}

/// Without case, accents, spaces or punctuation.
pub(super) fn bare(text: &str) -> String {
    fold(text).chars().filter(|letter| letter.is_alphanumeric()).collect()
}

impl Likeness {
    /// With no contact details, which not every viewer may compare.
    pub fn of(person: &Member) -> Self {
        Self {
            first: bare(&person.first_name),
            last: bare(&person.last_name),
            is_placeholder: person.has_placeholder_name(),
            family: person.family_id,
            gender: person.gender,
            is_child: Some(person.is_child),
            ..Self::default()
        }
    }

    /// All that speaks for their being one person, or nothing if something rules it out.
    pub fn reasons(&self, other: &Self) -> Vec<MatchReason> {
        let births = self.birthday.zip(other.birthday);
        let is_born_apart = births.is_some_and(|(a, b)| (a.month, a.day) != (b.month, b.day) || differ(a.year, b.year));
        if is_born_apart || differ(self.gender, other.gender) || differ(self.is_child, other.is_child) {
            return Vec::new();
        }
        let is_same_family = self.family.is_some() && self.family == other.family;
        let is_same_name = (&self.first, &self.last) == (&other.first, &other.last)
            || (&self.first, &self.last) == (&other.last, &other.first);
        // Within a household, twins and spouses have similar names and share the rest.
        if is_same_family && !is_same_name {
            return Vec::new();
        }
        let is_similar_name = !is_same_name && self.has_first_name_like(other) && is_like(&self.last, &other.last);
        let findings = [
            (is_same_name, MatchReason::SameName),
            (is_similar_name, MatchReason::SimilarName),
            (self.emails.iter().any(|email| other.emails.contains(email)), MatchReason::SameEmail),
            (self.phones.iter().any(|phone| other.phones.contains(phone)), MatchReason::SamePhone),
            (births.is_some(), MatchReason::SameBirthday),
            (is_same_family, MatchReason::SameFamily),
            (!is_same_family && self.street.is_some() && self.street == other.street, MatchReason::SameAddress),
        ];
        findings.into_iter().filter_map(|(is_found, reason)| is_found.then_some(reason)).collect()
    }

    /// Neither a name nor an e-mail address is enough alone: people share both.
    pub fn is_likely(&self, other: &Self, reasons: &[MatchReason]) -> bool {
        let has = |reason| reasons.contains(&reason);
        if has(MatchReason::SameName) || has(MatchReason::SimilarName) {
            return reasons.len() > 1;
        }
        let is_reached_alike = has(MatchReason::SameEmail) || has(MatchReason::SamePhone);
        // A surname changes at a wedding.
        let is_renamed = self.has_first_name_like(other) && is_reached_alike;
        let is_first_admin = (self.is_placeholder || other.is_placeholder) && has(MatchReason::SameEmail);
        is_renamed || (is_first_admin && self.is_child != Some(true))
    }

    fn has_first_name_like(&self, other: &Self) -> bool {
        let (one, other) = (self.first.as_str(), other.first.as_str());
        let is_shortened = one.len().min(other.len()) >= 3 && (one.starts_with(other) || other.starts_with(one));
        let has = |forms: &str, name: &str| forms.split_whitespace().any(|form| form == name);
        is_shortened
            || is_like(one, other)
            || FAMILIAR_NAMES.split(',').any(|forms| has(forms, one) && has(forms, other))
    }
}

fn is_like(one: &str, other: &str) -> bool {
    !one.is_empty() && strsim::jaro_winkler(one, other) >= ALIKE
}

/// Whether both are known, and not the same.
fn differ<T: PartialEq>(one: Option<T>, other: Option<T>) -> bool {
    one.zip(other).is_some_and(|(one, other)| one != other)
}
