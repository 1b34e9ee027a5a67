//! Making a roster kinder without emptying a place, by threshold accepting: a random change is kept unless it costs
//! more than a threshold that falls to nothing. The seed is fixed and the sums are whole numbers, so runs repeat.

use std::time::Instant;

use fastrand::Rng;

use crate::{Candidate, Problem, Roster};

/// Times the square of each person's turns, so that the sum is least when turns are even.
const UNEVEN: i64 = 400;
/// Two turns cost the square of the days by which their gap falls short of this.
const REST_DAYS: i64 = 21;
/// Earned when a whole household serves at one time.
const TOGETHER: i64 = 700;
const RELUCTANT: i64 = 300;

const FIRST_THRESHOLD: i64 = 700;
const STEPS_PER_PLACE: usize = 2000;
const MAX_STEPS: usize = 3_000_000;
const STEPS_BETWEEN_CLOCK_READS: usize = 4096;

impl Roster<'_> {
    /// Evens out turns, rests people between them, and honours households and preferred times.
    pub fn improve(&mut self, deadline: Instant) {
        let steps = (self.filled() * STEPS_PER_PLACE).min(MAX_STEPS);
        let taken = (0..self.chosen.len()).flat_map(|need| std::iter::repeat_n(need, self.chosen[need].len()));
        let mut search = Search {
            places: taken.collect(),
            housemates: housemates(self.problem),
            reluctance: reluctance(self.problem),
            random: Rng::with_seed(0),
            roster: self,
        };
        for step in 0..steps {
            if step % STEPS_BETWEEN_CLOCK_READS == 0 && Instant::now() >= deadline {
                break;
            }
            // The last tenth takes only changes that cost nothing.
            let left = (steps * 9 / 10).saturating_sub(step);
            search.try_a_change(FIRST_THRESHOLD * left as i64 / steps as i64);
        }
    }
}

fn housemates(problem: &Problem) -> Vec<Vec<usize>> {
    let household = |volunteer: usize| problem.volunteers[volunteer].household;
    let everyone = || 0..problem.volunteers.len();
    let share_a_home = |one, other| one != other && household(one).is_some() && household(one) == household(other);
    everyone().map(|one| everyone().filter(|&other| share_a_home(one, other)).collect()).collect()
}

/// By need and then by volunteer: whether they are reluctant, or `None` if they are no candidate.
fn reluctance(problem: &Problem) -> Vec<Vec<Option<bool>>> {
    let by_volunteer = |candidates: &[Candidate]| {
        let mut row = vec![None; problem.volunteers.len()];
        candidates.iter().for_each(|candidate| row[candidate.volunteer] = Some(candidate.is_reluctant));
        row
    };
    problem.needs.iter().map(|need| by_volunteer(&need.candidates)).collect()
}

/// A volunteer and a need.
type Duty = (usize, usize);

struct Search<'r, 'a> {
    roster: &'r mut Roster<'a>,
    /// The need of each place that is filled.
    places: Vec<usize>,
    housemates: Vec<Vec<usize>>,
    reluctance: Vec<Vec<Option<bool>>>,
    random: Rng,
}

impl Search<'_, '_> {
    /// Gives a place to another candidate, half the time in exchange for one of theirs.
    fn try_a_change(&mut self, threshold: i64) {
        let need = pick(&mut self.random, &self.places);
        let holder = pick(&mut self.random, &self.roster.chosen[need]);
        let other = pick(&mut self.random, &self.roster.problem.needs[need].candidates).volunteer;
        if other == holder {
            return;
        }
        if self.random.bool() || self.roster.duties[other].is_empty() {
            return self.replace(&[(holder, need)], &[(other, need)], threshold);
        }
        let theirs = pick(&mut self.random, &self.roster.duties[other]);
        if self.reluctance[theirs][holder].is_some() {
            self.replace(&[(holder, need), (other, theirs)], &[(other, need), (holder, theirs)], threshold);
        }
    }

    fn replace(&mut self, old: &[Duty], new: &[Duty], threshold: i64) {
        let mut cost = 0;
        for &(volunteer, need) in old {
            self.roster.remove(volunteer, need);
            cost -= self.cost_of_adding(volunteer, need);
        }
        let mut added = 0;
        for &(volunteer, need) in new {
            if !self.roster.is_free(volunteer, need) {
                break;
            }
            cost += self.cost_of_adding(volunteer, need);
            self.roster.add(volunteer, need);
            added += 1;
        }
        if added < new.len() || cost > threshold {
            new[..added].iter().for_each(|&(volunteer, need)| self.roster.remove(volunteer, need));
            old.iter().for_each(|&(volunteer, need)| self.roster.add(volunteer, need));
        }
    }

    fn cost_of_adding(&self, volunteer: usize, need: usize) -> i64 {
        let wanted = self.roster.turn_of(need);
        let mut cost = UNEVEN + if self.reluctance[need][volunteer] == Some(true) { RELUCTANT } else { 0 };
        for turn in self.roster.turns(volunteer) {
            cost += 2 * UNEVEN + (REST_DAYS - (turn.day - wanted.day).abs()).max(0).pow(2);
        }
        let housemates = &self.housemates[volunteer];
        for &housemate in housemates {
            let alongside = self.roster.turns(housemate).filter(|turn| turn.overlaps(wanted)).count();
            cost -= alongside as i64 * (TOGETHER / housemates.len() as i64);
        }
        cost
    }
}

/// Draws 32 bits whatever the machine's word, so that every server makes the same plan.
fn pick<T: Copy>(random: &mut Rng, items: &[T]) -> T {
    items[random.u32(..items.len() as u32) as usize]
}
