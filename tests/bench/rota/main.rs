//! Plans 13 weeks of 2 services, with 40 places each and 200 volunteers, in four ways.
//!
//! `cargo run --manifest-path tests/bench/rota/Cargo.toml`. It fails if the planner takes 2 s over any term, or leaves
//! more places empty than another method.

mod solver;
mod terms;

use std::{
    process::ExitCode,
    time::{Duration, Instant},
};

use heritage_rota_planner::{Problem, Roster, plan};

const TARGET: Duration = Duration::from_secs(2);
const SEEDS: u64 = 3;

type Chosen = Vec<Vec<usize>>;
type Method = fn(&Problem) -> Chosen;

/// The planner comes last.
const METHODS: [(&str, Method); 4] = [
    ("Greedy", |problem| Roster::greedy(problem).into_chosen()),
    ("Greedy, improved locally", improved_greedy),
    ("microlp", |problem| solver::solve(problem, TARGET).unwrap_or_else(|| Roster::greedy(problem).into_chosen())),
    ("`proposeRota`", |problem| plan(problem, Instant::now() + 10 * TARGET).chosen),
];

fn improved_greedy(problem: &Problem) -> Chosen {
    let mut roster = Roster::greedy(problem);
    roster.improve(Instant::now() + 10 * TARGET);
    roster.fill_greedily();
    roster.into_chosen()
}

fn main() -> ExitCode {
    println!("| Term | Method | Slowest | Empty places | Spread of turns | Short rests | Together | Preferred hour |");
    println!("|---|---|---|---|---|---|---|---|");
    let mut has_passed = true;
    for shape in terms::SHAPES {
        let problems: Vec<_> = (0..SEEDS).map(|seed| shape.term(seed)).collect();
        let scores = METHODS.map(|(name, method)| {
            let score = Score::of(method, &problems);
            println!("| {} | {name} | {score} |", shape.name);
            score
        });
        let [others @ .., ours] = &scores;
        has_passed &= ours.slowest < TARGET && others.iter().all(|other| ours.empty <= other.empty);
    }
    if has_passed { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

#[derive(Default)]
struct Score {
    slowest: Duration,
    empty: Mean,
    /// The variance of turns among volunteers.
    variance: Mean,
    /// Gaps of under two weeks between one person's turns.
    short_rests: Mean,
    /// Turns, of those who asked for it, that are at the same time as a housemate's.
    together: Mean,
    preferred: Mean,
}

impl Score {
    fn of(method: Method, problems: &[Problem]) -> Self {
        let mut score = Self::default();
        for problem in problems {
            let start = Instant::now();
            let chosen = method(problem);
            score.slowest = score.slowest.max(start.elapsed());
            score.add(problem, &chosen);
        }
        score
    }

    fn add(&mut self, problem: &Problem, chosen: &Chosen) {
        let mut turns = vec![Vec::new(); problem.volunteers.len()];
        for (need, chosen) in problem.needs.iter().zip(chosen) {
            for candidate in need.candidates.iter().filter(|candidate| chosen.contains(&candidate.volunteer)) {
                turns[candidate.volunteer].push(need.turn);
                self.preferred.add(!candidate.is_reluctant);
            }
        }
        let filled = chosen.concat().len();
        self.empty.add((problem.needs.iter().map(|need| need.places).sum::<usize>() - filled) as f64);
        for (index, own) in turns.iter().enumerate() {
            self.variance.add((own.len() as f64 - filled as f64 / turns.len() as f64).powi(2));
            own.windows(2).for_each(|pair| self.short_rests.add(pair[1].day - pair[0].day < 14));
            if problem.volunteers[index].household.is_some() {
                own.iter().for_each(|turn| self.together.add(turns[terms::spouse_of(index)].contains(turn)));
            }
        }
    }
}

impl std::fmt::Display for Score {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} ms | {:.1} | {:.2}", self.slowest.as_millis(), self.empty.get(), self.variance.get().sqrt())?;
        [self.short_rests, self.together, self.preferred]
            .iter()
            .try_for_each(|it| write!(f, " | {:.0}%", it.get() * 100.))
    }
}

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
struct Mean {
    sum: f64,
    count: f64,
}

impl Mean {
    fn add(&mut self, value: impl Into<f64>) {
        self.sum += value.into();
        self.count += 1.;
    }

    fn get(self) -> f64 {
        self.sum / self.count
    }
}
