//! Drafting a whole term with the planner. It reads, plans with no lock held, and checks each choice again to store it.

use std::{collections::BTreeSet, time::Duration};

use heritage_rota_planner::{self as planner, Candidate, Need, Plan, Problem, Turn, Volunteer};
use jiff::{civil::Date, tz::TimeZone};
use serde_json::json;
use tokio::sync::Semaphore;

use super::{
    Assignment, AssignmentStatus, Obstacle, ServingPositionId, assignment, begin, drafting,
    eligibility::Facts,
    grid::{self, RotaSlot, Term},
    holder, managed_team, position,
};
use crate::domain::{
    calendar::{recurrence::days_between, timetable::Span},
    groups::GroupId,
    people::members::{self, Member, member},
    prelude::*,
};

const TIME_LIMIT: Duration = Duration::from_secs(10);
const MAX_PLACES: i32 = 10_000;
const MAX_VOLUNTEERS: usize = 2000;

/// One plan at a time, so that planning never takes more than a core.
static PLANNING: Semaphore = Semaphore::const_new(1);

pub struct RotaProposal {
    pub drafted: i32,
    pub gaps: Vec<RotaGap>,
    pub is_fullest: bool,
    pub ran_out_of_time: bool,
}

/// A position at a service that is left short, and what keeps each of its holders from it.
pub struct RotaGap {
    pub slot: RotaSlot,
    pub reasons: Vec<GapReason>,
}

pub struct GapReason {
    pub member_id: MemberId,
    pub obstacle: Obstacle,
}

impl RotaGap {
    /// As "Of those who hold the position: 2 blocked out, 1 at their monthly limit."
    pub fn in_words(&self) -> String {
        let count = |obstacle: Obstacle| self.reasons.iter().filter(|reason| reason.obstacle == obstacle).count();
        let counted = Obstacle::ALL.iter().map(|it| (count(*it), it.in_words())).filter(|(count, _)| *count > 0);
        let counted: Vec<_> = counted.map(|(count, words)| format!("{count} {words}")).collect();
        match counted.is_empty() {
            true => "Nobody else holds the position.".to_owned(),
            false => format!("Of those who hold the position: {}.", counted.join(", ")),
        }
    }
}

/// Replaces the term's earlier proposed drafts. What a leader chose, and all that is published, stays.
pub async fn propose(scope: &Scope, team: GroupId, term: Term) -> Result<RotaProposal> {
    managed_team(scope, team).await?;
    let seen = Situation::read(scope, team, term).await?;
    let plan = solve(seen.problem(&scope.church().zone())).await?;
    let mut choices = HashMap::new();
    for (slot, chosen) in seen.slots.iter().zip(&plan.chosen) {
        let people: Vec<_> = chosen.iter().filter_map(|index| seen.people.get(*index).copied()).collect();
        choices.insert((slot.position.id, slot.occurrence.key()), people);
    }

    let tx = begin(scope).await?;
    managed_team(&tx, team).await?;
    let Situation { mut slots, mut facts, holders, replaced, .. } = Situation::read(&tx, team, term).await?;
    let mut drafts = Vec::new();
    for slot in &mut slots {
        for person in choices.remove(&(slot.position.id, slot.occurrence.key())).unwrap_or_default() {
            if slot.open > 0 && facts.obstacles(person, &slot.duty(), None).is_empty() {
                let draft = Assignment::new(&tx, &slot.duty(), person, AssignmentStatus::Draft);
                let draft = Assignment { is_proposed: true, ..draft };
                facts.assignments.entry(person).or_default().push(draft.clone());
                slot.assignments.push(draft.clone());
                slot.count_open();
                drafts.push(draft);
            }
        }
    }
    assignment::delete_drafts(&tx, &replaced).await?;
    tx.insert_all(&drafts).await?;
    tx.audit(team, "rota_proposed", json!({ "from": term.from, "to": term.to, "drafted": drafts.len() })).await?;
    tx.commit().await?;

    let is_as_planned = drafts.len() == plan.chosen.concat().len();
    let gaps = slots.into_iter().filter(|slot| slot.open > 0).map(|slot| explain(slot, &facts, &holders));
    Ok(RotaProposal {
        drafted: drafts.len() as i32,
        gaps: gaps.collect(),
        is_fullest: plan.is_fullest && is_as_planned,
        ran_out_of_time: plan.ran_out_of_time,
    })
}

async fn solve(problem: Problem) -> Result<Plan> {
    let turn = PLANNING.acquire().await.map_err(Error::internal)?;
    let work = tokio::task::spawn_blocking(move || {
        let _turn = turn;
        planner::plan(&problem, std::time::Instant::now() + TIME_LIMIT)
    });
    Ok(work.await?)
}

type Holders = HashMap<ServingPositionId, Vec<MemberId>>;

fn explain(slot: RotaSlot, facts: &Facts, holders: &Holders) -> RotaGap {
    let is_in_it = |person: MemberId| slot.assignments.iter().any(|it| it.member_id == person && it.takes_their_time());
    let others = holders.get(&slot.position.id).into_iter().flatten().copied().filter(|person| !is_in_it(*person));
    let reasons = others.filter_map(|member_id| {
        Some(GapReason { member_id, obstacle: *facts.obstacles(member_id, &slot.duty(), None).first()? })
    });
    RotaGap { reasons: reasons.collect(), slot }
}

