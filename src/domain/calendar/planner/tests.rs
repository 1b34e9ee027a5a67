use std::time::Duration;

use proptest::{collection::vec, option, prelude::*};

use super::*;

fn solve(problem: &Problem) -> Plan {
    plan(problem, Instant::now() + Duration::from_secs(3600))
}

/// Months have 28 days here.
fn turn(day: i64, hour: i64, hours: i64) -> Turn {
    let starts_at = (day * 24 + hour) * 3600;
    Turn { starts_at, ends_at: starts_at + hours * 3600, day, month: (day / 28) as i32 }
}

fn need(turn: Turn, places: usize, volunteers: impl IntoIterator<Item = usize>) -> Need {
    let candidates = volunteers.into_iter().map(|volunteer| Candidate { volunteer, is_reluctant: false });
    Need { turn, places, candidates: candidates.collect() }
}

/// So many Sundays with so many places each, open to all.
fn weekly(weeks: i64, places: usize, volunteers: usize) -> Problem {
    let needs = (0..weeks).map(|week| need(turn(week * 7, 10, 1), places, 0..volunteers)).collect();
    Problem { volunteers: vec![Volunteer::default(); volunteers], needs }
}

fn needs_of(chosen: &[Vec<usize>], volunteer: usize) -> Vec<usize> {
    (0..chosen.len()).filter(|&need| chosen[need].contains(&volunteer)).collect()
}

/// The hard rules, written apart from the planner's own.
fn keeps_the_rules(problem: &Problem, chosen: &[Vec<usize>]) -> bool {
    let fits = problem.needs.iter().zip(chosen).all(|(need, chosen)| {
        let listed = need.candidates.iter().filter(|candidate| chosen.contains(&candidate.volunteer));
        chosen.len() <= need.places && listed.count() == chosen.len()
    });
    fits && problem.volunteers.iter().enumerate().all(|(index, volunteer)| {
        let planned: Vec<_> = needs_of(chosen, index).into_iter().map(|need| problem.needs[need].turn).collect();
        planned.iter().all(|one| {
            let all = || planned.iter().chain(&volunteer.fixed);
            let at_once = all().filter(|it| it.starts_at.max(one.starts_at) < it.ends_at.min(one.ends_at)).count();
            let in_month = all().filter(|it| it.month == one.month).count();
            at_once == 1 && in_month <= volunteer.max_per_month.unwrap_or(usize::MAX)
        })
    })
}

/// The most places that can be filled, by trying every set of the pairs of a need and a candidate.
fn exhaustive(problem: &Problem, pairs: &[(usize, usize)], chosen: &mut [Vec<usize>]) -> usize {
    let [(need, volunteer), rest @ ..] = pairs else { return 0 };
    chosen[*need].push(*volunteer);
    let with = if keeps_the_rules(problem, chosen) { 1 + exhaustive(problem, rest, chosen) } else { 0 };
    chosen[*need].pop();
    with.max(exhaustive(problem, rest, chosen))
}

/// Few days and staggered hours, so that services overlap in chains, even across the end of a month.
fn problems(volunteers: usize, needs: usize) -> impl Strategy<Value = Problem> {
    let turns = || (26..29_i64, prop_oneof![0..4_i64, 22..24_i64], 1..4_i64).prop_map(|(d, h, n)| turn(d, h, n));
    let volunteer = (option::of(0..4_usize), option::of(0..2_usize), vec(turns(), 0..2))
        .prop_map(|(max_per_month, household, fixed)| Volunteer { max_per_month, household, fixed });
    let need = (turns(), 0..3_usize, vec(option::weighted(0.6, any::<bool>()), volunteers)).prop_map(
        |(turn, places, reluctance)| {
            let candidate = |(volunteer, it): (_, Option<_>)| Some(Candidate { volunteer, is_reluctant: it? });
            Need { turn, places, candidates: reluctance.into_iter().enumerate().filter_map(candidate).collect() }
        },
    );
    (vec(volunteer, volunteers), vec(need, 0..=needs)).prop_map(|(volunteers, needs)| Problem { volunteers, needs })
}

proptest! {
    #[test]
    fn no_hard_rule_is_broken_and_nobody_is_free_for_an_empty_place(problem in problems(12, 30)) {
        let plan = solve(&problem);
        prop_assert!(keeps_the_rules(&problem, &plan.chosen));
        for (index, need) in problem.needs.iter().enumerate() {
            for candidate in &need.candidates {
                let mut fuller = plan.chosen.clone();
                fuller[index].push(candidate.volunteer);
                prop_assert!(!keeps_the_rules(&problem, &fuller));
            }
        }
        prop_assert_eq!(solve(&problem), plan);
    }

    #[test]
    fn a_small_case_fills_as_many_places_as_exhaustive_search(problem in problems(4, 8)) {
        let needs = problem.needs.iter().enumerate();
        let pairs: Vec<_> = needs.flat_map(|(at, it)| it.candidates.iter().map(move |it| (at, it.volunteer))).collect();
        let most = exhaustive(&problem, &pairs, &mut vec![Vec::new(); problem.needs.len()]);
        let plan = solve(&problem);
        prop_assert_eq!((plan.chosen.concat().len(), plan.is_fullest), (most, true));
    }

    #[test]
    fn a_plan_that_runs_out_of_time_says_so_and_keeps_the_rules(problem in problems(12, 30)) {
        let plan = plan(&problem, Instant::now());
        prop_assert!(plan.ran_out_of_time && !plan.is_fullest && keeps_the_rules(&problem, &plan.chosen));
    }
}

#[test]
fn someone_who_serves_once_a_month_is_saved_for_the_date_that_only_they_can_do() {
    let once = Volunteer { max_per_month: Some(1), ..Volunteer::default() };
    let needs = vec![need(turn(0, 10, 1), 1, [0, 1]), need(turn(7, 10, 1), 1, [0])];
    let problem = Problem { volunteers: vec![once; 2], needs };
    assert_eq!(Roster::greedy(&problem).into_chosen(), [vec![0], vec![]]);
    assert_eq!(solve(&problem).chosen, [[1], [0]]);
}

#[test]
fn turns_are_even_and_nobody_serves_two_weeks_running() {
    let plan = solve(&weekly(12, 2, 6));
    for volunteer in 0..6 {
        let weeks = needs_of(&plan.chosen, volunteer);
        assert!(weeks.len() == 4 && weeks.windows(2).all(|pair| pair[1] - pair[0] > 1), "{weeks:?}");
    }
}

#[test]
fn turns_that_are_fixed_count_towards_a_fair_share() {
    let mut problem = weekly(4, 1, 2);
    problem.volunteers[0].fixed = vec![turn(3, 19, 1), turn(10, 19, 1)];
    assert_eq!(needs_of(&solve(&problem).chosen, 0).len(), 1);
}

#[test]
fn a_household_serves_together() {
    let mut problem = weekly(12, 2, 8);
    problem.volunteers[0].household = Some(0);
    problem.volunteers[5].household = Some(0);
    let plan = solve(&problem);
    assert_eq!(needs_of(&plan.chosen, 0).len(), 3);
    assert_eq!(needs_of(&plan.chosen, 0), needs_of(&plan.chosen, 5));
}

#[test]
fn each_serves_at_the_hour_that_they_prefer() {
    let mut needs = vec![need(turn(0, 9, 1), 1, [0, 1]), need(turn(0, 11, 1), 1, [0, 1])];
    needs[0].candidates[0].is_reluctant = true;
    assert_eq!(solve(&Problem { volunteers: vec![Volunteer::default(); 2], needs }).chosen, [[1], [0]]);
}
