//! Uploads, links for players, the podcast, and the streaming service's callbacks.

pub(super) mod podcast;
mod upload;

use axum::{
    Json,
    body::Bytes,
    extract::Path,
    http::{HeaderMap, StatusCode, header},
    response::IntoResponse,
    routing::{get, post},
};
use serde_json::json;

use super::Routes;
use crate::{
    domain::{
        kernel::{
            files::{SignedLink, names::Disposition},
            scope::{Anonymous, Scope},
        },
        media::{LISTENERS, catalog, live},
    },
    platform::{
        error::{Error, Result},
        id::Id,
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .route("/api/v1/media", post(upload::recording))
        .route("/api/v1/media/{id}/stream-token", post(stream_token))
        .route("/api/v1/media/{id}/download-token", post(download_token))
        .route("/api/v1/media/series/{id}/artwork", post(upload::artwork))
        .route("/api/v1/podcast/{token}/feed.xml", get(podcast::feed))
        .route("/api/v1/podcast/{token}/cover.png", get(podcast::cover))
        .route("/api/v1/podcast/{token}/episodes/{file}", get(podcast::episode))
        .route("/api/v1/podcast/{token}/artwork/{file}", get(podcast::artwork))
        .route("/api/v1/webhooks/cloudflare", post(live_callback))
}

async fn stream_token(scope: Scope, Path(id): Path<String>) -> Result<impl IntoResponse> {
    token(scope, id, Disposition::Inline).await
}

async fn download_token(scope: Scope, Path(id): Path<String>) -> Result<impl IntoResponse> {
    token(scope, id, Disposition::Attachment).await
}

async fn token(scope: Scope, id: String, disposition: Disposition) -> Result<impl IntoResponse> {
    scope.require(LISTENERS)?;
    let SignedLink { url, expires_at } = catalog::link(&scope, id_in(&id), disposition).await?;
    Ok(([(header::CACHE_CONTROL, "no-store")], Json(json!({ "sasUrl": url, "expiresAt": expires_at }))))
}

async fn live_callback(anonymous: Anonymous, headers: HeaderMap, body: Bytes) -> Result<StatusCode> {
    let service = anonymous.hub().providers.live.service().ok();
    let verified = service.and_then(|service| service.read_callback(&headers, &body).ok());
    if let Some(input_id) = verified.ok_or_else(|| Error::unauthenticated("The callback could not be verified."))? {
        live::hear_of(&anonymous, &input_id).await?;
        if let Some(why) = service.and_then(|service| service.read_fault(&body)) {
            live::hear_of_fault(&anonymous, &input_id, why).await?;
        }
    }
    Ok(StatusCode::NO_CONTENT)
}

/// The id in a part of a path, less any extension. What is no id names no record.
pub(super) fn id_in<T>(segment: &str) -> Id<T> {
    segment.split('.').next().and_then(|id| id.parse().ok()).unwrap_or(Id::NONE)
}
