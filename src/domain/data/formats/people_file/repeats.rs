//! Rows that are about the same person.

use std::collections::HashMap;

use super::{Reading, dates::PartialDate, field::Field, findings::Findings, names::generation, person::Person};
use crate::sheet::cell;
use heritage_platform::id::MemberId;

/// What only one person can have. A name is not enough, even with a phone: a father and his son share both.
#[derive(PartialEq, Eq, Hash)]
enum Mark {
    HeritageId(MemberId),
    SourceId(String),
    NameAndBirth(String, PartialDate),
    NameAndContact(String, Option<String>, Option<String>),
}

/// Folds each repeated row into the first about that person.
pub fn merge(rows: Vec<Person>, reading: &Reading, findings: &mut Findings) -> Vec<Person> {
    let mut people: Vec<Person> = Vec::with_capacity(rows.len());
    let mut seen: HashMap<Mark, usize> = HashMap::with_capacity(rows.len());
    for mut person in rows {
        let Some(mark) = Mark::of(&person) else {
            people.push(person);
            continue;
        };
        let is_id = matches!(mark, Mark::HeritageId(_) | Mark::SourceId(_));
        let position = *seen.entry(mark).or_insert(people.len());
        match people.get_mut(position) {
            Some(first) if is_id && person.has_name() && name(first) != name(&person) => {
                let message =
                    format!("Row {} has the same id and another name, so this row's id was left out.", first.row);
                findings.problem(person.row, reading.heading(&[Field::HeritageId, Field::Id]), message);
                person.heritage_id = None;
                person.source_id = None;
                people.push(person);
            }
            Some(first) if is_id || !differ(first, &person) => {
                if person.has_name() {
                    let message =
                        format!("This is the person of row {} again. It filled only what was blank there.", first.row);
                    findings.problem(person.row, reading.name_heading(), message);
                } else {
                    findings.remark(
                        person.row,
                        "Of several rows for one id, the mobile became the main phone, and the first address was kept",
                    );
                }
                first.absorb(person);
            }
            _ => people.push(person),
        }
    }
    people
}

impl Mark {
    fn of(person: &Person) -> Option<Self> {
        let by_birth = || Some(Self::NameAndBirth(name(person), person.birthday.filter(|born| born.year.is_some())?));
        let by_contact = || {
            let email = person.email.as_deref().map(str::to_lowercase);
            let phone = person.phone.as_ref().map(|phone| phone.e164.clone());
            (email.is_some() || phone.is_some()).then(|| Self::NameAndContact(name(person), email, phone))
        };
        let by_id = person.heritage_id.map(Self::HeritageId).or_else(|| person.source_id.clone().map(Self::SourceId));
        by_id.or_else(by_birth).or_else(by_contact)
    }
}

fn name(person: &Person) -> String {
    [&person.first_name, &person.last_name].into_iter().flatten().map(|name| cell::key(name)).collect()
}

fn differ(a: &Person, b: &Person) -> bool {
    let suffix = |person: &Person| person.display_name.as_deref().and_then(generation);
    let email = |person: &Person| person.email.as_deref().map(str::to_lowercase);
    let remark = |person: &Person| Some(cell::key(person.display_name.as_deref()?.split_once('(')?.1));
    let households = a.family_id.as_ref().zip(b.family_id.as_ref());
    (a.birthday, a.is_child, a.place, suffix(a)) != (b.birthday, b.is_child, b.place, suffix(b))
        || remark(a) != remark(b)
        || a.born_about.zip(b.born_about).is_some_and(|(a, b)| a.abs_diff(b) > 1)
        || households.is_some_and(|(a, b)| a != b)
        || email(a).zip(email(b)).is_some_and(|(a, b)| a != b)
}
