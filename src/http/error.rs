//! Answers to requests that no handler finished.

use std::any::Any;

use axum::{
    http::StatusCode,
    response::{IntoResponse, Response},
};

use crate::platform::error::Error;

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
