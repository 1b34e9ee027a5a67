use axum::{
    body::Body,
    extract::{MatchedPath, RawQuery},
    http::header,
    response::{IntoResponse, Response},
    routing::get,
};
use futures_util::TryStreamExt;

use super::parameters::Parameters;
use crate::{
    domain::{
        data::{
            export::{self, AttendanceRange, Selection, Table},
            sheet::Format,
        },
        kernel::scope::Scope,
        people::members::MemberFilter,
    },
    http::Routes,
    platform::error::{Error, Result},
};

pub fn routes() -> Routes {
    ["csv", "xlsx"].into_iter().fold(Routes::new(), |routes, ending| {
        routes
            .route(&format!("/api/v1/exports/people.{ending}"), get(people))
            .route(&format!("/api/v1/exports/households.{ending}"), get(households))
            .route(&format!("/api/v1/exports/attendance.{ending}"), get(attendance))
            .route(&format!("/api/v1/exports/rsvps.{ending}"), get(answers))
    })
}

async fn people(scope: Scope, path: MatchedPath, RawQuery(query): RawQuery) -> Result<Response> {
    let mut query = Parameters::of(query);
    let format = format(&path, &mut query);
    let selection = selection(&mut query)?;
    let with_medical = query.flag("medical");
    query.done()?;
    attachment(&path, export::people_table(&scope, selection, with_medical).await?, format)
}

async fn households(scope: Scope, path: MatchedPath, RawQuery(query): RawQuery) -> Result<Response> {
    let mut query = Parameters::of(query);
    let format = format(&path, &mut query);
    let selection = selection(&mut query)?;
    query.done()?;
    attachment(&path, export::households_table(&scope, selection).await?, format)
}

async fn attendance(scope: Scope, path: MatchedPath, RawQuery(query): RawQuery) -> Result<Response> {
    let mut query = Parameters::of(query);
    let format = format(&path, &mut query);
    let range = AttendanceRange { from: query.one("from"), to: query.one("to"), event_id: query.one("eventId") };
    query.done()?;
    attachment(&path, export::attendance_table(&scope, range).await?, format)
}

async fn answers(scope: Scope, path: MatchedPath, RawQuery(query): RawQuery) -> Result<Response> {
    let mut query = Parameters::of(query);
    let format = format(&path, &mut query);
    let occurrence = query.one("eventId").zip(query.one("occurrenceDate"));
    query.done()?;
    let occurrence = occurrence.ok_or_else(|| Error::invalid("eventId", "and occurrenceDate must both be given"))?;
    attachment(&path, export::answers_table(&scope, occurrence).await?, format)
}

fn format(path: &MatchedPath, query: &mut Parameters) -> Format {
    if path.as_str().ends_with(".xlsx") {
        Format::Xlsx
    } else {
        Format::Csv(query.one("separator").unwrap_or_default())
    }
}

/// A list, a rule or a filter. Whichever is not taken stays in `query`, and is refused.
fn selection(query: &mut Parameters) -> Result<Selection> {
    if let Some(id) = query.one("listId") {
        return Ok(Selection::List(id));
    }
    if let Some(rule) = query.one::<String>("rule") {
        let rule = serde_json::from_str(&rule);
        return rule
            .map(Selection::Rule)
            .map_err(|error| Error::invalid("rule", format!("must be a MemberRule as JSON: {error}")));
    }
    Ok(Selection::Filter(MemberFilter {
        status: query.one("status"),
        stage: query.one("stage"),
        is_child: query.one("isChild"),
        campus_id: query.one("campusId"),
        group_id: query.one("groupId"),
        ..MemberFilter::default()
    }))
}

/// A failure part way breaks the connection, so that no client takes half a file for the whole.
fn attachment(path: &MatchedPath, table: Table, format: Format) -> Result<Response> {
    let name = path.as_str().rsplit('/').next().unwrap_or_default();
    let kind = match format {
        Format::Csv(_) => "text/csv; charset=utf-8",
        Format::Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    };
    let headers = [
        (header::CONTENT_TYPE, kind.to_owned()),
        (header::CONTENT_DISPOSITION, format!("attachment; filename=\"{name}\"")),
        (header::CACHE_CONTROL, "no-store".to_owned()),
    ];
    let pieces = table.into_file(format)?.inspect_err(|error| _ = error.report());
    Ok((headers, Body::from_stream(pieces)).into_response())
}
