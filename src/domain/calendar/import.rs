//! Working out what a calendar file changes. Events are matched by UID.

use std::collections::HashSet;

use serde_json::json;

use super::{
    Event,
    draft::{DESCRIPTION_LENGTH, Draft, LOCATION_LENGTH, TITLE_LENGTH},
    event,
    exception::{self, EventException},
    ics::{self, Entry, Problem},
    lone_instances,
    rescheduling::Change,
};
use crate::{
    domain::prelude::*,
    platform::{keys::hash_token, text::shorten},
};

/// How many events are looked up, and inserted, at a time.
const BATCH: usize = 512;
/// Ends the fingerprint of a series whose later part has become another event.
const SPLIT: &str = " split";

#[derive(Debug, Default, Serialize)]
pub struct ImportReport {
    pub created: usize,
    pub updated: usize,
    pub unchanged: usize,
    pub skipped: usize,
    #[serde(serialize_with = "by_cause")]
    pub problems: Vec<Problem>,
}

fn by_cause<S: serde::Serializer>(problems: &[Problem], serializer: S) -> Result<S::Ok, S::Error> {
    ics::by_cause(problems).serialize(serializer)
}

/// An event's rows as they are, if it is here, and as they are to be.
pub(crate) struct Rewrite {
    pub before: Option<(Event, Vec<EventException>)>,
    pub after: (Event, Vec<EventException>),
}

impl Rewrite {
    pub(super) async fn of(scope: &Scope, stored: Option<Event>, draft: Draft) -> Result<Self> {
        let (event, exceptions) = draft.into_rows();
        let Some(stored) = stored else { return Ok(Self { before: None, after: (event, exceptions) }) };
        let old = scope.all::<EventException>().filter(exception::Column::EventId.eq(stored.id)).all(scope).await?;
        let event = Event { sequence: stored.sequence.saturating_add(1), updated_at: scope.now(), ..event };
        Ok(Self { before: Some((stored, old)), after: (event, exceptions) })
    }
}

pub(crate) struct Planned {
    pub line: usize,
    pub rewrite: Rewrite,
    /// For an event that is here, in case it has answers and so needs [`reschedule`].
    pub entry: Option<Entry>,
}

/// Takes no lock, and writes nothing.
pub(crate) async fn plan(scope: &Scope, reading: ics::Reading) -> Result<(Vec<Planned>, ImportReport)> {
    let mut report = ImportReport { skipped: reading.skipped, problems: reading.problems, ..Default::default() };
    let mut known_series = HashSet::<String>::new();
    for uids in Vec::from_iter(reading.missing_series.values().cloned()).chunks(BATCH) {
        let known = scope.all::<Event>().filter(among(event::Column::Uid, uids.to_vec()));
        known_series.extend(known.values::<String>(event::Column::Uid, scope).await?);
    }
    let mut entries = Vec::new();
    for (line, entry) in reading.entries {
        if reading.missing_series.get(&line).is_some_and(|series| known_series.contains(series)) {
            let why = "its series is in the hub but not in the file; import the whole series, or use updateEvent";
            report.skip(line, "RECURRENCE-ID", &entry.title, why);
        } else {
            entries.push((line, entry));
        }
    }
    lone_instances::keep_apart(scope, &mut entries, &mut report.problems).await?;
    let mut planned = Vec::new();
    for batch in entries.chunks(BATCH) {
        planned.extend(plan_batch(scope, batch, &mut report).await?);
        tokio::task::yield_now().await;
    }
    report.problems.sort_by_key(|problem| problem.line);
    Ok((planned, report))
}

async fn plan_batch(scope: &Scope, batch: &[(usize, Entry)], report: &mut ImportReport) -> Result<Vec<Planned>> {
    let uids: Vec<String> = batch.iter().map(|(_, entry)| entry.uid.clone()).collect();
    let known = scope.all::<Event>().filter(among(event::Column::Uid, uids)).all(scope).await?;
    let mut known: HashMap<_, _> = known.into_iter().map(|it| (it.uid.clone(), it)).collect();
    let mut planned = Vec::new();
    for (line, entry) in batch {
        let line = *line;
        let mut entry = entry.clone();
        report.problems.extend(fit_text(&mut entry).map(|property| Problem {
            line,
            property: Some(property),
            message: format!("the text of \"{}\" was too long, and was cut short", shorten(&entry.title, 60)),
        }));
        match known.remove(&entry.uid) {
            Some(stored) => planned.extend(update(scope, stored, line, entry, report).await?),
            None if entry.cancelled => report.skip(line, "STATUS", &entry.title, "it is cancelled"),
            None => {
                let blank = Draft::new(scope, String::new(), entry.schedule.clone()).event;
                planned.push(Planned {
                    line,
                    rewrite: Rewrite::of(scope, None, filled(blank, entry)).await?,
                    entry: None,
                });
                report.created += 1;
            }
        }
    }
    Ok(planned)
}

