use axum::{
    body::Body,
    extract::Path,
    http::{HeaderMap, Method, StatusCode, header},
    response::{IntoResponse, Response},
};

use super::range::{self, Wanted};
use crate::{
    domain::kernel::{files::store_failure, scope::Anonymous},
    platform::{
        error::{Error, Result},
        keys::hash_token,
    },
    providers::store::{Served, Store},
};

/// Answers a signed link. The token is the only credential, as players cannot send another.
pub async fn download(
    anonymous: Anonymous,
    Path(token): Path<String>,
    method: Method,
    request: HeaderMap,
) -> Result<Response> {
    let store = &anonymous.hub().providers.store;
    let served = store.open_link(&token).map_err(|why| Error::forbidden(why.to_string()))?;
    send(store, served, method, &request).await
}

/// An object, or the range of it that the request asks for.
pub async fn send(store: &Store, served: Served, method: Method, request: &HeaderMap) -> Result<Response> {
    let size = store.size(served.key).await.map_err(store_failure)?;
    // An object never changes, so a download can resume through a later link.
    let tag = format!("\"{}\"", hash_token(&served.key.to_string()));
    let sent = |name| request.get(name).and_then(|value| value.to_str().ok());
    if sent(header::IF_NONE_MATCH) == Some(tag.as_str()) {
        return Ok((StatusCode::NOT_MODIFIED, [(header::ETAG, tag)]).into_response());
    }

    let range = sent(header::RANGE).filter(|_| sent(header::IF_RANGE).is_none_or(|known| known == tag));
    let part = match range.map_or(Wanted::Whole, |range| range::wanted(range, size)) {
        Wanted::Whole => None,
        Wanted::Part(part) => Some(part),
        Wanted::PastTheEnd => {
            let why = Error::invalid("Range", format!("must start within the file's {size} bytes"));
            let extent = [(header::CONTENT_RANGE, format!("bytes */{size}"))];
            return Ok((StatusCode::RANGE_NOT_SATISFIABLE, extent, why).into_response());
        }
    };
    let status = if part.is_some() { StatusCode::PARTIAL_CONTENT } else { StatusCode::OK };
    let extent =
        part.as_ref().map(|part| [(header::CONTENT_RANGE, format!("bytes {}-{}/{size}", part.start, part.end - 1))]);
    let of_file = [
        (header::CONTENT_TYPE, served.content_type),
        (header::CONTENT_DISPOSITION, served.disposition),
        (header::CONTENT_LENGTH, part.as_ref().map_or(size, |part| part.end - part.start).to_string()),
        (header::ETAG, tag),
    ];
    let of_any = [
        ("accept-ranges", "bytes"),
        ("cache-control", "private"),
        ("x-content-type-options", "nosniff"),
        // The church's app may be on another origin.
        ("cross-origin-resource-policy", "cross-origin"),
    ];
    let body = match method {
        Method::HEAD => Body::empty(),
        _ => Body::from_stream(store.get(served.key, part).await.map_err(store_failure)?),
    };
    Ok((status, of_file, of_any, extent, body).into_response())
}
