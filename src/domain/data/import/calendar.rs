//! Saving what the calendar has made of a file.

use std::collections::HashSet;

use super::{
    Change, Counts, FieldChange, ImportKind, Options, Outcome,
    journal::{self, Plan, Step, Write},
    running::Run,
};
use crate::domain::{
    calendar::{
        Event, ImportReport, ics,
        import::{self, Planned, Rewrite},
    },
    prelude::*,
};

#[derive(Debug, Serialize)]
pub struct CalendarReport {
    #[serde(flatten)]
    pub report: ImportReport,
    #[serde(flatten)]
    pub outcome: Outcome,
}

pub async fn calendar(
    scope: &Scope,
    file: impl AsRef<[u8]> + Send + 'static,
    options: Options,
) -> Result<CalendarReport> {
    let mut run = Run::start(scope, ImportKind::Calendar, bytes::Bytes::from_owner(file), options, &|_| {}).await?;
    loop {
        run.begin_attempt().await?;
        let home = scope.church().zone();
        let reading = run.read(move |bytes, _, _, today| ics::read(bytes, &home, today)).await?;
        let reading = reading.map_err(|refusal| Error::invalid("file", refusal.to_string()))?;
        let (planned, mut report) = import::plan(scope, reading).await?;
        let changed: Vec<_> = planned.iter().filter_map(|it| Some(it.rewrite.before.as_ref()?.0.id.any())).collect();
        let in_use = journal::referred_to(scope, "events", &changed).await?;
        let planned = without_clashes(scope, planned, &in_use, &mut report).await?;
        let mut plan = Plan::default();
        let mut outcome = Outcome::of(run.options.dry_run);
        for Planned { line, rewrite, entry } in planned {
            outcome.list(|| change(line, &rewrite));
            match entry.filter(|_| in_use.contains(&rewrite.after.0.id.any())) {
                Some(entry) => plan.events_in_use.push(entry),
                None => plan.add(step_for(scope, rewrite)?),
            }
            tokio::task::coop::consume_budget().await;
        }
        let ImportReport { created, updated, unchanged, skipped, .. } = report;
        if run.save(plan, Counts { created, updated, unchanged, skipped }, None, &mut outcome).await? {
            return Ok(CalendarReport { report, outcome });
        }
    }
}

/// Only making a change shows whether its rooms are free, so those of events in use are tried and rolled back.
async fn without_clashes(
    scope: &Scope,
    planned: Vec<Planned>,
    in_use: &HashSet<AnyId>,
    report: &mut ImportReport,
) -> Result<Vec<Planned>> {
    if in_use.is_empty() {
        return Ok(planned);
    }
    let (tried, mut sound): (Vec<_>, Vec<_>) =
        planned.into_iter().partition(|it| in_use.contains(&it.rewrite.after.0.id.any()));
    let trial = scope.begin().await?;
    for planned in tried {
        let Some(entry) = planned.entry.clone() else { continue };
        match import::reschedule(&trial, entry).await? {
            None => sound.push(planned),
            Some(clash) => {
                report.updated -= 1;
                report.skip(planned.line, "DTSTART", &planned.rewrite.after.0.title, &clash);
            }
        }
    }
    trial.connection().roll_back().await;
    sound.sort_by_key(|it| it.line);
    Ok(sound)
}

pub(super) fn step_for(scope: &Scope, Rewrite { before, after: (event, exceptions) }: Rewrite) -> Result<Step> {
    let mut step = Step::default();
    match before {
        Some((stored, old_exceptions)) => {
            step.audit_entries.extend(scope.change_entry(&stored, &event, "imported")?);
            step.writes.extend(Write::update(&stored, &event));
            step.writes.extend(old_exceptions.into_iter().map(Write::delete));
        }
        None => step.writes.push(Write::insert(event)),
    }
    step.writes.extend(exceptions.into_iter().map(Write::insert));
    Ok(step)
}

fn change(line: usize, Rewrite { before, after: (event, exceptions) }: &Rewrite) -> Change {
    let values = |event: &Event, exceptions: usize| {
        [
            ("title", Some(event.title.clone())),
            ("start", Some(event.local_start.to_string())),
            ("end", Some(event.local_end.to_string())),
            ("timeZone", Some(event.time_zone.clone())),
            ("rule", event.rule.clone()),
            ("location", event.location.clone()),
            ("description", event.description.clone()),
            ("isPrivate", event.is_private.then(|| true.to_string())),
            ("isCancelled", event.is_cancelled.then(|| true.to_string())),
            ("editedOccurrences", (exceptions > 0).then(|| exceptions.to_string())),
        ]
    };
    let old = before.as_ref().map(|(event, exceptions)| values(event, exceptions.len())).unwrap_or_default();
    let differing = values(event, exceptions.len()).into_iter().zip(old).filter(|((_, new), (_, old))| new != old);
    let fields = differing
        .map(|((field, new), (_, old))| FieldChange { old, ..FieldChange::added(field, new.unwrap_or_default()) });
    Change {
        row: line as u32,
        name: event.title.clone(),
        is_new: before.is_none(),
        member_id: None,
        fields: fields.collect(),
    }
}
