//! Bringing a calendar file in, whole or not at all. Events are matched by UID.

use std::collections::HashSet;

use serde_json::json;

use super::{
    Event,
    draft::{DESCRIPTION_LENGTH, Draft, LOCATION_LENGTH, TITLE_LENGTH},
    event,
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
    pub problems: Vec<Problem>,
}

pub async fn import(scope: &Scope, file: impl AsRef<[u8]> + Send + 'static, dry_run: bool) -> Result<ImportReport> {
    scope.require(Access::AtLeast(Role::Admin))?;
    let home = scope.church().zone();
    let today = scope.today();
    let reading = tokio::task::spawn_blocking(move || ics::read(file.as_ref(), &home, *today)).await?;
    let reading = reading.map_err(|refusal| Error::invalid("file", refusal.to_string()))?;
    let mut report = ImportReport { skipped: reading.skipped, problems: reading.problems, ..Default::default() };

    let tx = scope.begin().await?;
    // Two imports of one file take turns, so that the second finds what the first made.
    tx.lock_church().await?;
    let mut known_series = HashSet::<String>::new();
    for uids in Vec::from_iter(reading.missing_series.values()).chunks(BATCH) {
        let known = tx.all::<Event>().filter(among(event::Column::Uid, uids.iter().copied().cloned()));
        known_series.extend(known.values::<String>(event::Column::Uid, &tx).await?);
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
    lone_instances::keep_apart(&tx, &mut entries, &mut report.problems).await?;
    for batch in entries.chunks(BATCH) {
        import_batch(&tx, batch, &mut report).await?;
    }
    report.problems.sort_by_key(|problem| problem.line);
    if dry_run {
        return Ok(report);
    }
    let ImportReport { created, updated, unchanged, skipped, .. } = report;
    let counts = json!({ "created": created, "updated": updated, "unchanged": unchanged, "skipped": skipped });
    tx.audit(tx.church_id(), "calendar_imported", counts).await?;
    tx.finish(report).await
}

async fn import_batch(tx: &Tx, batch: &[(usize, Entry)], report: &mut ImportReport) -> Result<()> {
    let known = tx.all::<Event>().filter(among(event::Column::Uid, batch.iter().map(|(_, entry)| entry.uid.as_str())));
    let mut known: HashMap<_, _> =
        tx.lock_where::<Event>(known).await?.into_iter().map(|it| (it.uid.clone(), it)).collect();
    let mut events = Vec::new();
    let mut exceptions = Vec::new();
    for (line, entry) in batch {
        let mut entry = entry.clone();
        report.problems.extend(fit_text(&mut entry).map(|property| Problem {
            line: *line,
            property: Some(property),
            message: format!("the text of \"{}\" was too long, and was cut short", shorten(&entry.title, 60)),
        }));
        match known.remove(&entry.uid) {
            Some(stored) => update(tx, stored, *line, entry, report).await?,
            None if entry.cancelled => report.skip(*line, "STATUS", &entry.title, "it is cancelled"),
            None => {
                let blank = Draft::new(tx, String::new(), entry.schedule.clone()).event;
                let (event, its_exceptions) = filled(blank, entry).into_rows();
                events.push(event);
                exceptions.extend(its_exceptions);
            }
        }
    }
    report.created += events.len();
    tx.insert_all(&events).await?;
    tx.insert_all(&exceptions).await
}

async fn update(tx: &Tx, stored: Locked<Event>, line: usize, entry: Entry, report: &mut ImportReport) -> Result<()> {
    let after = filled(stored.before().clone(), entry);
    let known = stored.import_fingerprint.as_deref();
    if after.event.import_fingerprint.as_deref() == known.map(|known| known.trim_end_matches(SPLIT)) {
        report.unchanged += 1;
        return Ok(());
    }
    let before = Draft::load(tx, stored.before().clone()).await?;
    if after.event.import_fingerprint == Some(fingerprint(&before.clone().into_entry())) {
        report.unchanged += 1;
        return Ok(());
    }
    if known.is_some_and(|known| known.ends_with(SPLIT)) && after.schedule.last_day > before.schedule.last_day {
        let why = "it was split in the hub, and its later part would be there twice; change it with updateEvent";
        report.skip(line, "RRULE", &stored.title, why);
        return Ok(());
    }
    let change = Change::plan(tx, before, after).await?;
    match change.losses(0) {
        Some(losses) => {
            let why =
                format!("its new dates would strand {losses}; change it with updateEvent, which can confirm that");
            report.skip(line, "DTSTART", &stored.title, &why);
        }
        None => {
            let title = stored.title.clone();
            match change.apply_unless_it_clashes(tx, stored, "imported").await? {
                None => report.updated += 1,
                Some(clashes) => report.skip(line, "DTSTART", &title, &clashes),
            }
        }
    }
    Ok(())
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
    fn skip(&mut self, line: usize, property: &'static str, title: &str, why: &str) {
        self.skipped += 1;
        self.problems.push(Problem::skipped(line, property, title, why));
    }
}