async fn update(
    scope: &Scope,
    stored: Event,
    line: usize,
    entry: Entry,
    report: &mut ImportReport,
) -> Result<Option<Planned>> {
    let after = filled(stored.clone(), entry.clone());
    let known = stored.import_fingerprint.as_deref();
    if after.event.import_fingerprint.as_deref() == known.map(|known| known.trim_end_matches(SPLIT)) {
        report.unchanged += 1;
        return Ok(None);
    }
    let before = Draft::load(scope, stored.clone()).await?;
    if after.event.import_fingerprint == Some(fingerprint(&before.clone().into_entry())) {
        report.unchanged += 1;
        return Ok(None);
    }
    if known.is_some_and(|known| known.ends_with(SPLIT)) && after.schedule.last_day > before.schedule.last_day {
        let why = "it was split in the hub, and its later part would be there twice; change it with updateEvent";
        report.skip(line, "RRULE", &stored.title, why);
        return Ok(None);
    }
    if let Some(losses) = Change::plan(scope, before, after.clone()).await?.losses(0) {
        let why = format!("its new dates would strand {losses}; change it with updateEvent, which can confirm that");
        report.skip(line, "DTSTART", &stored.title, &why);
        return Ok(None);
    }
    report.updated += 1;
    Ok(Some(Planned { line, rewrite: Rewrite::of(scope, Some(stored), after).await?, entry: Some(entry) }))
}

/// Changes an event on which answers or the like rest, and tells whom it concerns. If what it has booked is taken on its
/// new dates, nothing changes, and the clash is returned in words.
pub(crate) async fn reschedule(tx: &Tx, entry: Entry) -> Result<Option<String>> {
    let stored = tx.lock_where::<Event>(tx.all::<Event>().filter(event::Column::Uid.eq(&entry.uid))).await?.pop();
    let stored = stored.ok_or_else(|| Error::conflict("An event is gone."))?;
    let before = Draft::load(tx, stored.before().clone()).await?;
    let change = Change::plan(tx, before, filled(stored.before().clone(), entry)).await?;
    ensure!(change.losses(0).is_none(), conflict("Someone has just answered."));
    change.apply_unless_it_clashes(tx, stored, "imported").await
}

/// Keeps a later import from giving `event` back the occurrences that were split off it.
pub(super) fn note_split(event: &mut Event) {
    let known = event.import_fingerprint.take().unwrap_or_default();
    event.import_fingerprint = Some(format!("{}{SPLIT}", known.trim_end_matches(SPLIT)));
}

/// `event` with what a file can say. Its audience and places are the hub's own, and no file makes it public.
fn filled(event: Event, entry: Entry) -> Draft {
    let import_fingerprint = Some(fingerprint(&entry));
    let Entry { uid, title, description, location, private, cancelled, schedule } = entry;
    let is_private = private || event.is_private;
    let event =
        Event { uid, title, description, location, is_private, is_cancelled: cancelled, import_fingerprint, ..event };
    Draft { event, schedule }
}

fn fingerprint(entry: &Entry) -> String {
    let Entry { title, description, location, private, cancelled, schedule, .. } = entry;
    let exceptions: Vec<_> = schedule.exceptions.iter().collect();
    let times =
        json!([schedule.zone.iana_name(), schedule.first, schedule.rule.as_ref().map(ToString::to_string), exceptions]);
    hash_token(&json!([title, description, location, private, cancelled, times]).to_string())
}

/// Makes the text what the API would accept, and names a property that had to be cut.
fn fit_text(entry: &mut Entry) -> Option<&'static str> {
    let mut cut = None;
    let own =
        entry.schedule.exceptions.values_mut().map(|it| (it.title.as_mut(), &mut it.description, &mut it.location));
    for (mut title, description, location) in
        own.chain([(Some(&mut entry.title), &mut entry.description, &mut entry.location)])
    {
        if let Some(title) = &mut title {
            **title = title.split_whitespace().collect::<Vec<_>>().join(" ");
        }
        for (property, text, longest) in [
            ("SUMMARY", title, TITLE_LENGTH),
            ("DESCRIPTION", description.as_mut(), DESCRIPTION_LENGTH),
            ("LOCATION", location.as_mut(), LOCATION_LENGTH),
        ] {
            if let Some(text) = text.filter(|text| text.chars().nth(longest).is_some()) {
                *text = shorten(text, longest);
                cut = Some(property);
            }
        }
    }
    cut
}

impl ImportReport {
    pub(crate) fn skip(&mut self, line: usize, property: &'static str, title: &str, why: &str) {
        self.skipped += 1;
        self.problems.push(Problem::skipped(line, property, title, why));
    }
}
