use axum::{
    extract::{Path, RawQuery},
    http::{HeaderMap, Method, StatusCode, header},
    response::{IntoResponse, Response},
};

use super::id_in;
use crate::{
    domain::{
        kernel::{
            files::{StoredFile, names::Disposition},
            scope::Anonymous,
        },
        media::{cover, podcast::Subscriber},
    },
    http::files,
    platform::{error::Result, keys::hash_token},
};

/// How Apple's podcast apps and their servers name themselves.
const APPLE_AGENTS: [&str; 6] = ["AppleCoreMedia/", "Podcasts/", "iTunes/", "itunesstored/", "iTMS", "atc/"];

pub async fn feed(
    anonymous: Anonymous,
    Path(token): Path<String>,
    query: RawQuery,
    request: HeaderMap,
) -> Result<Response> {
    // Apps add parameters of their own.
    let series = query.0.as_deref().and_then(|query| query.split('&').find_map(|pair| pair.strip_prefix("series=")));
    let xml = Subscriber::with_token(&anonymous, token).await?.feed(series.map(id_in)).await?;
    let tag = format!("\"{}\"", hash_token(&String::from_utf8_lossy(&xml)));
    let known = request.get(header::IF_NONE_MATCH).and_then(|known| known.to_str().ok());
    let is_known = known.is_some_and(|known| known.contains(&tag));
    let caching = ([(header::ETAG, tag)], [("cache-control", "private, no-cache"), ("x-robots-tag", "noindex")]);
    Ok(match is_known {
        true => (StatusCode::NOT_MODIFIED, caching, ()).into_response(),
        false => (caching, [(header::CONTENT_TYPE, "application/rss+xml; charset=utf-8")], xml).into_response(),
    })
}

pub async fn cover(anonymous: Anonymous, Path(token): Path<String>) -> Result<Response> {
    Subscriber::with_token(&anonymous, token).await?;
    let headers = [(header::CONTENT_TYPE, "image/png"), (header::CACHE_CONTROL, "private, max-age=86400")];
    Ok((headers, cover::picture().await?).into_response())
}

pub async fn episode(
    anonymous: Anonymous,
    Path((token, file)): Path<(String, String)>,
    method: Method,
    request: HeaderMap,
) -> Result<Response> {
    let subscriber = Subscriber::with_token(&anonymous, token).await?;
    lead_to(&subscriber, subscriber.recording(id_in(&file)).await?, method, &request).await
}

pub async fn artwork(
    anonymous: Anonymous,
    Path((token, file)): Path<(String, String)>,
    method: Method,
    request: HeaderMap,
) -> Result<Response> {
    let subscriber = Subscriber::with_token(&anonymous, token).await?;
    lead_to(&subscriber, subscriber.artwork(id_in(&file)).await?, method, &request).await
}

/// Redirects to a fresh link. `HEAD` is answered here, because a link that S3 signed for `GET` refuses it.
pub async fn lead_to(
    subscriber: &Subscriber,
    file: StoredFile,
    method: Method,
    request: &HeaderMap,
) -> Result<Response> {
    // Apple is reported to drop an episode whose address redirects to a signed link, so it is sent the bytes.
    let agent = request.get(header::USER_AGENT).and_then(|agent| agent.to_str().ok()).unwrap_or_default();
    if APPLE_AGENTS.iter().any(|apple| agent.starts_with(apple)) {
        let store = &subscriber.scope().hub().providers.store;
        return files::send(store, file.served(Disposition::Inline), method, request).await;
    }
    let uncached = [(header::CACHE_CONTROL, "no-store")];
    if method == Method::HEAD {
        let facts = [
            (header::CONTENT_TYPE, file.content_type),
            (header::CONTENT_LENGTH, file.size_bytes.to_string()),
            (header::ACCEPT_RANGES, "bytes".to_owned()),
        ];
        return Ok((uncached, facts).into_response());
    }
    let link = file.link(subscriber.scope(), Disposition::Inline).await?;
    Ok((StatusCode::FOUND, uncached, [(header::LOCATION, link.url)]).into_response())
}