/// A term as it would stand without its proposed drafts.
struct Situation {
    /// Those that are still to come and have open places.
    slots: Vec<RotaSlot>,
    holders: Holders,
    /// The holders and their households, in the order of their ids.
    people: Vec<MemberId>,
    facts: Facts,
    replaced: Vec<Assignment>,
}

impl Situation {
    async fn read(scope: &Scope, team: GroupId, term: Term) -> Result<Self> {
        let replaced = drafting::drafts(scope, team, term).filter(assignment::Column::IsProposed.eq(true));
        let replaced = replaced.all(scope).await?;
        let replaced_ids: BTreeSet<_> = replaced.iter().map(|draft| draft.id).collect();
        let positions = position::of_team(scope, team).await?;
        let position_ids = positions.iter().map(|position| position.id).collect();
        let mut slots = grid::in_term(scope, positions, term).await?;
        for slot in &mut slots {
            slot.assignments.retain(|assignment| !replaced_ids.contains(&assignment.id));
            slot.count_open();
        }
        slots.retain(|slot| slot.open > 0 && slot.is_ahead(scope.now()));
        let places: i32 = slots.iter().map(|slot| slot.open).sum();
        ensure!(places <= MAX_PLACES, invalid("to", format!("must be sooner: a plan has at most {MAX_PLACES} places")));

        let mut holders = Holders::new();
        let mut people = BTreeSet::new();
        for holder in holder::of_positions(scope, position_ids).all(scope).await? {
            holders.entry(holder.position_id).or_default().push(holder.member_id);
            people.insert(holder.member_id);
        }
        ensure!(
            people.len() <= MAX_VOLUNTEERS,
            unprocessable(format!("A plan takes at most {MAX_VOLUNTEERS} volunteers. Divide the team."))
        );
        // A spouse's turns in another team are the ones to serve alongside.
        let families = scope.all::<Member>().filter(among(member::Column::Id, people.clone()));
        let housemates = members::active(scope)
            .filter(member::Column::FamilyId.in_subquery(families.only(member::Column::FamilyId)));
        people.extend(housemates.values::<MemberId>(member::Column::Id, scope).await?);
        let people = Vec::from_iter(people);

        let duties: Vec<_> = slots.iter().map(RotaSlot::duty).collect();
        let mut facts = Facts::load(scope, people.clone(), &duties).await?;
        for assignments in facts.assignments.values_mut() {
            assignments.retain(|assignment| !replaced_ids.contains(&assignment.id));
        }
        Ok(Self { slots, holders, people, facts, replaced })
    }

    fn problem(&self, zone: &TimeZone) -> Problem {
        let Facts { people, preferences, assignments, .. } = &self.facts;
        let family_of = |person: &MemberId| people.get(person)?.family_id;
        let together = preferences.values().filter(|it| it.serves_with_household);
        let together = Vec::from_iter(BTreeSet::from_iter(together.filter_map(|it| family_of(&it.member_id))));
        let holding: BTreeSet<_> = self.holders.values().flatten().collect();
        let volunteer = |person: &MemberId| {
            let turns = assignments.get(person).into_iter().flatten().filter(|it| it.takes_their_time());
            let fixed: Vec<_> = turns.map(|it| turn(it.span(), zone)).collect();
            // A toddler who never serves is no reason to think a household apart.
            let serves = holding.contains(person) || !fixed.is_empty();
            Volunteer {
                max_per_month: preferences.get(person).and_then(|it| it.max_per_month).map(|limit| limit as usize),
                household: family_of(person).filter(|_| serves).and_then(|family| together.binary_search(&family).ok()),
                fixed,
            }
        };
        let need = |slot: &RotaSlot| {
            let duty = slot.duty();
            let hour = i32::from(slot.occurrence.timing.slot.start.hour());
            let holders = self.holders.get(&slot.position.id).into_iter().flatten();
            let free = holders.filter(|person| self.facts.obstacles(**person, &duty, None).is_empty());
            let candidates = free.filter_map(|person| {
                let preferred_hour = preferences.get(person).and_then(|it| it.preferred_hour);
                let is_reluctant = preferred_hour.is_some_and(|preferred| preferred != hour);
                Some(Candidate { volunteer: self.people.binary_search(person).ok()?, is_reluctant })
            });
            Need { turn: turn(duty.span, zone), places: slot.open as usize, candidates: candidates.collect() }
        };
        Problem {
            volunteers: self.people.iter().map(volunteer).collect(),
            needs: self.slots.iter().map(need).collect(),
        }
    }
}

fn turn(span: Span, zone: &TimeZone) -> Turn {
    let day = span.starts_at.day_in(zone);
    Turn {
        starts_at: span.starts_at.as_second(),
        ends_at: span.ends_at.as_second(),
        day: days_between(Date::ZERO, *day),
        month: i32::from(day.year()) * 12 + i32::from(day.month()),
    }
}
