//! Calendar files, for apps to subscribe to or download.

use axum::{
    extract::{
        Path, Query,
        rejection::{PathRejection, QueryRejection},
    },
    http::{HeaderMap, StatusCode, header},
    response::{IntoResponse, Response},
    routing::get,
};
use serde::Deserialize;

use super::Routes;
use crate::{
    domain::{
        calendar::{self, EventId, feed::Selection},
        kernel::scope::{Anonymous, Scope},
    },
    platform::error::{Error, Result},
};

pub fn routes() -> Routes {
    Routes::new()
        .route("/api/v1/calendar/feed/{token}/events.ics", get(feed))
        .route("/api/v1/calendar/events/{id}/download.ics", get(download))
}

async fn feed(
    anonymous: Anonymous,
    token: Result<Path<String>, PathRejection>,
    headers: HeaderMap,
) -> Result<Response> {
    let token = token.map(|token| token.0).unwrap_or_default();
    let mut selection = Selection::of_feed(&anonymous, &token).await?;
    calendar::rotas::add_to_feed(&mut selection).await?;
    serve(selection, &headers, r#"inline; filename="events.ics""#).await
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct DownloadOptions {
    occurrence_date: Option<String>,
}

async fn download(
    scope: Scope,
    id: Result<Path<EventId>, PathRejection>,
    options: Result<Query<DownloadOptions>, QueryRejection>,
    headers: HeaderMap,
) -> Result<Response> {
    let day = options
        .map_err(|_| "must be given once")
        .and_then(|it| it.0.occurrence_date.map(|day| day.parse()).transpose());
    let day = day.map_err(|wanted| Error::invalid("occurrenceDate", wanted))?;
    let selection = Selection::of_event(&scope, id.map_or(EventId::NONE, |id| id.0), day).await?;
    serve(selection, &headers, r#"attachment; filename="event.ics""#).await
}

async fn serve(selection: Selection, request: &HeaderMap, disposition: &'static str) -> Result<Response> {
    let tag = format!("\"{}\"", selection.tag());
    let mut known = request
        .get_all(header::IF_NONE_MATCH)
        .iter()
        .filter_map(|tags| tags.to_str().ok())
        .flat_map(|tags| tags.split(','));
    let is_known = known.any(|known| [tag.as_str(), "*"].contains(&known.trim().trim_start_matches("W/")));
    // Rights are checked on every request, so nothing may answer from a cache without asking.
    let caching = [(header::ETAG, tag), (header::CACHE_CONTROL, "private, no-cache".to_owned())];
    if is_known {
        return Ok((StatusCode::NOT_MODIFIED, caching).into_response());
    }
    let kind = [(header::CONTENT_TYPE, "text/calendar; charset=utf-8"), (header::CONTENT_DISPOSITION, disposition)];
    Ok((caching, kind, selection.write().await?).into_response())
}
