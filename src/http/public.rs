//! The files of a church's public face. Any site may read them, and any cache may keep them for a few minutes.

use std::collections::HashMap;

use axum::{
    extract::{Path, Query},
    http::{HeaderMap, HeaderValue, Method, header},
    response::{IntoResponse, Response},
    routing::get,
};

use super::{
    Routes, caching,
    media::{id_in, podcast::lead_to},
};
use crate::{
    domain::{
        calendar::feed::Selection,
        church::public,
        kernel::{
            files::pictures::PictureSize,
            limits,
            scope::{Anonymous, Scope},
        },
        media::{cover, podcast::Subscriber},
    },
    platform::{
        error::{Error, Result},
        keys::hash_token,
    },
};

/// How long something that is no longer public may still be shown.
const CACHE_CONTROL: &str = "public, max-age=300";

pub fn routes() -> Routes {
    Routes::new()
        .route("/api/v1/public/{slug}/events.ics", get(calendar))
        .route("/api/v1/public/{slug}/podcast/feed.xml", get(podcast))
        .route("/api/v1/public/{slug}/podcast/episodes/{file}", get(episode))
        .route("/api/v1/public/{slug}/podcast/cover.png", get(podcast_cover))
        .route("/api/v1/public/{slug}/pictures/{subject}", get(picture))
}

/// `whole`, for anyone and for any cache.
pub(super) fn for_anyone(request: &HeaderMap, tag: &str, whole: Response) -> Response {
    let mut response = caching::unless_known(request, tag, CACHE_CONTROL.into(), whole);
    response.headers_mut().insert(header::ACCESS_CONTROL_ALLOW_ORIGIN, HeaderValue::from_static("*"));
    response
}

async fn enter(anonymous: &Anonymous, slug: &str) -> Result<Scope> {
    limits::charge_public(anonymous)?;
    public::find(anonymous, Some(slug)).await?.ok_or(Error::NotFound("public church"))
}

async fn subscriber(anonymous: &Anonymous, slug: &str) -> Result<Subscriber> {
    let scope = enter(anonymous, slug).await?;
    let base = public::address(&scope, "podcast/");
    let logo = public::logo_address(&scope).await?;
    Ok(Subscriber::of_the_public(scope, base, logo))
}

async fn calendar(anonymous: Anonymous, Path(slug): Path<String>, request: HeaderMap) -> Result<Response> {
    let selection = Selection::of_viewer(enter(&anonymous, &slug).await?).await?;
    let tag = selection.tag();
    let whole = ([(header::CONTENT_TYPE, "text/calendar; charset=utf-8")], selection.write().await?);
    Ok(for_anyone(&request, &tag, whole.into_response()))
}

async fn podcast(anonymous: Anonymous, Path(slug): Path<String>, request: HeaderMap) -> Result<Response> {
    let xml = subscriber(&anonymous, &slug).await?.feed(None).await?;
    let tag = hash_token(&String::from_utf8_lossy(&xml));
    Ok(for_anyone(
        &request,
        &tag,
        ([(header::CONTENT_TYPE, "application/rss+xml; charset=utf-8")], xml).into_response(),
    ))
}

async fn episode(
    anonymous: Anonymous,
    Path((slug, file)): Path<(String, String)>,
    method: Method,
    request: HeaderMap,
) -> Result<Response> {
    let subscriber = subscriber(&anonymous, &slug).await?;
    lead_to(&subscriber, subscriber.recording(id_in(&file)).await?, method, &request).await
}

async fn podcast_cover(anonymous: Anonymous, Path(slug): Path<String>) -> Result<Response> {
    enter(&anonymous, &slug).await?;
    let headers = [(header::CONTENT_TYPE, "image/png"), (header::CACHE_CONTROL, CACHE_CONTROL)];
    Ok((headers, cover::picture().await?).into_response())
}

async fn picture(
    anonymous: Anonymous,
    Path((slug, subject)): Path<(String, String)>,
    Query(query): Query<HashMap<String, String>>,
    request: HeaderMap,
) -> Result<Response> {
    let size = query.get("size").map_or(Ok(PictureSize::Original), |size| size.parse());
    let size = size.map_err(|_| Error::invalid("size", "must be THUMBNAIL, SMALL, MEDIUM or ORIGINAL"))?;
    let picture = public::picture(&enter(&anonymous, &slug).await?, id_in(&subject), size).await?;
    Ok(super::pictures::send(picture, &request, CACHE_CONTROL.into()))
}
