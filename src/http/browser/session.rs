//! The routes of a cookie session. Nothing else reads the cookie, so a forged request can reach nothing else with it.

use std::sync::Arc;

use axum::{
    Json,
    extract::{RawQuery, Request, State, rejection::JsonRejection},
    http::{HeaderMap, HeaderName, HeaderValue, StatusCode, header},
    middleware::{Next, from_fn_with_state},
    response::{IntoResponse, Response},
    routing::post,
};
use serde::Deserialize;
use serde_json::json;

use crate::{
    domain::{
        identity::accounts::cookie_session::{self, CookieSession},
        kernel::{
            limits,
            scope::{Anonymous, Hub},
        },
    },
    http::Routes,
    platform::error::{Error, Result, ensure},
};

pub fn routes(hub: &Hub, listed_origins: &[HeaderValue]) -> Routes {
    let own = url::Url::parse(&hub.link("")).ok().and_then(|url| url.origin().ascii_serialization().parse().ok());
    let trusted: Arc<[HeaderValue]> = listed_origins.iter().cloned().chain(own).collect();
    Routes::new()
        .route("/api/v1/session", post(start))
        .route("/api/v1/session/refresh", post(refresh))
        .route("/api/v1/session/end", post(end))
        .route_layer(from_fn_with_state(trusted, refuse_forgeries))
}

/// `SameSite` still admits the other hosts of one domain, and a form there needs no preflight.
async fn refuse_forgeries(State(trusted): State<Arc<[HeaderValue]>>, request: Request, next: Next) -> Result<Response> {
    let headers = request.headers();
    let is_json = text(headers, "content-type").is_some_and(|kind| kind.starts_with("application/json"));
    let is_trusted = headers.get(header::ORIGIN).is_none_or(|origin| trusted.contains(origin));
    ensure!(is_trusted || is_same_origin(headers), forbidden("This page's origin is not in --cors-origins."));
    ensure!(is_json, invalid("Content-Type", "must be application/json"));
    Ok(next.run(request).await)
}

/// For a server that is reached under another name than its public address. Plain HTTP has no `Sec-Fetch-Site`.
fn is_same_origin(headers: &HeaderMap) -> bool {
    let page = text(headers, "origin").and_then(|origin| origin.strip_prefix("http://"));
    match text(headers, "sec-fetch-site") {
        Some(site) => site == "same-origin",
        None => page.is_some() && page == text(headers, "host"),
    }
}

fn text<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name)?.to_str().ok()
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Start {
    refresh_token: String,
}

async fn start(anonymous: Anonymous, body: Result<Json<Start>, JsonRejection>) -> Result<Response> {
    limits::charge_address(&anonymous)?;
    let Json(body) = body.map_err(|_| Error::invalid("refreshToken", "must be given, in a JSON object"))?;
    Ok(signed_in(anonymous.hub(), cookie_session::start(&anonymous, body.refresh_token.trim()).await?))
}

async fn refresh(anonymous: Anonymous, RawQuery(query): RawQuery, headers: HeaderMap) -> Result<Response> {
    limits::charge_address(&anonymous)?;
    let resumed = match cookie_in(anonymous.hub(), &headers) {
        Some(cookie) => cookie_session::resume(&anonymous, cookie).await,
        None => Err(Error::unauthenticated("Nobody is signed in here.")),
    };
    // A browser reports every 401 as an error, though a page that has just opened is only asking.
    let is_optional = query.as_deref() == Some("optional=true");
    // A refusal leaves the cookie alone, since another tab may just have signed in anew.
    match resumed {
        Err(Error::Unauthenticated(_)) if is_optional => Ok(StatusCode::NO_CONTENT.into_response()),
        resumed => Ok(signed_in(anonymous.hub(), resumed?)),
    }
}

async fn end(anonymous: Anonymous, headers: HeaderMap) -> Result<Response> {
    limits::charge_address(&anonymous)?;
    if let Some(cookie) = cookie_in(anonymous.hub(), &headers) {
        cookie_session::end(&anonymous, cookie).await?;
    }
    Ok((StatusCode::NO_CONTENT, set_cookie(anonymous.hub(), "", 0)).into_response())
}

fn signed_in(hub: &Hub, session: CookieSession) -> Response {
    let cookie = set_cookie(hub, &session.cookie, session.cookie_lifetime.as_secs());
    (cookie, Json(json!({ "accessToken": session.access_token, "expiresAt": session.expires_at }))).into_response()
}

/// The cookie's name and its last attribute. Browsers let no other host set a cookie that is named with `__Host-`.
fn cookie_form(hub: &Hub) -> (&'static str, &'static str) {
    if hub.link("").starts_with("https:") { ("__Host-heritage_session", "; Secure") } else { ("heritage_session", "") }
}

fn set_cookie(hub: &Hub, value: &str, seconds: i64) -> [(HeaderName, String); 1] {
    let (name, secure) = cookie_form(hub);
    [(header::SET_COOKIE, format!("{name}={value}; Path=/; Max-Age={seconds}; HttpOnly; SameSite=Strict{secure}"))]
}

fn cookie_in<'a>(hub: &Hub, headers: &'a HeaderMap) -> Option<&'a str> {
    let (name, _) = cookie_form(hub);
    // Another program's cookie on the same host may hold any bytes.
    let pairs = headers.get_all(header::COOKIE).iter().flat_map(|line| line.as_bytes().split(|byte| *byte == b';'));
    pairs
        .filter_map(|pair| str::from_utf8(pair).ok())
        .find_map(|pair| pair.trim().strip_prefix(name)?.strip_prefix('='))
}
