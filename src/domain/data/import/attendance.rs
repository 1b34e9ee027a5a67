//! Importing past check-ins, so that this year can be set against the last from the first week.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::{
    Change, Counts, FieldChange, ImportKind, OnProgress, Options, Outcome, Report,
    calendar::step_for,
    directory::{Directory, title_key},
    journal::{Plan, Step, Write},
    running::Run,
};
use crate::domain::{
    calendar::{
        Attendance, CheckInMethod, EventId,
        arrivals::{AgeBand, Arrival},
        attendance::Column,
        history,
    },
    data::people_file::{self, AttendanceRow, Findings, ListFile},
    prelude::*,
};

const UNNAMED_EVENT: &str = "Attendance";
const MAX_EVENTS: usize = 500;
/// A step is written without a pause, so a faithful member's years are divided.
const MAX_CHECK_INS_A_STEP: usize = 64;

/// The rows about one event, each with its person.
struct Register {
    title: String,
    rows: Vec<(AttendanceRow, MemberId)>,
}

pub async fn attendance(
    scope: &Scope,
    file: impl AsRef<[u8]> + Send + 'static,
    options: Options,
    on_progress: OnProgress<'_>,
) -> Result<Report> {
    let mut run =
        Run::start(scope, ImportKind::Attendance, bytes::Bytes::from_owner(file), options, on_progress).await?;
    loop {
        run.begin_attempt().await?;
        let directory = Directory::read(scope, run.options.source.as_deref()).await?;
        let (file, registers, directory) = run
            .read(move |bytes, options, country, today| {
                let mut file = people_file::read_attendance(bytes, &options.hints, &options.mappings, country, today)?;
                let registers = registers(&mut file, &directory, options.event.as_deref().unwrap_or(UNNAMED_EVENT));
                Ok::<_, Error>((file, registers, directory))
            })
            .await??;
        ensure!(registers.len() <= MAX_EVENTS, invalid("file", format!("must name at most {MAX_EVENTS} events")));
        let mut planner = Planner {
            plan: Plan::default(),
            counts: Counts { skipped: file.skipped, ..Counts::default() },
            outcome: Outcome::of(run.options.dry_run),
            findings: file.findings,
        };
        for register in registers.into_values() {
            planner.add(scope, &directory, register).await?;
        }
        let Planner { plan, counts, outcome, findings } = planner;
        let mut report = Report::new(counts, findings, run.source_or(file.source), file.reading, outcome);
        if run.save(plan, counts, Some(report.source.clone()), &mut report.outcome).await? {
            return Ok(report);
        }
    }
}

/// By [`title_key`].
fn registers(file: &mut ListFile<AttendanceRow>, directory: &Directory, unnamed: &str) -> BTreeMap<String, Register> {
    let mut registers = BTreeMap::new();
    for mut row in std::mem::take(&mut file.rows) {
        match directory.find(&std::mem::take(&mut row.who)) {
            Ok(person) => {
                let title = row.event.take().unwrap_or_else(|| unnamed.to_owned());
                let register =
                    registers.entry(title_key(&title)).or_insert_with(|| Register { title, rows: Vec::new() });
                register.rows.push((row, person.id));
            }
            Err(reason) => {
                file.findings.problem(row.row, file.reading.name_heading(), reason.to_owned());
                file.skipped += 1;
            }
        }
    }
    registers
}

struct Planner {
    plan: Plan,
    /// Of check-ins, since a row of a register holds many.
    counts: Counts,
    outcome: Outcome,
    findings: Findings,
}

impl Planner {
    async fn add(&mut self, scope: &Scope, directory: &Directory, Register { title, rows }: Register) -> Result<()> {
        let days: BTreeSet<Day> = rows.iter().flat_map(|(row, ..)| row.days.iter().copied()).collect();
        let (events, rewrite) = history::events_for(scope, &title, &days).await?;
        if let Some(rewrite) = rewrite {
            let row = rows.first().map_or(0, |(row, ..)| row.row);
            self.findings.remark(row, "Days that no event here had were put on an all-day event of that name");
            self.plan.add(step_for(scope, rewrite)?);
        }
        let (Some(first), Some(last)) = (days.first(), days.last()) else { return Ok(()) };
        let stored = scope
            .all::<Attendance>()
            .filter(among(Column::EventId, events.values().copied().collect::<BTreeSet<_>>()))
            .filter(Column::OccurrenceDate.between(*first, *last))
            .select_only()
            .columns([Column::EventId, Column::OccurrenceDate, Column::MemberId]);
        let stored: Vec<(EventId, Day, MemberId)> = stored.into_tuple().all(scope).await?;
        let mut stored: HashSet<_> = stored.into_iter().collect();
        let zone = scope.church().zone();
        let mut writes = BTreeMap::<MemberId, Vec<Step>>::new();
        for (row, member_id) in rows {
            let Some(person) = directory.get(member_id) else { continue };
            let mut fields = Vec::new();
            for (day, event_id) in row.days.iter().filter_map(|day| Some((*day, *events.get(day)?))) {
                if !stored.insert((event_id, day, member_id)) {
                    self.counts.unchanged += 1;
                    continue;
                }
                self.counts.created += 1;
                fields.extend(self.outcome.changes.as_ref().map(|_| FieldChange::added(&title, day)));
                let midnight = day.to_zoned_datetime(zone.clone()).map_err(Error::internal)?;
                let check_in = Attendance {
                    checked_in_by_id: None,
                    checked_in_at: midnight.timestamp().into(),
                    ..Attendance::new(scope, (event_id, day), member_id, CheckInMethod::Leader)
                };
                let check_in = Arrival { age_band: AgeBand::of(person, day), ..Arrival::of(&check_in, None) };
                let steps = writes.entry(member_id).or_default();
                match steps.last_mut().filter(|step| step.writes.len() < MAX_CHECK_INS_A_STEP) {
                    Some(step) => step.writes.push(Write::insert(check_in)),
                    None => steps.push(Step { member_id: Some(member_id), ..Step::making(check_in) }),
                }
            }
            if !fields.is_empty() {
                self.outcome.list(|| Change {
                    row: row.row,
                    name: person.name(),
                    is_new: false,
                    member_id: Some(member_id),
                    fields,
                });
            }
            tokio::task::coop::consume_budget().await;
        }
        self.plan.steps.extend(writes.into_values().flatten());
        Ok(())
    }
}
