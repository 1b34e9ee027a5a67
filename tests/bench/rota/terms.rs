//! Made-up terms, from easy to impossible to fill.

use fastrand::Rng;
use heritage_rota_planner::{Candidate, Need, Problem, Turn, Volunteer};

const WEEKS: i64 = 13;
const VOLUNTEERS: usize = 200;
/// The places of each position at one service.
const PLACES: [usize; 12] = [1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 6, 7];
const HOURS: [i64; 2] = [9, 11];

pub struct Shape {
    pub name: &'static str,
    /// Each volunteer has one of these monthly limits.
    limits: &'static [Option<usize>],
    /// The chance of being away on a Sunday.
    away: f64,
}

pub const SHAPES: [Shape; 3] = [
    Shape { name: "Roomy", limits: &[None, None, Some(2), Some(3)], away: 0.1 },
    Shape { name: "Tight", limits: &[Some(1), Some(2), Some(2), Some(3)], away: 0.25 },
    Shape { name: "Too tight", limits: &[Some(1), Some(1), Some(2), Some(3)], away: 0.4 },
];

pub fn spouse_of(volunteer: usize) -> usize {
    volunteer ^ 1
}

impl Shape {
    pub fn term(&self, seed: u64) -> Problem {
        let mut random = Rng::with_seed(seed);
        let by_demand: Vec<_> = (0..PLACES.len()).flat_map(|position| vec![position; PLACES[position]]).collect();
        let mut volunteers = Vec::new();
        let mut needs = empty_needs();
        for volunteer in 0..VOLUNTEERS {
            let max_per_month = self.limits[random.usize(..self.limits.len())];
            let household = (volunteer < 60).then_some(volunteer.min(spouse_of(volunteer)));
            volunteers.push(Volunteer { max_per_month, household, fixed: Vec::new() });
            // Half have a second position, and a third prefer one of the services.
            let first = by_demand[random.usize(..by_demand.len())];
            let second = if random.bool() { random.usize(..PLACES.len()) } else { first };
            let disliked = random.usize(..3 * HOURS.len());
            for sunday in needs.chunks_mut(HOURS.len() * PLACES.len()).filter(|_| random.f64() >= self.away) {
                for (index, need) in sunday.iter_mut().enumerate() {
                    if [first, second].contains(&(index % PLACES.len())) {
                        need.candidates.push(Candidate { volunteer, is_reluctant: index / PLACES.len() == disliked });
                    }
                }
            }
        }
        Problem { volunteers, needs }
    }
}

fn empty_needs() -> Vec<Need> {
    let services = (0..WEEKS).flat_map(|week| HOURS.map(|hour| (week * 7, hour)));
    let turns = services.map(|(day, hour)| {
        let starts_at = (day * 24 + hour) * 3600;
        Turn { starts_at, ends_at: starts_at + 90 * 60, day, month: (day / 30) as i32 }
    });
    turns.flat_map(|turn| PLACES.map(|places| Need { turn, places, candidates: Vec::new() })).collect()
}
