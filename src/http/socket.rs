use axum::{
    extract::WebSocketUpgrade,
    response::{IntoResponse, Response},
};

use crate::{graphql::context::Caller, platform::error::Error};

pub fn accept(_: WebSocketUpgrade, _: Caller) -> Response {
    Error::NotFound("subscription").into_response()
}
