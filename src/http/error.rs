//! Errors as REST answers them.

use std::any::Any;

use axum::{
    Json,
    http::{HeaderValue, StatusCode, header},
    response::{IntoResponse, Response},
};
use serde_json::json;

use crate::platform::error::Error;

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let mut error =
            json!({ "code": self.code().to_lowercase(), "message": self.to_string(), "details": self.details() });
        if let Some(request_id) = self.report() {
            error["requestId"] = json!(request_id);
        }
        let mut response = (status_of(&self), Json(json!({ "error": error }))).into_response();
        match self {
            Self::Unauthenticated(_) => {
                response.headers_mut().insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"))
            }
            Self::RateLimited { retry_after } => {
                response.headers_mut().insert(header::RETRY_AFTER, retry_after.as_secs().max(1).into())
            }
            _ => None,
        };
        response
    }
}

fn status_of(error: &Error) -> StatusCode {
    match error {
        Error::Validation(_) => StatusCode::BAD_REQUEST,
        Error::Unauthenticated(_) | Error::MfaRequired(_) => StatusCode::UNAUTHORIZED,
        Error::Forbidden(_) => StatusCode::FORBIDDEN,
        Error::NotFound(_) => StatusCode::NOT_FOUND,
        Error::Conflict(_) => StatusCode::CONFLICT,
        Error::Unprocessable(_) => StatusCode::UNPROCESSABLE_ENTITY,
        Error::RateLimited { .. } => StatusCode::TOO_MANY_REQUESTS,
        Error::Unavailable { .. } => StatusCode::SERVICE_UNAVAILABLE,
        Error::Internal(_) => StatusCode::INTERNAL_SERVER_ERROR,
    }
}

pub async fn no_route() -> Error {
    Error::NotFound("route")
}

pub async fn wrong_method() -> (StatusCode, Error) {
    (StatusCode::METHOD_NOT_ALLOWED, Error::invalid("method", "must be one of those in the Allow header"))
}

pub fn panicked(panic: Box<dyn Any + Send>) -> Response {
    let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
    Error::internal(text.unwrap_or("a handler panicked")).into_response()
}
