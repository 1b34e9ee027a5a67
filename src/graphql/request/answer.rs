use std::{io, time::Duration};

use async_graphql::{Pos, Response, ServerError, Value};
use serde::Serialize;

use super::limits::{MAX_ANSWER_BYTES, MAX_FAULTS};
use crate::{
    graphql::executor::{self, Budget},
    platform::error::{Error, FieldError},
};

/// A GraphQL response, as JSON.
#[derive(Default)]
pub struct Answer {
    pub body: Vec<u8>,
    /// The request was refused before any of it ran.
    pub is_refusal: bool,
    pub has_errors: bool,
    pub has_server_error: bool,
    pub retry_after: Option<Duration>,
}

/// Why a request did not run, and where in its query the faults lie.
pub struct Refusal {
    pub error: Error,
    pub locations: Vec<Pos>,
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self { error, locations: Vec::new() }
    }
}

impl From<Refusal> for ServerError {
    fn from(Refusal { error, locations }: Refusal) -> Self {
        Self { locations, ..async_graphql::Error::new_with_source(error).into_server_error(Pos::default()) }
    }
}

#[derive(Serialize)]
struct Body<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    data: Option<&'a Value>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    errors: &'a [ServerError],
}

/// Escapes and the keys of plain objects are not charged while an answer is built, so its text is bounded too.
struct Bounded(Vec<u8>);

impl io::Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MAX_ANSWER_BYTES {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Answer {
    pub fn refusal(refusal: impl Into<Refusal>) -> Self {
        Self::new(None, vec![refusal.into().into()])
    }

    /// For a request that was sound, and of which nothing was kept.
    pub fn failure(error: Error) -> Self {
        Self::new(Some(&Value::Null), vec![Refusal::from(error).into()])
    }

    /// Asks for the text of a persisted query, in the words that clients look for.
    pub fn unknown_hash() -> Self {
        let body =
            r#"{"errors":[{"message":"PersistedQueryNotFound","extensions":{"code":"PERSISTED_QUERY_NOT_FOUND"}}]}"#;
        Self { body: body.into(), has_errors: true, ..Self::default() }
    }

    pub(super) fn of(response: Response) -> Self {
        let ran = response.data != Value::Null
            || response.errors.iter().any(|error| !error.path.is_empty() || error.source::<Error>().is_some());
        Self::new(ran.then_some(&response.data), response.errors)
    }

    fn new(data: Option<&Value>, mut errors: Vec<ServerError>) -> Self {
        let ours = || errors.iter().filter_map(ServerError::source::<Error>);
        let has_server_error = ours().any(|error| error.cause().is_some());
        let retry_after = ours()
            .filter_map(|error| if let Error::RateLimited { retry_after } = error { Some(*retry_after) } else { None })
            .max();
        describe_errors(&mut errors);
        let mut body = Bounded(Vec::with_capacity(1024));
        if serde_json::to_writer(&mut body, &Body { data, errors: &errors }).is_err() {
            return Self::failure(Budget::too_large());
        }
        let Bounded(body) = body;
        Self { body, is_refusal: data.is_none(), has_errors: !errors.is_empty(), has_server_error, retry_after }
    }
}

/// Gives each error its code, and logs those that are the server's own.
pub fn describe_errors(errors: &mut Vec<ServerError>) {
    errors.truncate(MAX_FAULTS);
    for error in errors {
        executor::restore_path(error);
        // Any other error is the library's, which finds fault only with the request.
        let cause = error.source::<Error>().cloned().unwrap_or_else(|| {
            Error::Validation(vec![FieldError { field: "query".into(), message: error.message.clone() }])
        });
        let extensions = error.extensions.get_or_insert_default();
        extensions.set("code", cause.code());
        if let Some(details) = cause.details() {
            extensions.set("details", async_graphql::to_value(details).unwrap_or_default());
        }
        if let Error::RateLimited { retry_after } = cause {
            extensions.set("retryAfter", retry_after.as_secs().max(1));
        }
        if let Some(request_id) = cause.report() {
            extensions.set("requestId", request_id.to_string());
        }
    }
}
