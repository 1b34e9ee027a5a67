//! Giving a household's people their roles. The primary member and the spouse are the children's guardians.

use std::collections::HashSet;

use super::plan::{Entry, Planner};
use crate::domain::{
    data::people_file::{Field, Marriage, Place},
    people::members::{FamilyRole, Member},
    prelude::*,
};

/// Two adults further apart in age than this are more likely a parent and a grown child than a couple.
const MAX_YEARS_BETWEEN_SPOUSES: u32 = 16;
/// Among more adults than this, only a stated role makes a spouse.
const MAX_ADULTS_PAIRED: usize = 8;

/// Gives a role to those who are new to the family, and a stated role to anyone if it is free. `is_first` is false if an
/// earlier household of the file may have given the family's seats away.
pub fn seat(planner: &mut Planner, family: FamilyId, residents: &[&Member], is_first: bool, people: &mut [Entry]) {
    let mut held: HashSet<_> = residents.iter().filter_map(|member| member.family_role).collect();
    let mut people: Vec<_> = people.iter_mut().filter(|entry| entry.member.family_id == Some(family)).collect();
    let has_children = people.iter().any(|entry| entry.member.is_child);
    let has_lost_head = people.iter().any(|entry| has_died(entry) && stated(entry) == Some(FamilyRole::Primary));
    let couple = couple(&people.iter().map(|entry| &**entry).collect::<Vec<_>>(), has_children);
    let is_paired = |entry: &Entry| couple.is_some_and(|couple| couple.contains(&entry.member.id));
    people.sort_by_key(|entry| (seniority(entry), !is_paired(entry), !seems_a_parent(entry)));
    let viewer = *planner.scope.viewer();
    let mut head = residents.iter().find(|it| it.family_role == Some(FamilyRole::Primary)).map(|it| it.id);
    for entry in people {
        let id = entry.member.id;
        let is_widowed = has_lost_head && !held.contains(&FamilyRole::Primary);
        let wanted =
            stated(entry).map(|role| if role == FamilyRole::Spouse && is_widowed { FamilyRole::Primary } else { role });
        let current = entry.member.family_role;
        let is_settled = has_died(entry)
            || (viewer.id == id && !viewer.is_admin())
            || planner.records.edits.include(id.any(), &["family_id", "family_role"]);
        let is_heads_partner = is_paired(entry) && head.is_some_and(|head| couple.is_some_and(|it| it.contains(&head)));
        let mut take = |role| (!is_single_seat(role) || (is_first && held.insert(role))).then_some(role);
        let role = if entry.member.is_child {
            FamilyRole::Child
        } else if let Some(role) = current.filter(|_| is_settled) {
            role
        } else if has_died(entry) {
            FamilyRole::Other
        } else if let Some(role) = wanted.and_then(|role| current.filter(|held| *held == role).or_else(|| take(role))) {
            role
        } else if let Some(role) = current.or_else(|| take(FamilyRole::Primary)) {
            role
        } else if is_heads_partner && let Some(role) = take(FamilyRole::Spouse) {
            planner.findings.remark(entry.row.row, "The second of a household's two adults was made its spouse");
            role
        } else {
            let remark = "An adult was not made a spouse, and so is no guardian of the household's children";
            if has_children {
                planner.findings.remark(entry.row.row, remark);
            }
            FamilyRole::Other
        };
        if wanted.is_some_and(|wanted| wanted != role) && !has_died(entry) && !has_lost_head {
            let message = format!("That place in the family is not open to them, so theirs is {}.", role.as_str());
            planner.report(entry.row, &[Field::FamilyRole, Field::PrimaryContact], &message);
        }
        head = head.or((role == FamilyRole::Primary).then_some(id));
        entry.member.family_role = Some(role);
    }
}

/// The household's one likeliest couple, if it has one.
fn couple(people: &[&Entry], has_children: bool) -> Option<[MemberId; 2]> {
    let is_open =
        |entry: &&&Entry| !entry.member.is_child && !has_died(entry) && stated(entry).is_none_or(is_single_seat);
    let adults: Vec<&Entry> = people.iter().filter(is_open).copied().collect();
    if adults.len() > MAX_ADULTS_PAIRED {
        return None;
    }
    let pairs =
        adults.iter().enumerate().flat_map(|(at, one)| adults.iter().skip(at + 1).map(move |other| (*one, *other)));
    // Where there is a head, the spouse is theirs.
    let has_head = adults.iter().any(|entry| stated(entry) == Some(FamilyRole::Primary));
    let pairs =
        pairs.filter(|(one, other)| !has_head || [stated(one), stated(other)].contains(&Some(FamilyRole::Primary)));
    let mut rated: Vec<_> = pairs
        .filter_map(|(one, other)| Some((likelihood(one, other, has_children)?, [one.member.id, other.member.id])))
        .collect();
    rated.sort_by_key(|(likelihood, _)| *likelihood);
    let (best, pair) = rated.pop()?;
    rated.last().is_none_or(|(next, _)| *next < best).then_some(pair)
}

/// How much speaks for two adults being a couple, or `None` if something speaks against it.
fn likelihood(one: &Entry, other: &Entry, has_children: bool) -> Option<usize> {
    let both = [one, other];
    let is_married = |entry: &Entry| entry.row.details.marriage == Some(Marriage::Married);
    let are_parents = both.iter().all(|entry| entry.row.details.is_parent);
    if both.iter().any(|entry| entry.row.details.marriage.is_some() && !is_married(entry)) && !are_parents {
        return None;
    }
    if both.iter().all(|entry| seems_a_parent(entry)) {
        return Some(10);
    }
    let [one, other] = both.map(|entry| &entry.member);
    let years_apart = one.birth_year.zip(other.birth_year).map(|(one, other)| one.abs_diff(other));
    let shares_surname = fold(&one.last_name) == fold(&other.last_name);
    let shares_email = one.email.is_some() && one.email == other.email;
    let married = both.iter().filter(|entry| is_married(entry)).count();
    let may_be_housemates = (one.gender.is_some() && one.gender == other.gender)
        || !(shares_surname || shares_email || has_children || married > 0);
    let is_against = may_be_housemates || years_apart.is_some_and(|years| years > MAX_YEARS_BETWEEN_SPOUSES);
    (!is_against).then_some(married + usize::from(years_apart.is_some()) + usize::from(shares_email))
}

fn seems_a_parent(entry: &Entry) -> bool {
    entry.row.details.is_parent || entry.row.details.marriage == Some(Marriage::Married)
}

fn has_died(entry: &Entry) -> bool {
    entry.member.is_deceased || entry.row.details.is_deceased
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
pub fn seniority(entry: &Entry) -> (bool, FamilyRole) {
    let role = stated(entry).filter(|role| is_single_seat(*role)).unwrap_or(FamilyRole::Other);
    (entry.member.is_child || has_died(entry), role)
}
