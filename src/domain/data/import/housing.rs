//! Putting each household's people in a family. Nobody is taken from a family that holds someone else, or from one that
//! somebody here moved them to.

use std::{cmp::Reverse, collections::HashSet};

use super::{
    FieldChange,
    family_source_id::FamilySourceId,
    journal::{Step, Write},
    memory::{Recall, Verdict},
    plan::{Entry, Planner, conceal},
    records::Records,
    seating,
};
use crate::domain::{
    data::people_file::{Field, Household},
    people::{
        families::{Address, Family},
        members::{ContactPrivacy, Member},
    },
    prelude::*,
};

const HOUSEHOLD_FIELDS: [Field; 2] = [Field::FamilyId, Field::FamilyName];
const ADDRESS_PARTS: [&str; 6] = ["line1", "line2", "city", "region", "postal_code", "country"];

struct Housing<'a> {
    records: &'a Records,
    /// Who is in each family before the import.
    residents: HashMap<Option<FamilyId>, Vec<&'a Member>>,
    /// Families that an earlier household of the file has described.
    claimed: HashSet<FamilyId>,
    /// Whoever imports, unless they are an admin. No file may make them the guardian of a child who is already here.
    importer: Option<Viewer>,
}

pub fn house<'a>(planner: &mut Planner<'a>, households: &[Household], entries: &mut [Option<Entry<'a>>]) -> Result<()> {
    let records = planner.records;
    let residents = group_by(&records.members, |member| member.family_id);
    let importer = Some(*planner.scope.viewer()).filter(|viewer| !viewer.is_admin());
    let mut housing = Housing { records, residents, claimed: HashSet::new(), importer };
    let (shared, alone): (Vec<_>, Vec<_>) = households.iter().partition(|household| household.people.len() > 1);
    for household in shared.into_iter().chain(alone) {
        let taken = household.people.iter().filter_map(|index| Some((*index, entries.get_mut(*index)?.take()?)));
        let (indexes, mut people): (Vec<usize>, Vec<Entry>) = taken.unzip();
        housing.house(planner, household, &mut people)?;
        for (index, entry) in indexes.into_iter().zip(people) {
            if let Some(slot) = entries.get_mut(index) {
                *slot = Some(entry);
            }
        }
    }
    Ok(())
}

impl<'a> Housing<'a> {
    fn house(&mut self, planner: &mut Planner, household: &Household, people: &mut [Entry]) -> Result<()> {
        let before = self.family_of(household, people);
        let needs_home = |entry: &&Entry| self.may_move(entry);
        let mut family = match (before, people.iter().filter(needs_home).min_by_key(|entry| seating::seniority(entry)))
        {
            (Some(family), _) => family.clone(),
            (None, Some(Entry { member, .. })) => {
                let name = if member.last_name.is_empty() { &member.first_name } else { &member.last_name };
                Family::new(planner.scope, format!("{name} family"))
            }
            (None, None) => {
                people.iter().filter(|_| household.people.len() > 1).for_each(|entry| stays(planner, entry));
                return Ok(());
            }
        };
        self.move_in(planner, &mut family, people);
        let is_first = !self.claimed.contains(&family.id);
        seating::seat(planner, family.id, self.residents(family.id), is_first, people);
        if self.claimed.insert(family.id) {
            self.describe(planner, household, before, &mut family, people)?;
        }
        for entry in people.iter_mut().filter(|entry| entry.member.family_id == Some(family.id)) {
            self.note_place(planner, &family, entry);
        }
        Ok(())
    }

    fn move_in(&self, planner: &mut Planner, family: &mut Family, people: &mut [Entry]) {
        let home = Some(family.id);
        for entry in people.iter_mut().filter(|entry| entry.member.family_id != home) {
            let is_known_child = entry.member.is_child && entry.before.is_some();
            let is_taken_in = is_known_child && self.importer.is_some_and(|importer| importer.family_id == home);
            if is_taken_in || !self.may_move(entry) {
                stays(planner, entry);
                continue;
            }
            let former_home = entry.member.family_id.and_then(|id| self.records.families.get(&id)?.home());
            family.set_home(family.home().or(former_home).unwrap_or_default());
            entry.member.family_id = home;
            entry.member.family_role = None;
        }
    }

    /// Lists a change of family or role, and sees to it that the guardians of any child whom it touches are told.
    fn note_place(&self, planner: &mut Planner, family: &Family, entry: &mut Entry) {
        let old = entry.before.map_or((None, None), |person| (person.family_id, person.family_role));
        if old == (entry.member.family_id, entry.member.family_role) {
            return;
        }
        let known = self.residents(family.id).iter().copied().chain(entry.before);
        planner.plan.wards.extend(known.filter(|person| person.is_child).map(|child| child.id));
        if planner.outcome.changes.is_none() {
            return;
        }
        if old.0 != entry.member.family_id {
            let old = old.0.and_then(|id| self.records.families.get(&id)).map(|family| family.name.clone());
            entry.changes.push(FieldChange { old, ..FieldChange::added("family", &family.name) });
        }
        if let Some(role) = entry.member.family_role.filter(|role| Some(*role) != old.1) {
            let old = old.1.map(|role| role.as_str().to_owned());
            entry.changes.push(FieldChange { old, ..FieldChange::added("familyRole", role.as_str()) });
        }
    }

