//! Importing a file of people: read it, compare it with the church's records, and write the difference at once.

mod details;
mod family_source_id;
mod housing;
mod likeness;
mod matching;
mod member_source_id;
mod plan;
mod records;
mod saving;

use tokio::{sync::Mutex, task::spawn_blocking};

use self::{plan::Plan, records::Records};
use super::{
    people_file::{self, Mapping, PeopleFile, Problem, Reading},
    sheet::Hints,
};
use crate::domain::prelude::*;

pub const ACCESS: Access = Access::Can(Right::ImportPeople);

/// Enough new rows to change how queries are best planned.
const MANY_PEOPLE: usize = 200;
/// The source of a file that does not show which system wrote it. Its ids may be mere row numbers.
const UNNAMED_SOURCE: &str = "spreadsheet";

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub dry_run: bool,
    pub mappings: Vec<Mapping>,
    /// Names the system whose ids the file holds.
    pub source: Option<String>,
    pub hints: Hints,
}

/// Every row under the headings is counted once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Counts {
    pub created: usize,
    pub updated: usize,
    pub unchanged: usize,
    pub skipped: usize,
}

#[derive(Debug, Serialize)]
pub struct Report {
    #[serde(flatten)]
    pub counts: Counts,
    pub problems: Vec<Problem>,
    pub notes: Vec<String>,
    pub source: String,
    #[serde(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, Debug)]
pub enum Progress {
    Reading,
    Comparing,
    Saving { done: usize, total: usize },
}

/// A server runs one import at a time, which bounds its memory and leaves a core for everyone else.
#[derive(Default)]
struct Turn(Mutex<()>);

pub async fn people(
    scope: &Scope,
    file: impl AsRef<[u8]> + Send + 'static,
    options: Options,
    on_progress: &(dyn Fn(Progress) + Sync),
) -> Result<Report> {
    scope.require(ACCESS)?;
    let Options { dry_run, mappings, source, hints } = options;
    let source = checks::optional("source", source.as_deref().map(fold), Line(50))?;
    let turn = scope.hub().shared::<Turn>();
    let _turn = turn.0.lock().await;

    on_progress(Progress::Reading);
    let country = scope.church().country.clone();
    let today = *scope.today();
    let file = spawn_blocking(move || people_file::read(file.as_ref(), &hints, &mappings, &country, today)).await??;
    let source = source.unwrap_or_else(|| file.source.unwrap_or(UNNAMED_SOURCE).to_owned());

    on_progress(Progress::Comparing);
    if dry_run {
        return Ok(compare(scope, Records::read(scope, &source).await?, file).await?.1);
    }
    let tx = scope.begin().await?;
    let (plan, report) = compare(&tx, Records::lock(&tx, &source).await?, file).await?;
    saving::save(&tx, &plan, on_progress).await?;
    tx.audit(tx.church_id(), "people_imported", serde_json::to_value(report.counts)?).await?;
    tx.commit().await?;
    if report.counts.created >= MANY_PEOPLE {
        scope.hub().database.refresh_statistics("members, families").await;
    }
    Ok(report)
}

async fn compare(scope: &Scope, records: Records, file: PeopleFile) -> Result<(Plan, Report)> {
    let scope = scope.clone();
    spawn_blocking(move || plan::make(&scope, records, file)).await?
}
