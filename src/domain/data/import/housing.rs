//! Putting each household's people in a family. Nobody is taken from a family that holds someone else.

use std::{cmp::Reverse, collections::HashSet};

use super::{
    details::fill,
    family_source_id::FamilySourceId,
    plan::{Entry, Planner},
    records::Records,
};
use crate::domain::{
    data::people_file::{Field, Household, Place},
    people::{
        families::{Address, Family},
        members::{FamilyRole, Member},
    },
    prelude::*,
};

const HOUSEHOLD_FIELDS: [Field; 2] = [Field::FamilyId, Field::FamilyName];
/// Two adults further apart in age than this are more likely a parent and a grown child than a couple.
const MAX_YEARS_BETWEEN_SPOUSES: u32 = 16;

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
        let mut family = match (before, people.iter().filter(needs_home).min_by_key(|entry| seniority(entry))) {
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
            entry.member.family_id = Some(family.id);
            entry.member.family_role = None;
        }
        self.seat(planner, family.id, people);
        if !self.claimed.insert(family.id) {
            return Ok(());
        }
        describe(&mut family, household);
        if let Some(id) = self.lasting_id(household, people)
            && self.records.families_by_source_id.get(id) != Some(&family.id)
        {
            planner.plan.family_source_ids.push(FamilySourceId::new(
                planner.scope,
                family.id,
                &self.records.source,
                id,
            ));
        }
        if before.map_or(Ok(true), |before| planner.log_change(before, &family))? {
            people.iter_mut().for_each(|entry| entry.is_family_changed = entry.member.family_id == Some(family.id));
            planner.plan.families.push(family);
        }
        Ok(())
    }

    /// The family that most of the household are already in, or else the one that had its id.
    fn family_of(&self, household: &Household, people: &[Entry]) -> Option<&'a Family> {
        let housed = people.iter().filter(|entry| entry.may_be_housed || household.people.len() == 1);
        let homes = group_by(housed.filter_map(|entry| entry.member.family_id), |id| *id);
        let free = homes.iter().filter(|(id, _)| household.people.len() == 1 || !self.claimed.contains(id));
        let by_people = free.max_by_key(|(id, votes)| (votes.len(), self.residents(**id).len(), Reverse(**id)));
        let by_id = || self.records.families_by_source_id.get(self.lasting_id(household, people)?);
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
        !self.is_importer(entry) && entry.member.family_id.is_none_or(|family| entry.may_be_housed && is_alone(family))
    }

    fn is_importer(&self, entry: &Entry) -> bool {
        self.importer.is_some_and(|importer| importer.id == entry.member.id)
    }

    /// Gives a role to those who are new to the family, and a stated role to anyone if it is free.
    fn seat(&self, planner: &mut Planner, family: FamilyId, people: &mut [Entry]) {
        // A family's first household in the file may have given its seats away.
        let is_first = !self.claimed.contains(&family);
        let residents = self.residents(family);
        let mut held: HashSet<_> = residents.iter().filter_map(|member| member.family_role).collect();
        let mut people: Vec<_> = people.iter_mut().filter(|entry| entry.member.family_id == Some(family)).collect();
        people.sort_by_key(|entry| seniority(entry));
        let grown = people.iter().filter(|entry| !entry.member.is_child && stated(entry).is_none_or(is_single_seat));
        let years: Vec<_> = grown.map(|entry| entry.member.birth_year).collect();
        let is_couple = match years[..] {
            [Some(one), Some(other)] => one.abs_diff(other) <= MAX_YEARS_BETWEEN_SPOUSES,
            _ => years.len() == 2,
        };
        let has_children = people.iter().any(|entry| entry.member.is_child);
        for entry in people {
            let wanted = stated(entry);
            let current = entry.member.family_role;
            let mut take = |role| (!is_single_seat(role) || (is_first && held.insert(role))).then_some(role);
            let role = if entry.member.is_child {
                FamilyRole::Child
            } else if let Some(role) = current.filter(|_| self.is_importer(entry)) {
                role
            } else if let Some(role) =
                wanted.and_then(|role| current.filter(|held| *held == role).or_else(|| take(role)))
            {
                role
            } else if let Some(role) = current.or_else(|| take(FamilyRole::Primary)) {
                role
            } else if is_couple && let Some(role) = take(FamilyRole::Spouse) {
                planner.findings.remark(entry.row.row, "The second of a household's two adults was made its spouse");
                role
            } else {
                let remark = "An adult was not made a spouse, and so is no guardian of the household's children";
                if has_children {
                    planner.findings.remark(entry.row.row, remark);
                }
                FamilyRole::Other
            };
            if wanted.is_some_and(|wanted| wanted != role) {
                let message = format!("That place in the family is not open to them, so theirs is {}.", role.as_str());
                planner.report(entry.row, &[Field::FamilyRole, Field::PrimaryContact], &message);
            }
            entry.member.family_role = Some(role);
        }
    }
}

fn stays(planner: &mut Planner, entry: &Entry) {
    planner.report(entry.row, &HOUSEHOLD_FIELDS, "They are in another family here, and were not moved.");
}

fn stated(entry: &Entry) -> Option<FamilyRole> {
    match entry.row.place? {
        Place::Exactly(role) => Some(role),
        Place::Adult => None,
    }
}

fn is_single_seat(role: FamilyRole) -> bool {
    matches!(role, FamilyRole::Primary | FamilyRole::Spouse)
}

/// Stated heads and spouses come first, then other adults.
fn seniority(entry: &Entry) -> (bool, FamilyRole) {
    (entry.member.is_child, stated(entry).filter(|role| is_single_seat(*role)).unwrap_or(FamilyRole::Other))
}

fn describe(family: &mut Family, household: &Household) {
    if let Some(name) = &household.name {
        family.name = name.clone();
        family.sort_name = fold(name);
    }
    let Address { line1, line2, city, region, postal_code, country } = household.address.clone().unwrap_or_default();
    fill(&mut family.line1, line1);
    fill(&mut family.line2, line2);
    fill(&mut family.city, city);
    fill(&mut family.region, region);
    fill(&mut family.postal_code, postal_code);
    fill(&mut family.country, country);
}
