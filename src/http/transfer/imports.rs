//! Each import runs on a task of its own, so that it ends whole although the sender hangs up.

use axum::{Json, body::Body, extract::RawQuery, routing::post};

use super::{parameters::Parameters, upload};
use crate::{
    domain::{
        calendar::ics,
        data::{
            import::{self, CalendarReport, ImportKind, Options, Report},
            sheet::{Hints, MAX_FILE_BYTES},
        },
        kernel::scope::Scope,
    },
    http::Routes,
    platform::error::Result,
};

pub fn routes() -> Routes {
    Routes::new()
        .route("/api/v1/imports/people", post(people))
        .route("/api/v1/imports/groups", post(groups))
        .route("/api/v1/imports/attendance", post(attendance))
        .route("/api/v1/imports/calendar", post(calendar))
}

async fn people(scope: Scope, RawQuery(query): RawQuery, body: Body) -> Result<Json<Report>> {
    let options = options(&scope, ImportKind::People, query)?;
    let file = upload::receive(&scope, body, MAX_FILE_BYTES).await?;
    tokio::spawn(async move { import::people(&scope, file, options, &|_| {}).await }).await?.map(Json)
}

async fn groups(scope: Scope, RawQuery(query): RawQuery, body: Body) -> Result<Json<Report>> {
    let options = options(&scope, ImportKind::Groups, query)?;
    let file = upload::receive(&scope, body, MAX_FILE_BYTES).await?;
    tokio::spawn(async move { import::groups(&scope, file, options, &|_| {}).await }).await?.map(Json)
}

async fn attendance(scope: Scope, RawQuery(query): RawQuery, body: Body) -> Result<Json<Report>> {
    let options = options(&scope, ImportKind::Attendance, query)?;
    let file = upload::receive(&scope, body, MAX_FILE_BYTES).await?;
    tokio::spawn(async move { import::attendance(&scope, file, options, &|_| {}).await }).await?.map(Json)
}

async fn calendar(scope: Scope, RawQuery(query): RawQuery, body: Body) -> Result<Json<CalendarReport>> {
    let options = options(&scope, ImportKind::Calendar, query)?;
    let file = upload::receive(&scope, body, ics::MAX_BYTES).await?;
    tokio::spawn(async move { import::calendar(&scope, file, options).await }).await?.map(Json)
}

/// Checks the caller, and the parameters that this kind of import takes.
fn options(scope: &Scope, kind: ImportKind, query: Option<String>) -> Result<Options> {
    scope.require(kind.access())?;
    let mut query = Parameters::of(query);
    let mut options = Options { dry_run: query.flag("dryRun"), file_name: query.one("fileName"), ..Options::default() };
    if kind != ImportKind::Calendar {
        options.mappings = query.all("map");
        options.source = query.one("source");
        options.hints = Hints { encoding: query.one("encoding"), sheet: query.one("sheet") };
    }
    match kind {
        ImportKind::People => {
            options.overwrite = query.flag("overwrite");
            options.keep_unknown = query.flag("keepUnknown");
        }
        ImportKind::Groups => options.overwrite = query.flag("overwrite"),
        ImportKind::Attendance => options.event = query.one("event"),
        ImportKind::Calendar => {}
    }
    query.done().map(|()| options)
}
