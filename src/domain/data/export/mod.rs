//! People, households and attendance as files, which are written as they are sent.

mod answers;
mod attendance;
mod households;
mod people;
mod selection;

pub(crate) use answers::answers_table;
pub use attendance::{AttendanceRange, attendance_table};
use futures_util::{
    StreamExt, TryStreamExt,
    stream::{self, BoxStream},
};
pub use households::households_table;
pub use people::people_table;
pub use selection::Selection;

use super::sheet::{Format, Separator, TableWriter};
use crate::domain::{people::members::MemberFilter, prelude::*};

pub const ACCESS: Access = Access::Can(Right::ExportLists);

const ROWS_AT_ONCE: usize = 512;
/// Excel's own limit, less the headings.
const MAX_WORKBOOK_ROWS: usize = 1_048_575;

/// An export that has been allowed and audited. Its rows are read only as they are wanted.
pub struct Table {
    headings: Vec<String>,
    length: usize,
    pages: BoxStream<'static, Result<Vec<Vec<String>>>>,
}

impl Table {
    pub fn into_file(self, format: Format) -> Result<BoxStream<'static, Result<Vec<u8>>>> {
        ensure!(
            format != Format::Xlsx || self.length <= MAX_WORKBOOK_ROWS,
            unprocessable(format!("A workbook holds at most {MAX_WORKBOOK_ROWS} rows. Ask for CSV, or for fewer."))
        );
        let start = Some((TableWriter::new(format, &self.headings)?, self.pages));
        let pieces = stream::try_unfold(start, |open| async move {
            let Some((mut writer, mut pages)) = open else { return Ok::<_, Error>(None) };
            let Some(rows) = pages.try_next().await? else { return Ok(Some((writer.finish()?, None))) };
            let written =
                tokio::task::spawn_blocking(move || rows.iter().try_for_each(|row| writer.row(row)).map(|()| writer));
            let mut writer = written.await??;
            Ok(Some((writer.take(), Some((writer, pages)))))
        });
        Ok(pieces.boxed())
    }

    async fn into_csv(self) -> Result<Vec<u8>> {
        self.into_file(Format::Csv(Separator::Comma))?.try_concat().await
    }
}

/// The people that `members` lists for the viewer, as one CSV file.
pub async fn people(scope: &Scope, filter: MemberFilter) -> Result<Vec<u8>> {
    people_table(scope, Selection::Filter(filter), false).await?.into_csv().await
}

/// The check-ins that the viewer may see, as one CSV file.
pub async fn attendance(scope: &Scope, range: AttendanceRange) -> Result<Vec<u8>> {
    attendance_table(scope, range).await?.into_csv().await
}

/// Logs an export before any of it leaves.
async fn record(scope: &Scope, verb: &str, details: serde_json::Value) -> Result<()> {
    let tx = scope.begin().await?;
    tx.audit(tx.church_id(), verb, details).await?;
    tx.commit().await
}

fn shown(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn yes_or_no(truth: bool) -> &'static str {
    if truth { "Yes" } else { "No" }
}
