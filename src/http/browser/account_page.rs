//! The page that mailed links open: the portal, or a small page of its own on a server that was built without it.

use std::sync::Arc;

use axum::{
    extract::State,
    http::header,
    response::{Html, IntoResponse, Response},
    routing::get,
};

use crate::{
    domain::kernel::scope::Hub,
    http::{
        Routes,
        portal::{self, Page},
    },
    platform::error::Result,
};

const POLICY: &str = "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'unsafe-inline'; \
                      img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

pub fn routes() -> Routes {
    let script = ([(header::CONTENT_TYPE, "text/javascript; charset=utf-8")], include_str!("account.js"));
    Routes::new().route("/account", get(page)).route("/account.js", get(script))
}

async fn page(State(hub): State<Arc<Hub>>) -> Result<Response> {
    let small_page = || ([(header::CONTENT_SECURITY_POLICY, POLICY)], Html(include_str!("account.html")));
    Ok(portal::page(&hub, Page::Private).await?.unwrap_or_else(|| small_page().into_response()))
}
