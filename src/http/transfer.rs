//! Files of people in, and CSV out.

use std::{fmt::Display, str::FromStr};

use axum::{
    Json,
    body::{self, Body, HttpBody},
    extract::RawQuery,
    http::header,
    response::IntoResponse,
    routing::{get, post},
};

use super::Routes;
use crate::{
    domain::{
        data::{
            export::{self, AttendanceRange},
            import::{self, Options, Report},
            people_file::ReadError,
            sheet::{FileError, Hints, MAX_FILE_BYTES},
        },
        kernel::scope::Scope,
        people::members::MemberFilter,
    },
    platform::{
        checks::Checks,
        error::{Error, Result},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .route("/api/v1/imports/people", post(import_people))
        .route("/api/v1/exports/people.csv", get(export_people))
        .route("/api/v1/exports/attendance.csv", get(export_attendance))
}

async fn import_people(scope: Scope, RawQuery(query): RawQuery, body: Body) -> Result<Json<Report>> {
    scope.require(import::ACCESS)?;
    let mut query = Parameters::of(query);
    let options = Options {
        dry_run: query.one("dryRun").unwrap_or(false),
        mappings: query.all("map"),
        source: query.one("source"),
        hints: Hints { encoding: query.one("encoding"), sheet: query.one("sheet") },
    };
    query.done()?;
    if body.size_hint().lower() > MAX_FILE_BYTES as u64 {
        return Err(ReadError::File(FileError::TooLarge).into());
    }
    let wanted = || format!("must arrive whole, and be at most {} MiB", MAX_FILE_BYTES >> 20);
    let file = body::to_bytes(body, MAX_FILE_BYTES).await.map_err(|_| Error::invalid("file", wanted()))?;
    import::people(&scope, file, options, &|_| {}).await.map(Json)
}

async fn export_people(scope: Scope, RawQuery(query): RawQuery) -> Result<impl IntoResponse> {
    let mut query = Parameters::of(query);
    let filter = MemberFilter {
        status: query.one("status"),
        stage: query.one("stage"),
        is_child: query.one("isChild"),
        campus_id: query.one("campusId"),
        group_id: query.one("groupId"),
        ..MemberFilter::default()
    };
    query.done()?;
    Ok(attachment("people", export::people(&scope, filter).await?))
}

async fn export_attendance(scope: Scope, RawQuery(query): RawQuery) -> Result<impl IntoResponse> {
    let mut query = Parameters::of(query);
    let range = AttendanceRange { from: query.one("from"), to: query.one("to"), event_id: query.one("eventId") };
    query.done()?;
    Ok(attachment("attendance", export::attendance(&scope, range).await?))
}

fn attachment(name: &'static str, csv: Vec<u8>) -> impl IntoResponse {
    let headers = [
        (header::CONTENT_TYPE, "text/csv; charset=utf-8".to_owned()),
        (header::CONTENT_DISPOSITION, format!("attachment; filename=\"{name}.csv\"")),
        (header::CACHE_CONTROL, "no-store".to_owned()),
    ];
    (headers, csv)
}

/// A query string in which nothing is overlooked: a misspelt `dryRun` must not import for real.
struct Parameters {
    pairs: Vec<(String, String)>,
    checks: Checks,
}

impl Parameters {
    fn of(query: Option<String>) -> Self {
        let pairs = url::form_urlencoded::parse(query.unwrap_or_default().as_bytes()).into_owned().collect();
        Self { pairs, checks: Checks::default() }
    }

    fn all<T: FromStr<Err: Display>>(&mut self, name: &str) -> Vec<T> {
        let given = self.pairs.extract_if(.., |(key, _)| key == name).map(|(_, value)| value.parse::<T>());
        let unreadable = |error: T::Err| format!("cannot be read: {}", error.to_string().trim_end_matches('.'));
        given.filter_map(|value| value.map_err(|error| self.checks.fail(name, unreadable(error))).ok()).collect()
    }

    fn one<T: FromStr<Err: Display>>(&mut self, name: &str) -> Option<T> {
        let mut given = self.all(name);
        self.checks.that(given.len() < 2, name, "must be given once");
        given.pop()
    }

    fn done(mut self) -> Result<()> {
        for (name, _) in &self.pairs {
            self.checks.fail(name, "is not a parameter of this route");
        }
        self.checks.done()
    }
}
