//! Gives each request an id and a line in the log. The line names the route, never the path, which may hold a token.

use std::{sync::Arc, time::Instant};

use axum::{
    extract::{MatchedPath, Request, State},
    http::HeaderValue,
    middleware::Next,
    response::Response,
};
use uuid::Uuid;

use super::metrics::RequestTimes;
use crate::{
    domain::kernel::scope::Hub,
    platform::{request_id, text::shorten},
};

/// Set on the response by the GraphQL handler.
#[derive(Clone)]
pub struct OperationName(pub async_graphql::Name);

pub async fn observe(State(hub): State<Arc<Hub>>, request: Request, next: Next) -> Response {
    let request_id = Uuid::now_v7();
    let began = Instant::now();
    let method = request.method().clone();
    let matched = request.extensions().get::<MatchedPath>().cloned();
    let mut response = request_id::with(request_id, next.run(request)).await;

    let route = matched.as_ref().map_or("none", MatchedPath::as_str);
    let operation = response.extensions().get::<OperationName>().map(|name| shorten(&name.0, 80));
    let status = response.status().as_u16();
    let micros = began.elapsed().as_micros() as u64;
    hub.shared::<RequestTimes>().record(route, status, began.elapsed());
    if !matches!(route, "/healthz" | "/readyz") {
        tracing::info!(%request_id, %method, route, operation, status, micros, "answered");
    }
    if let Ok(id) = HeaderValue::from_str(request_id.hyphenated().encode_lower(&mut Uuid::encode_buffer())) {
        response.headers_mut().insert("x-request-id", id);
    }
    response
}
