//! Gathering people into households by the file's own household column, never by surname.

use std::collections::HashMap;

use super::{Reading, address::street_key, field::Field, findings::Findings, person::Person, words::Place};
use heritage_platform::{
    person::{Address, FamilyRole},
    text,
};

#[derive(Debug, Default, PartialEq)]
pub struct Household {
    /// Its id in the file, where the label is an id and not a name.
    pub source_id: Option<String>,
    pub name: Option<String>,
    pub address: Option<Address>,
    /// Indexes into the file's people, in the file's order.
    pub people: Vec<usize>,
}

/// Everyone is in one. Those with no label are alone in theirs.
pub fn gather(people: &[Person], reading: &Reading, findings: &mut Findings) -> Vec<Household> {
    let by_id = reading.uses(Field::FamilyId);
    let mut households: Vec<Household> = Vec::new();
    let mut directory = Directory::default();
    for (index, person) in people.iter().enumerate() {
        let mut fresh = Household::default();
        let mut position = households.len();
        if let Some(label) = if by_id { &person.family_id } else { &person.family_name } {
            let is_id = label.contains(|c: char| c.is_ascii_digit());
            *if is_id { &mut fresh.source_id } else { &mut fresh.name } = Some(label.clone());
            // Two households can both be called "Smith"; only their addresses tell them apart.
            let street = street_key_of(person).filter(|_| !is_id);
            let is_namesake;
            (position, is_namesake) = directory.place(text::fold(label), street, position);
            if is_namesake {
                let message =
                    format!("Another household is called \"{label}\" at another address. They were kept apart.");
                findings.problem(person.row, reading.heading(&[Field::FamilyId, Field::FamilyName]), message);
            }
        }
        match households.get_mut(position) {
            Some(household) => household.people.push(index),
            None => households.push(Household { people: vec![index], ..fresh }),
        }
    }
    households.iter_mut().for_each(|household| household.describe(people, findings));
    households
}

#[derive(Default)]
struct Directory {
    /// The household that each label last meant, and its street.
    latest: HashMap<String, (usize, Option<String>)>,
    by_street: HashMap<(String, String), usize>,
}

impl Directory {
    /// The household that a row belongs to, which is `next` if it is new, and whether a new one repeats a label.
    fn place(&mut self, label: String, street: Option<String>, next: usize) -> (usize, bool) {
        let known = street.clone().and_then(|street| self.by_street.get(&(label.clone(), street)).copied());
        let latest = self.latest.remove(&label);
        let is_repeated = latest.is_some();
        let (position, street) = match (known, latest) {
            (Some(position), _) => (position, street),
            (None, Some((position, theirs))) if street.is_none() || theirs.is_none() => (position, street.or(theirs)),
            (None, _) => (next, street),
        };
        self.by_street.extend(street.clone().map(|street| ((label.clone(), street), position)));
        self.latest.insert(label, (position, street));
        (position, is_repeated && position == next)
    }
}

impl Household {
    /// Takes the name and address from the head's row, or else from the first that has one.
    fn describe(&mut self, people: &[Person], findings: &mut Findings) {
        let mut rows: Vec<&Person> = self.people.iter().filter_map(|index| people.get(*index)).collect();
        rows.sort_by_key(|person| person.place != Some(Place::Exactly(FamilyRole::Primary)));
        self.name = rows.iter().find_map(|person| person.family_name.clone()).or(self.name.take());
        let mut streets = rows.iter().filter_map(|person| Some((*person, street_key_of(person)?)));
        let Some((housed, home)) = streets.next() else {
            self.address = rows.iter().find_map(|person| person.address.clone());
            return;
        };
        self.address = housed.address.clone();
        for (person, _) in streets.filter(|(_, street)| *street != home) {
            findings.remark(person.row, "A family has one address, so a member's different address was left out");
        }
    }
}

fn street_key_of(person: &Person) -> Option<String> {
    person.address.as_ref()?.line1.as_deref().map(street_key)
}
