//! Gathering people into households by the file's own household column, never by surname.

use std::collections::{HashMap, HashSet};

use super::{
    Reading,
    address::{may_be_one_home, street_key},
    field::Field,
    findings::Findings,
    person::Person,
    words::Place,
};
use heritage_platform::{
    person::{Address, FamilyRole},
    text,
};

/// Keeps a file in which thousands share a label from taking quadratic time.
const MAX_NAMESAKES_COMPARED: usize = 50;
/// A label is a heading for strangers, and no household, once this many surnames stand under it, most of them alone.
const MIN_SURNAMES_OF_STRANGERS: usize = 5;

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
pub fn gather<'a>(people: &'a [Person], reading: &Reading, findings: &mut Findings) -> Vec<Household> {
    let by_id = reading.uses(Field::FamilyId);
    let mut households: Vec<Household> = Vec::new();
    let mut directory = Directory::default();
    let label_of = |person: &'a Person| if by_id { person.family_id.as_ref() } else { person.family_name.as_ref() };
    let heading = reading.heading(&[Field::FamilyId, Field::FamilyName]);
    let crowds = crowds(people.iter().filter_map(|person| Some((label_of(person)?, person))));
    for (index, person) in people.iter().enumerate() {
        let mut fresh = Household::default();
        let mut position = households.len();
        let label = label_of(person);
        if let Some(label) = label.filter(|label| crowds.contains(label)) {
            let message = format!("\"{label}\" has too many surnames to be one household. Each came in alone.");
            findings.problem(person.row, heading, message);
        } else if let Some(label) = label {
            let is_id = label.contains(|c: char| c.is_ascii_digit());
            *if is_id { &mut fresh.source_id } else { &mut fresh.name } = Some(label.clone());
            // Two households can both be called "Smith"; only their addresses tell them apart.
            let address = person.address.as_ref().filter(|_| !is_id);
            let is_namesake;
            (position, is_namesake) = directory.place(text::fold(label), address, position);
            if is_namesake {
                let message =
                    format!("Another household is called \"{label}\" at another address. They were kept apart.");
                findings.problem(person.row, heading, message);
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

/// The labels that stand over strangers, as `9999` or `Students` may. People who share one address are no strangers.
fn crowds<'a>(people: impl Iterator<Item = (&'a String, &'a Person)>) -> HashSet<&'a String> {
    let mut labelled = HashMap::<&String, Vec<&Person>>::new();
    people.for_each(|(label, person)| labelled.entry(label).or_default().push(person));
    labelled.retain(|_, people| {
        let surnames: HashSet<_> = people.iter().map(|person| &person.last_name).collect();
        let is_mixed = surnames.len() >= MIN_SURNAMES_OF_STRANGERS && surnames.len() * 3 > people.len() * 2;
        let streets = || people.iter().filter_map(|person| street_key_of(person)).collect::<HashSet<_>>();
        is_mixed && streets().len() != 1
    });
    labelled.into_keys().collect()
}

/// For each label its households, the one that it last meant at the end.
#[derive(Default)]
struct Directory<'a>(HashMap<String, Vec<(usize, Option<&'a Address>)>>);

impl<'a> Directory<'a> {
    /// The household that a row belongs to, which is `next` if it is new, and whether a new one repeats a label.
    fn place(&mut self, label: String, address: Option<&'a Address>, next: usize) -> (usize, bool) {
        let homes = self.0.entry(label).or_default();
        let fits =
            |theirs: Option<&Address>| theirs.zip(address).is_none_or(|(one, other)| may_be_one_home(one, other));
        let mut recent = homes.iter().enumerate().rev().take(MAX_NAMESAKES_COMPARED);
        let found = recent.find(|(_, (_, theirs))| fits(*theirs)).map(|(at, _)| at);
        let is_namesake = found.is_none() && !homes.is_empty();
        let (position, theirs) = found.map_or((next, None), |at| homes.remove(at));
        let fuller = address.into_iter().chain(theirs).max_by_key(|it| (it.line1.is_some(), it.line2.is_some()));
        homes.push((position, fuller));
        (position, is_namesake)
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
