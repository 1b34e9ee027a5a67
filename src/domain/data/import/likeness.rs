//! What a row and a record are compared by.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::domain::{
    data::{
        people_file::{Household, Person, generation, street_key},
        sheet::cell::key,
    },
    people::{families::Family, members::Member},
};

/// Birth years this far apart are a parent's and a child's, and no typing slip.
const A_GENERATION: u32 = 12;

#[derive(Debug, Hash)]
pub struct Likeness {
    pub first: String,
    pub last: String,
    pub generation: Option<String>,
    pub birth_year: Option<i32>,
    pub birthday: Option<(i32, i32)>,
    pub email: Option<String>,
    pub phone: Option<String>,
    pub street: Option<String>,
    pub is_child: Option<bool>,
    /// Stands for the names of everyone in their household, if there is anyone else.
    pub household: Option<u64>,
}

/// A kind of evidence. It gives the same number for two people who agree on it.
pub type Clue = fn(&Likeness) -> Option<u64>;

/// Agreement on everything, which is how a file that is run again finds its own people.
pub const IDENTICAL: Clue = |it| {
    let details = (&it.generation, it.birth_year, it.birthday, &it.email, &it.phone, &it.street, it.household);
    Some(digest((it.name(), details, it.is_child.unwrap_or(false))))
};

/// The strongest first.
pub const CLUES: [Clue; 7] = [
    |it| Some(digest((it.name(), it.birthday?, it.birth_year?))),
    |it| Some(digest((it.name(), it.email.as_ref()?, &it.generation))),
    |it| Some(digest((it.name(), it.email.as_ref()?))),
    |it| Some(digest((it.name(), it.phone.as_ref()?))),
    |it| Some(digest((it.name(), it.birthday?))),
    |it| Some(digest((it.name(), it.street.as_ref()?))),
    |it| Some(digest((it.name(), it.household?))),
];

/// For a surname that has changed.
pub const FIRST_NAME_AND_EMAIL: Clue = |it| Some(digest((&it.first, it.email.as_ref()?)));
pub const NAME: Clue = |it| Some(it.name());

impl Likeness {
    pub fn of_row(person: &Person, household: &Household) -> Self {
        Self {
            first: key(person.first_name.as_deref().unwrap_or_default()),
            last: key(person.last_name.as_deref().unwrap_or_default()),
            generation: person.display_name.as_deref().and_then(generation),
            birth_year: person.birthday.and_then(|born| born.year).map(i32::from),
            birthday: person.birthday.map(|born| (born.month.into(), born.day.into())),
            email: person.email.as_deref().map(str::to_lowercase),
            phone: person.phone.as_ref().map(|phone| phone.e164.clone()),
            street: household.address.as_ref().and_then(|address| address.line1.as_deref()).map(street_key),
            is_child: person.is_child,
            household: None,
        }
    }

    pub fn of_record(member: &Member, family: Option<&Family>) -> Self {
        Self {
            first: key(&member.first_name),
            last: key(&member.last_name),
            generation: member.chosen_name.as_deref().and_then(generation),
            birth_year: member.birth_year,
            birthday: member.birth_month.zip(member.birth_day),
            email: member.email.as_deref().map(str::to_lowercase),
            phone: member.phone.clone(),
            street: family.and_then(|family| family.line1.as_deref()).map(street_key),
            is_child: Some(member.is_child),
            household: None,
        }
    }

    /// The same however the name was divided between first and last.
    pub fn name(&self) -> u64 {
        digest(format!("{}{}", self.first, self.last))
    }

    /// Whether nothing shows them to be two people, as a father and son are who share a name and a phone.
    pub fn could_be(&self, other: &Self) -> bool {
        let years_apart = self.birth_year.zip(other.birth_year).map(|(ours, theirs)| ours.abs_diff(theirs));
        let is_slip = years_apart.is_some_and(|years| years < A_GENERATION) && self.shares_contact(other);
        let is_born_apart = differ(&self.birthday, &other.birthday) || differ(&self.birth_year, &other.birth_year);
        // A child whose birthday could not be read came in as an adult, and the mended row must find them.
        let is_mended =
            self.is_child == Some(true) && other.birthday.is_none() && agree(&self.household, &other.household);
        let is_other_age = differ(&self.is_child, &other.is_child) && !self.shares_birthday(other) && !is_mended;
        !differ(&self.generation, &other.generation) && !is_other_age && (is_slip || !is_born_apart)
    }

    pub fn shares_contact(&self, other: &Self) -> bool {
        agree(&self.email, &other.email) || agree(&self.phone, &other.phone)
    }

    pub fn shares_a_detail(&self, other: &Self) -> bool {
        self.shares_contact(other) || self.shares_birthday(other)
    }

    pub fn shares_birthday(&self, other: &Self) -> bool {
        agree(&self.birthday, &other.birthday)
    }

    pub fn differs_in_contact(&self, other: &Self) -> bool {
        differ(&self.email, &other.email) || differ(&self.phone, &other.phone) || differ(&self.street, &other.street)
    }
}

/// Gives each of `people` the mark of their household. `homes` says whose household is whose.
pub fn mark_households<K: Eq + Hash>(people: &mut [Likeness], homes: &[Option<K>]) {
    let mut marks = std::collections::HashMap::<&K, (u64, usize)>::new();
    for (person, home) in people.iter().zip(homes) {
        if let Some(home) = home {
            let (mark, size) = marks.entry(home).or_default();
            *mark = mark.wrapping_add(person.name());
            *size += 1;
        }
    }
    for (person, home) in people.iter_mut().zip(homes) {
        person.household =
            home.as_ref().and_then(|home| marks.get(home)).filter(|(_, size)| *size > 1).map(|(mark, _)| *mark);
    }
}

fn agree<T: PartialEq>(ours: &Option<T>, theirs: &Option<T>) -> bool {
    ours.is_some() && ours == theirs
}

fn differ<T: PartialEq>(ours: &Option<T>, theirs: &Option<T>) -> bool {
    ours.is_some() && theirs.is_some() && ours != theirs
}

fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
