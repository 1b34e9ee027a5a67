//! The same problem as an integer program. It weighs empty places, even turns and preferred hours; rest and households
//! would need a variable for each pair of turns.

use std::{collections::BTreeMap, time::Duration};

use heritage_rota_planner::Problem;
use microlp::{ComparisonOp, OptimizationDirection};

const EMPTY: f64 = 1000.;
const MAX_TURNS: i32 = 26;

/// `None` if it has no answer in time.
pub fn solve(problem: &Problem, time: Duration) -> Option<Vec<Vec<usize>>> {
    let mut model = microlp::Problem::new(OptimizationDirection::Minimize);
    let mut at_once = BTreeMap::<_, Vec<_>>::new();
    let mut in_month = BTreeMap::<_, Vec<_>>::new();
    let mut in_term = BTreeMap::<_, Vec<_>>::new();
    let mut choices = Vec::new();
    for (index, need) in problem.needs.iter().enumerate() {
        let mut places = vec![(model.add_var(EMPTY, (0., need.places as f64)), 1.)];
        for candidate in &need.candidates {
            let serves = (model.add_binary_var(if candidate.is_reluctant { 0.75 } else { 0. }), 1.);
            places.push(serves);
            at_once.entry((candidate.volunteer, need.turn.starts_at)).or_default().push(serves);
            in_month.entry((candidate.volunteer, need.turn.month)).or_default().push(serves);
            in_term.entry(candidate.volunteer).or_default().push(serves);
            choices.push((index, candidate.volunteer, serves.0));
        }
        model.add_constraint(places, ComparisonOp::Eq, need.places as f64);
    }
    for turns in at_once.into_values().filter(|turns| turns.len() > 1) {
        model.add_constraint(turns, ComparisonOp::Le, 1.);
    }
    for ((volunteer, _), turns) in in_month {
        if let Some(limit) = problem.volunteers[volunteer].max_per_month {
            model.add_constraint(turns, ComparisonOp::Le, limit as f64);
        }
    }
    for mut turns in in_term.into_values() {
        // Each further turn costs more, so that the sum is the square of their number.
        turns.extend((0..MAX_TURNS).map(|earlier| (model.add_var(f64::from(2 * earlier + 1), (0., 1.)), -1.)));
        model.add_constraint(turns, ComparisonOp::Eq, 0.);
    }
    model.set_time_limit(time);
    let solution = model.solve().ok().and_then(|outcome| outcome.into_solution().ok());
    let Some(solution) = solution else {
        eprintln!("microlp had no answer in time, so the greedy plan stands in");
        return None;
    };
    let mut chosen = vec![Vec::new(); problem.needs.len()];
    for (need, volunteer, _) in choices.into_iter().filter(|(.., serves)| solution.var_value(*serves) > 0.5) {
        chosen[need].push(volunteer);
    }
    Some(chosen)
}
