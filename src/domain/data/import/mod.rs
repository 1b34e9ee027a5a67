//! Importing a file: read it, compare it with the church's records, and only then write the difference, so that it can
//! be taken back.

mod attendance;
mod calendar;
mod details;
mod directory;
mod extras;
mod family_source_id;
mod groups;
mod housing;
mod journal;
mod likeness;
mod matching;
mod member_source_id;
mod memory;
mod plan;
pub mod recorded;
mod records;
mod report;
mod running;
mod seating;

pub use attendance::attendance;
pub use calendar::{CalendarReport, calendar};
pub use groups::groups;
pub use journal::{LeftRecord, Tally, UndoneImport, undo, wait_for_end};
pub use recorded::{Import, ImportId, ImportKind, ImportStatus};
pub use report::{Change, Counts, FieldChange, Outcome, Report};
use tokio::task::spawn_blocking;

use self::{records::Records, running::Run};
use super::{
    people_file::{self, Mapping, Wanted},
    sheet::Hints,
};
use crate::domain::{people::custom_fields, prelude::*};

pub const ACCESS: Access = Access::Can(Right::ImportPeople);

/// The source of a file that does not show which system wrote it. Its ids may be mere row numbers.
const UNNAMED_SOURCE: &str = "spreadsheet";

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub dry_run: bool,
    pub mappings: Vec<Mapping>,
    /// Names the system whose ids the file holds.
    pub source: Option<String>,
    pub hints: Hints,
    /// What the record of the import calls the file.
    pub file_name: Option<String>,
    /// Takes the file's values even where they were changed here.
    pub overwrite: bool,
    /// Makes a custom field of each column that is not known.
    pub keep_unknown: bool,
    /// The event that a row of attendance is about, where the row names none.
    pub event: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub enum Progress {
    Reading,
    Comparing,
    Saving { done: usize, total: usize },
}

pub type OnProgress<'a> = &'a (dyn Fn(Progress) + Sync);

pub async fn people(
    scope: &Scope,
    file: impl AsRef<[u8]> + Send + 'static,
    options: Options,
    on_progress: OnProgress<'_>,
) -> Result<Report> {
    let mut run = Run::start(scope, ImportKind::People, bytes::Bytes::from_owner(file), options, on_progress).await?;
    loop {
        run.begin_attempt().await?;
        let known = custom_fields::list(scope).await?.into_iter().map(|field| field.name).collect();
        let wanted = Wanted { known, all: run.options.keep_unknown };
        let file = run
            .read(move |bytes, options, country, today| {
                people_file::read_with(bytes, &options.hints, &options.mappings, &wanted, country, today)
            })
            .await??;
        let records = Records::read(scope, &run.source_or(file.source), run.trust().await?).await?;
        let planning = scope.clone();
        let dry_run = run.options.dry_run;
        let (plan, mut report) = spawn_blocking(move || plan::make(&planning, records, file, dry_run)).await??;
        if run.save(plan, report.counts, Some(report.source.clone()), &mut report.outcome).await? {
            return Ok(report);
        }
    }
}
