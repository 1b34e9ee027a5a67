//! Answering a client that may have the answer already.

use axum::{
    http::{HeaderMap, StatusCode, header},
    response::{IntoResponse, Response},
};

/// `whole` under this tag, or 304 if the request names the tag.
pub fn unless_known(request: &HeaderMap, tag: &str, cache_control: String, whole: Response) -> Response {
    let tag = format!("\"{tag}\"");
    let known = request.get_all(header::IF_NONE_MATCH).iter().filter_map(|tags| tags.to_str().ok());
    let is_known = known.flat_map(|tags| tags.split(',')).any(|known| known.trim().trim_start_matches("W/") == tag);
    let caching = [(header::ETAG, tag), (header::CACHE_CONTROL, cache_control)];
    if is_known { (StatusCode::NOT_MODIFIED, caching).into_response() } else { (caching, whole).into_response() }
}
