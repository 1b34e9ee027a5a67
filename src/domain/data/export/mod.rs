//! People and attendance as CSV.

mod attendance;
mod people;

pub use attendance::{AttendanceRange, attendance};
pub use people::people;

use crate::domain::prelude::*;

pub const ACCESS: Access = Access::Can(Right::ExportLists);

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

fn by_id<R: Record>(rows: Vec<R>) -> HashMap<R::Id, R> {
    rows.into_iter().map(|row| (row.key(), row)).collect()
}
