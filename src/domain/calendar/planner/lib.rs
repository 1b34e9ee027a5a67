//! Plans a whole term's rota at once. It knows no database and no calendar: people and needs are indexes.
//!
//! There are three hard rules. A need takes only its candidates, nobody serves twice at one time, and nobody passes
//! their monthly limit. Within them a plan is made in three stages: a greedy draft, [`Roster::fill`] for the places
//! that the draft left empty, and [`Roster::improve`] for fairness, rest, households and preferences.

mod filling;
mod improving;
mod roster;
#[cfg(test)]
mod tests;

use std::time::Instant;

pub use roster::Roster;

/// When someone serves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Turn {
    /// In seconds.
    pub starts_at: i64,
    /// Exclusive.
    pub ends_at: i64,
    /// The local day, counted from any fixed one.
    pub day: i64,
    /// The local month, counted from any fixed one.
    pub month: i32,
}

impl Turn {
    /// Two that start together overlap, even if they have no length.
    pub fn overlaps(self, other: Self) -> bool {
        self.starts_at == other.starts_at || (self.starts_at < other.ends_at && other.starts_at < self.ends_at)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Volunteer {
    pub max_per_month: Option<usize>,
    /// Volunteers with the same number would like to serve at the same times.
    pub household: Option<usize>,
    /// What the plan must leave as it is: turns that a leader chose, those in other teams, and recent ones.
    pub fixed: Vec<Turn>,
}

#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    /// An index into [`Problem::volunteers`].
    pub volunteer: usize,
    /// They would rather serve at another time of day.
    pub is_reluctant: bool,
}

/// The open places of one position at one service.
#[derive(Clone, Debug)]
pub struct Need {
    pub turn: Turn,
    pub places: usize,
    pub candidates: Vec<Candidate>,
}

#[derive(Clone, Debug, Default)]
pub struct Problem {
    pub volunteers: Vec<Volunteer>,
    pub needs: Vec<Need>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    /// The volunteers chosen for each need.
    pub chosen: Vec<Vec<usize>>,
    /// Whether it is proven that no plan fills more places.
    pub is_fullest: bool,
    /// Whether the deadline cut the work short. Only then can the same problem give another plan.
    pub ran_out_of_time: bool,
}

/// Each stage is bounded by a count of steps, so `deadline` is only a guard against a machine that is overloaded.
pub fn plan(problem: &Problem, deadline: Instant) -> Plan {
    let mut roster = Roster::greedy(problem);
    let is_fullest = roster.fill(deadline);
    roster.improve(deadline);
    // Where the search was cut short, moving people about may have made room.
    roster.fill_greedily();
    Plan { chosen: roster.into_chosen(), is_fullest, ran_out_of_time: Instant::now() >= deadline }
}
