//! Telling one cause once, however many events it touches.

use std::collections::HashMap;

use super::Problem;

/// Fewer events than this are each named by their title.
const MIN_GATHERED: usize = 5;

/// A problem, and every line that has it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Cause {
    #[serde(flatten)]
    pub problem: Problem,
    /// Empty if there is only the problem's own.
    #[serde(rename = "rows", skip_serializing_if = "Vec::is_empty")]
    pub lines: Vec<usize>,
}

pub fn by_cause(problems: &[Problem]) -> Vec<Cause> {
    let mut alike = HashMap::<_, Vec<&Problem>>::new();
    for problem in problems {
        // The first quoted text is the event's title.
        let (before, rest) = problem.message.split_once('"').unwrap_or((problem.message.as_str(), ""));
        let after = rest.split_once("\" ").map_or(rest, |(_, after)| after);
        alike.entry((problem.property, before, after)).or_default().push(problem);
    }
    let mut causes = Vec::new();
    for problems in alike.into_values() {
        match problems.as_slice() {
            [first, others @ ..] if problems.len() >= MIN_GATHERED => {
                let message = format!("{}. The same holds for {} more", first.message, others.len());
                let lines = problems.iter().map(|problem| problem.line).collect();
                causes.push(Cause { problem: Problem { message, ..(*first).clone() }, lines });
            }
            few => causes.extend(few.iter().map(|problem| Cause { problem: (*problem).clone(), lines: Vec::new() })),
        }
    }
    causes.sort_by_cached_key(|cause| (cause.problem.line, cause.problem.message.clone()));
    causes
}
