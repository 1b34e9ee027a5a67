//! Gathering people into households by the file's own household column, never by surname.

use std::collections::HashMap;

use super::{
    field::Field,
    findings::Findings,
    layout::Layout,
    person::{Address, FamilyRole, Person},
    words::Place,
};
use crate::{domain::transfer::sheet::cell, platform::text};

#[derive(Debug, PartialEq)]
pub struct Household {
    /// The name that the file gives it.
    pub name: Option<String>,
    pub address: Address,
    /// Indexes into the file's people, in the file's order.
    pub people: Vec<usize>,
    /// False for someone in no household, who needs a family only to hold their address.
    pub is_stated: bool,
}

pub fn gather(people: &[Person], layout: &Layout, findings: &mut Findings) -> Vec<Household> {
    let field = if layout.has(Field::FamilyId) { Field::FamilyId } else { Field::FamilyName };
    let heading = layout.holding(field).next().map_or("", |column| &column.heading);
    let mut households: Vec<Household> = Vec::new();
    // Each label's latest household and its door, and each household by label and door.
    let mut latest: HashMap<String, (usize, Option<String>)> = HashMap::new();
    let mut by_door: HashMap<(String, String), usize> = HashMap::new();
    for (index, person) in people.iter().enumerate() {
        let label = if field == Field::FamilyId { &person.family_id } else { &person.family_name };
        let Some(label) = label else {
            if !person.address.is_empty() {
                households.push(Household {
                    name: None,
                    address: person.address.clone(),
                    people: vec![index],
                    is_stated: false,
                });
            }
            continue;
        };
        // Two households can both be called "Smith"; only their addresses tell them apart.
        let is_name = !label.contains(|c: char| c.is_ascii_digit());
        let door = person.address.line1.as_deref().filter(|_| is_name).map(door);
        let key = text::fold(label);
        let known = door.clone().and_then(|door| by_door.get(&(key.clone(), door)).copied());
        let (position, door) = match (known, latest.get(&key)) {
            (Some(position), _) => (position, door),
            (None, Some((position, theirs))) if door.is_none() || theirs.is_none() => {
                (*position, door.or(theirs.clone()))
            }
            (None, other) => {
                if other.is_some() {
                    let message =
                        format!("Another household is called \"{label}\" at another address. They were kept apart.");
                    findings.problem(person.row, heading, message);
                }
                let name = is_name.then(|| label.clone());
                households.push(Household { name, address: Address::default(), people: Vec::new(), is_stated: true });
                (households.len() - 1, door)
            }
        };
        by_door.extend(door.clone().map(|door| ((key.clone(), door), position)));
        latest.insert(key, (position, door));
        if let Some(household) = households.get_mut(position) {
            household.people.push(index);
        }
    }
    for household in households.iter_mut().filter(|household| household.is_stated) {
        household.describe(people, findings);
    }
    households
}

impl Household {
    /// Takes the name and address from the head's row, or else from the first that has one.
    fn describe(&mut self, people: &[Person], findings: &mut Findings) {
        let mut rows: Vec<&Person> = self.people.iter().filter_map(|index| people.get(*index)).collect();
        rows.sort_by_key(|person| person.place != Some(Place::Exactly(FamilyRole::Primary)));
        self.name = rows.iter().find_map(|person| person.family_name.clone()).or(self.name.take());
        let housed = rows.iter().find(|person| person.address.line1.is_some());
        let Some(housed) = housed.or_else(|| rows.iter().find(|person| !person.address.is_empty())) else { return };
        self.address = housed.address.clone();
        let home = self.address.line1.as_deref().map(door);
        for person in
            rows.iter().filter(|person| person.address.line1.as_deref().is_some_and(|line| Some(door(line)) != home))
        {
            findings.remark(person.row, "A family has one address, so a member's different address was left out");
        }
    }
}

/// The start of a street address, which is the same for `12 Elm St` and `12 Elm Street`.
fn door(line: &str) -> String {
    line.split(' ').take(2).map(cell::key).collect()
}
