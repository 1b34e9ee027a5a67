//! Filling every place that can be filled.
//!
//! Needs that all overlap each other form a sitting, in which a person has at most one place. With sittings and
//! monthly limits as the only rules, the problem is one of maximum flow, which augmenting paths solve exactly. Only a
//! service that overlaps part of another sitting escapes that. Where the flow gives one person both, the search tries
//! without each in turn, and the flow bounds what either branch can reach.

use std::{collections::VecDeque, time::Instant};

use crate::{Need, Roster};

/// Also bounds the depth of the recursion.
const MAX_BRANCHES: usize = 2000;
const MAX_CANDIDATES_TRIED: usize = 30_000_000;

impl Roster<'_> {
    /// Moves people about to fill empty places. Returns whether it is proven that no roster fills more.
    pub fn fill(&mut self, deadline: Instant) -> bool {
        let mut search = Search {
            sittings: sittings(&self.problem.needs),
            barred: (0..self.chosen.len()).map(|need| self.busy_for_good(need)).collect(),
            trial: self.clone(),
            best: self.clone(),
            branches: 0,
            candidates_tried: 0,
            deadline,
        };
        let is_complete = search.explore();
        *self = search.best;
        is_complete
    }

    fn busy_for_good(&self, need: usize) -> Vec<usize> {
        let wanted = self.turn_of(need);
        let is_busy =
            |volunteer: &usize| self.problem.volunteers[*volunteer].fixed.iter().any(|it| it.overlaps(wanted));
        self.candidates(need).filter(is_busy).collect()
    }

    /// Someone with two needs that overlap, the later one first.
    fn double_booking(&self) -> Option<(usize, [usize; 2])> {
        self.duties.iter().enumerate().find_map(|(volunteer, duties)| {
            duties.iter().enumerate().find_map(|(place, &later)| {
                let earlier = duties[..place].iter().find(|&&it| self.turn_of(it).overlaps(self.turn_of(later)))?;
                Some((volunteer, [later, *earlier]))
            })
        })
    }
}

/// Numbers the sittings. None spans two months, so each lies within one monthly limit.
fn sittings(needs: &[Need]) -> Vec<usize> {
    let mut order: Vec<_> = (0..needs.len()).collect();
    order.sort_by_key(|&need| (needs[need].turn.starts_at, needs[need].turn.ends_at));
    let mut sittings = vec![0; needs.len()];
    let mut first = 0;
    for (place, &need) in order.iter().enumerate() {
        let turn = needs[need].turn;
        let fits = |&other: &usize| needs[other].turn.month == turn.month && needs[other].turn.overlaps(turn);
        if !order[first..place].iter().all(fits) {
            first = place;
        }
        sittings[need] = first;
    }
    sittings
}

struct Search<'a> {
    sittings: Vec<usize>,
    /// The candidates that each need may not have in this branch.
    barred: Vec<Vec<usize>>,
    /// Keeps to sittings and limits, but may hold double bookings across sittings.
    trial: Roster<'a>,
    best: Roster<'a>,
    branches: usize,
    candidates_tried: usize,
    deadline: Instant,
}

impl Search<'_> {
    /// False if it was cut short.
    fn explore(&mut self) -> bool {
        self.branches += 1;
        while !self.is_spent() && self.augment() {}
        if self.is_spent() {
            while let Some((volunteer, [need, _])) = self.trial.double_booking() {
                self.trial.remove(volunteer, need);
            }
            self.keep_if_best();
            return false;
        }
        let bound = self.trial.filled();
        let Some((volunteer, needs)) = self.trial.double_booking() else {
            self.keep_if_best();
            return true;
        };
        needs.into_iter().all(|need| bound <= self.best.filled() || self.explore_without(volunteer, need))
    }

    /// Whatever the branch leaves in `trial` is as good a start for the next as any, so nothing is undone.
    fn explore_without(&mut self, volunteer: usize, need: usize) -> bool {
        self.barred[need].push(volunteer);
        self.trial.remove(volunteer, need);
        let is_complete = self.explore();
        self.barred[need].pop();
        is_complete
    }

    fn keep_if_best(&mut self) {
        if self.trial.filled() > self.best.filled() {
            self.best = self.trial.clone();
        }
    }

    fn is_spent(&self) -> bool {
        self.branches > MAX_BRANCHES || self.candidates_tried > MAX_CANDIDATES_TRIED || Instant::now() >= self.deadline
    }

    /// Fills one more place, by the shortest chain of people who each step into the place that the last one left.
    fn augment(&mut self) -> bool {
        let trial = &mut self.trial;
        let mut is_reached: Vec<_> = (0..trial.chosen.len()).map(|need| trial.is_short(need)).collect();
        let mut queue: VecDeque<_> = (0..is_reached.len()).filter(|&need| is_reached[need]).collect();
        // Who would leave each need, and for which other.
        let mut leavers: Vec<Option<(usize, usize)>> = vec![None; is_reached.len()];
        while let Some(need) = queue.pop_front() {
            let month = trial.turn_of(need).month;
            for volunteer in trial.candidates(need).filter(|it| !self.barred[need].contains(it)) {
                self.candidates_tried += 1;
                let duties = &trial.duties[volunteer];
                let in_sitting = duties.iter().find(|&&duty| self.sittings[duty] == self.sittings[need]);
                if in_sitting.is_none() && !trial.is_at_limit(volunteer, month) {
                    trial.add(volunteer, need);
                    let mut covered = need;
                    while let Some((leaver, next)) = leavers[covered] {
                        trial.remove(leaver, covered);
                        trial.add(leaver, next);
                        covered = next;
                    }
                    return true;
                }
                for &duty in in_sitting.map_or(duties.as_slice(), std::slice::from_ref) {
                    if !is_reached[duty] && trial.turn_of(duty).month == month {
                        is_reached[duty] = true;
                        leavers[duty] = Some((volunteer, need));
                        queue.push_back(duty);
                    }
                }
            }
        }
        false
    }
}
