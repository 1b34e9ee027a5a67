//! The welcome page and the explorer. A server built without the portal loads GraphiQL by exact version and hash.

use std::sync::Arc;

use axum::{
    extract::State,
    http::header,
    response::{Html, IntoResponse, Response},
    routing::get,
};

use super::{
    Routes,
    portal::{self, Page},
};
use crate::{domain::kernel::scope::Hub, platform::error::Result};

const POLICY: &str = "default-src 'none'; script-src 'self' https://cdn.jsdelivr.net; \
    style-src 'unsafe-inline' https://cdn.jsdelivr.net; font-src data:; img-src data:; connect-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const FILES: [(&str, &str, &str); 3] = [
    ("/", "text/html; charset=utf-8", include_str!("welcome.html")),
    ("/graphiql/explorer.js", "text/javascript; charset=utf-8", include_str!("explorer.js")),
    ("/graphiql/examples.graphql", "text/plain; charset=utf-8", include_str!("examples.graphql")),
];

pub fn routes() -> Routes {
    FILES.into_iter().fold(Routes::new().route("/graphiql", get(explorer)), |routes, (path, content_type, body)| {
        let headers = [(header::CONTENT_TYPE, content_type), (header::CONTENT_SECURITY_POLICY, POLICY)];
        routes.route(path, get((headers, body)))
    })
}

async fn explorer(State(hub): State<Arc<Hub>>) -> Result<Response> {
    let from_the_network = || ([(header::CONTENT_SECURITY_POLICY, POLICY)], Html(include_str!("explorer.html")));
    Ok(portal::page(&hub, Page::Explorer).await?.unwrap_or_else(|| from_the_network().into_response()))
}
