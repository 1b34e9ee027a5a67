//! Who has which place so far, the hard rules, and the greedy draft.

use crate::{Problem, Turn};

#[derive(Clone)]
pub struct Roster<'a> {
    pub(crate) problem: &'a Problem,
    /// The volunteers of each need.
    pub(crate) chosen: Vec<Vec<usize>>,
    /// The needs of each volunteer.
    pub(crate) duties: Vec<Vec<usize>>,
}

impl<'a> Roster<'a> {
    /// Fills one date at a time, the scarcest position first, with whoever has served least and rested longest.
    pub fn greedy(problem: &'a Problem) -> Self {
        let chosen = vec![Vec::new(); problem.needs.len()];
        let duties = vec![Vec::new(); problem.volunteers.len()];
        let mut roster = Self { problem, chosen, duties };
        roster.fill_greedily();
        roster
    }

    /// The volunteers of each need, in order.
    pub fn into_chosen(mut self) -> Vec<Vec<usize>> {
        self.chosen.iter_mut().for_each(|volunteers| volunteers.sort_unstable());
        self.chosen
    }

    /// Fills what can be filled without moving anyone.
    pub fn fill_greedily(&mut self) {
        let needs = &self.problem.needs;
        let mut order: Vec<_> = (0..needs.len()).collect();
        order.sort_by_key(|&need| (needs[need].turn.starts_at, needs[need].candidates.len()));
        for need in order {
            while self.is_short(need)
                && let Some(volunteer) = self.most_rested(need)
            {
                self.add(volunteer, need);
            }
        }
    }

    fn most_rested(&self, need: usize) -> Option<usize> {
        let starts_at = self.turn_of(need).starts_at;
        let last_turn = |volunteer| self.turns(volunteer).map(|turn| turn.starts_at).filter(|at| *at < starts_at).max();
        self.candidates(need)
            .filter(|&volunteer| self.is_free(volunteer, need))
            .min_by_key(|&volunteer| (self.turns(volunteer).count(), last_turn(volunteer)))
    }

    pub(crate) fn is_free(&self, volunteer: usize, need: usize) -> bool {
        let wanted = self.turn_of(need);
        !self.turns(volunteer).any(|turn| turn.overlaps(wanted)) && !self.is_at_limit(volunteer, wanted.month)
    }

    pub(crate) fn is_at_limit(&self, volunteer: usize, month: i32) -> bool {
        let limit = self.problem.volunteers[volunteer].max_per_month;
        limit.is_some_and(|limit| self.turns(volunteer).filter(|turn| turn.month == month).count() >= limit)
    }

    /// Both the fixed and the planned ones.
    pub(crate) fn turns(&self, volunteer: usize) -> impl Iterator<Item = Turn> {
        let planned = self.duties[volunteer].iter().map(|&need| self.turn_of(need));
        self.problem.volunteers[volunteer].fixed.iter().copied().chain(planned)
    }

    pub(crate) fn turn_of(&self, need: usize) -> Turn {
        self.problem.needs[need].turn
    }

    pub(crate) fn candidates(&self, need: usize) -> impl Iterator<Item = usize> + use<'a> {
        self.problem.needs[need].candidates.iter().map(|candidate| candidate.volunteer)
    }

    pub(crate) fn is_short(&self, need: usize) -> bool {
        self.chosen[need].len() < self.problem.needs[need].places
    }

    pub(crate) fn filled(&self) -> usize {
        self.chosen.iter().map(Vec::len).sum()
    }

    pub(crate) fn add(&mut self, volunteer: usize, need: usize) {
        self.chosen[need].push(volunteer);
        self.duties[volunteer].push(need);
    }

    pub(crate) fn remove(&mut self, volunteer: usize, need: usize) {
        self.chosen[need].retain(|other| *other != volunteer);
        self.duties[volunteer].retain(|other| *other != need);
    }
}