    /// Gives the family the household's name, address and id.
    fn describe(
        &self,
        planner: &mut Planner,
        household: &Household,
        before: Option<&Family>,
        family: &mut Family,
        people: &mut [Entry],
    ) -> Result<()> {
        let mut recall = self.records.memories.of(family.id.any());
        let mut changes = Vec::new();
        let mut complaints = Vec::new();
        // A file that predates a move has the old home's name and address.
        let is_new_home = people.iter().all(|entry| self.records.was_moved(entry.member.id));
        let is_own = |columns: &[&str]| is_new_home || self.records.edits.include(family.id.any(), columns);
        let name_is_own = is_own(&["name"]);
        let address_is_own = is_own(&ADDRESS_PARTS);
        if let Some(name) = &household.name {
            match recall.weigh("name", name, Some(&family.name), name_is_own).complaint() {
                Some(complaint) => complaints.push((Field::FamilyName, complaint)),
                None if family.name != *name => {
                    let old = Some(std::mem::replace(&mut family.name, name.clone()));
                    family.sort_name = fold(name);
                    changes.extend(before.map(|_| FieldChange { old, ..FieldChange::added("familyName", name) }));
                }
                None => {}
            }
        }
        if let Some(says) = &household.address {
            let old = family.home();
            match readdress(family, says, &mut recall, address_is_own).complaint() {
                Some(complaint) => complaints.push((Field::AddressLine1, complaint)),
                None if family.home() != old => {
                    let mut change = FieldChange {
                        old: old.as_ref().map(one_line),
                        ..FieldChange::added("address", one_line(says))
                    };
                    if self.residents(family.id).iter().any(|person| person.contact_privacy == ContactPrivacy::Private)
                    {
                        conceal(&mut change);
                    }
                    changes.push(change);
                }
                None => {}
            }
        }

        let mut step = Step { family_id: Some(family.id), ..Step::default() };
        let is_changed = step.put(planner.scope, before, family.clone())?;
        if let Some(id) = self.lasting_id(household, people) {
            step.writes.extend(match self.records.families_by_source_id.get(id) {
                Some(known) => Write::update(known, &FamilySourceId { family_id: family.id, ..known.clone() }),
                None => Some(Write::insert(FamilySourceId::new(planner.scope, family.id, &self.records.source, id))),
            });
        }
        recall.keep(planner.scope, &mut step)?;
        planner.plan.add(step);
        for entry in people.iter_mut().filter(|entry| entry.member.family_id == Some(family.id)) {
            complaints.drain(..).for_each(|(field, complaint)| planner.report(entry.row, &[field], complaint));
            entry.is_changed_elsewhere |= is_changed;
            entry.changes.extend(changes.iter().filter(|_| planner.outcome.changes.is_some()).cloned());
        }
        Ok(())
    }

    /// The family that most of the household are already in, or else the one that had its id. Those who were moved
    /// here have the last say.
    fn family_of(&self, household: &Household, people: &[Entry]) -> Option<&'a Family> {
        let housed = people.iter().filter(|entry| entry.may_be_housed || household.people.len() == 1);
        let homes =
            group_by(housed.filter_map(|entry| Some((entry.member.family_id?, entry.member.id))), |(id, _)| *id);
        let free = homes.iter().filter(|(id, _)| household.people.len() == 1 || !self.claimed.contains(id));
        let by_people = free.max_by_key(|(id, votes)| {
            let unmoved = votes.iter().filter(|(_, person)| !self.records.was_moved(*person)).count();
            (unmoved, votes.len(), self.residents(**id).len(), Reverse(**id))
        });
        let by_id = || Some(&self.records.families_by_source_id.get(self.lasting_id(household, people)?)?.family_id);
        let by_id = || by_id().filter(|id| !self.claimed.contains(id) && !self.residents(**id).is_empty());
        self.records.families.get(by_people.map(|(id, _)| id).or_else(by_id)?)
    }

    /// Where people have no lasting ids, household 1 of one file is not household 1 of the next.
    fn lasting_id<'h>(&self, household: &'h Household, people: &[Entry]) -> Option<&'h str> {
        let is_lasting = self.records.has_lasting_ids() && people.iter().all(|entry| entry.row.source_id.is_some());
        household.source_id.as_deref().filter(|_| is_lasting)
    }

    fn residents(&self, family: FamilyId) -> &[&'a Member] {
        self.residents.get(&Some(family)).map_or(&[], Vec::as_slice)
    }

    fn may_move(&self, entry: &Entry) -> bool {
        let is_alone = |family| self.residents(family).len() == 1 && !self.claimed.contains(&family);
        let is_importer = self.importer.is_some_and(|importer| importer.id == entry.member.id);
        let is_free = |family| entry.may_be_housed && is_alone(family) && !self.records.was_moved(entry.member.id);
        !is_importer && entry.member.family_id.is_none_or(is_free)
    }
}

fn stays(planner: &mut Planner, entry: &Entry) {
    planner.report(entry.row, &HOUSEHOLD_FIELDS, "They are in another family here, and were not moved.");
}

fn parts(address: &Address) -> [Option<String>; 6] {
    let Address { line1, line2, city, region, postal_code, country } = address.clone();
    [line1, line2, city, region, postal_code, country]
}

fn one_line(address: &Address) -> String {
    parts(address).into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// Takes every part that the file gives, or none: half of one address and half of another reaches nobody.
fn readdress(family: &mut Family, says: &Address, recall: &mut Recall, is_own: bool) -> Verdict {
    let mut home = parts(&family.home().unwrap_or_default());
    let mut verdict = Verdict::Take;
    for ((name, ours), says) in ADDRESS_PARTS.into_iter().zip(&mut home).zip(parts(says)) {
        if let Some(says) = says {
            verdict = verdict.max(recall.weigh(name, &says, ours.as_deref(), is_own));
            *ours = Some(says);
        }
    }
    if verdict == Verdict::Take {
        let [line1, line2, city, region, postal_code, country] = home;
        family.set_home(Address { line1, line2, city, region, postal_code, country });
    }
    verdict
}
