//! The one error type. Its `Display` is for clients; what they must not see is in [`Error::cause`].

use std::{borrow::Cow, fmt, sync::Arc, time::Duration};

use sea_orm::{DbErr, RuntimeErr, SqlErr};
use serde::Serialize;

pub type Result<T, E = Error> = std::result::Result<T, E>;

type Message = Cow<'static, str>;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    #[error("{}", summary(.0))]
    Validation(Vec<FieldError>),
    #[error("{0}")]
    Unauthenticated(Message),
    #[error("{0}")]
    Forbidden(Message),
    /// Holds the noun. A record that the viewer may not see gives this too.
    #[error("There is no such {0}.")]
    NotFound(&'static str),
    /// The record's present state stands in the way.
    #[error("{0}")]
    Conflict(Message),
    /// Well-formed, but against a rule.
    #[error("{0}")]
    Unprocessable(Message),
    #[error("Too many attempts. Try again in {} seconds.", .retry_after.as_secs().max(1))]
    RateLimited { retry_after: Duration },
    #[error("{0}")]
    MfaRequired(Message),
    /// Something that the server needs is down or full, and a later try may work.
    #[error("{message}")]
    Unavailable { message: Message, cause: Arc<str> },
    #[error("Something went wrong on the server.")]
    Internal(Arc<str>),
}

/// What is wrong with one field. The message continues the field's name: "must not be empty".
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct FieldError {
    pub field: String,
    pub message: String,
}

fn summary(details: &[FieldError]) -> String {
    details.iter().map(|detail| format!("`{}` {}.", detail.field, detail.message)).collect::<Vec<_>>().join(" ")
}

impl Error {
    pub fn invalid(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self::Validation(vec![FieldError { field: field.into(), message: message.into() }])
    }

    pub fn unauthenticated(message: impl Into<Message>) -> Self {
        Self::Unauthenticated(message.into())
    }

    pub fn forbidden(message: impl Into<Message>) -> Self {
        Self::Forbidden(message.into())
    }

    pub fn conflict(message: impl Into<Message>) -> Self {
        Self::Conflict(message.into())
    }

    pub fn unprocessable(message: impl Into<Message>) -> Self {
        Self::Unprocessable(message.into())
    }

    pub fn unavailable(message: impl Into<Message>, cause: impl fmt::Display) -> Self {
        Self::Unavailable { message: message.into(), cause: cause.to_string().into() }
    }

    pub fn internal(cause: impl fmt::Display) -> Self {
        Self::Internal(cause.to_string().into())
    }

    /// Rewords the conflict that a unique index raised.
    pub fn if_duplicate(self, message: &'static str) -> Self {
        if matches!(self, Self::Conflict(_)) { Self::conflict(message) } else { self }
    }

    pub fn code(&self) -> &'static str {
        match self {
            Self::Validation(_) => "VALIDATION_ERROR",
            Self::Unauthenticated(_) => "UNAUTHENTICATED",
            Self::Forbidden(_) => "FORBIDDEN",
            Self::NotFound(_) => "NOT_FOUND",
            Self::Conflict(_) => "CONFLICT",
            Self::Unprocessable(_) => "UNPROCESSABLE",
            Self::RateLimited { .. } => "RATE_LIMITED",
            Self::MfaRequired(_) => "MFA_REQUIRED",
            Self::Unavailable { .. } | Self::Internal(_) => "SERVER_ERROR",
        }
    }

    pub fn details(&self) -> Option<&[FieldError]> {
        match self {
            Self::Validation(details) => Some(details),
            _ => None,
        }
    }

    /// The internal text behind a failure of the server's own. It is for the log and the operator alone.
    pub fn cause(&self) -> Option<&str> {
        match self {
            Self::Unavailable { cause, .. } | Self::Internal(cause) => Some(cause),
            _ => None,
        }
    }

    /// Logs the cause of a failure of the server's own, and returns the id under which to find it.
    pub fn report(&self) -> Option<uuid::Uuid> {
        let cause = self.cause()?;
        let request_id = super::request_id::current();
        tracing::error!(%request_id, cause, "a request failed");
        Some(request_id)
    }

    /// The message with its cause, for the operator.
    pub fn in_full(&self) -> String {
        match self {
            Self::Internal(cause) => cause.to_string(),
            Self::Unavailable { message, cause } => format!("{message} ({cause})"),
            _ => self.to_string(),
        }
    }
}

const NO_ROOM: &str = "The server's disk is full, so nothing was saved.";
const NO_DATABASE: &str = "The database is not answering. Try again shortly.";

impl From<DbErr> for Error {
    fn from(error: DbErr) -> Self {
        if let Some(SqlErr::UniqueConstraintViolation(_)) = error.sql_err() {
            return Self::conflict("That already exists.");
        }
        let trouble = match &error {
            DbErr::ConnectionAcquire(_) | DbErr::Conn(_) => Some(NO_DATABASE),
            DbErr::Exec(RuntimeErr::SqlxError(cause)) | DbErr::Query(RuntimeErr::SqlxError(cause)) => trouble(cause),
            _ => None,
        };
        match trouble {
            Some(message) => Self::unavailable(message, error),
            None => Self::internal(error),
        }
    }
}

/// Failures that pass by themselves, by SQLite's result codes and PostgreSQL's SQLSTATEs.
fn trouble(error: &sqlx::Error) -> Option<&'static str> {
    match error {
        sqlx::Error::Io(_) | sqlx::Error::PoolTimedOut | sqlx::Error::PoolClosed => Some(NO_DATABASE),
        sqlx::Error::Database(error) => match error.code()?.as_ref() {
            "13" | "53100" => Some(NO_ROOM),
            "778" | "4874" => Some("The server cannot write to its disk, which may be full, so nothing was saved."),
            "5" | "53300" | "57P01" | "57P02" | "57P03" => Some(NO_DATABASE),
            "40001" | "40P01" => Some("Another change got in the way, so nothing was saved. Try again."),
            _ => None,
        },
        _ => None,
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::StorageFull => Self::unavailable(NO_ROOM, error),
            _ => Self::internal(error),
        }
    }
}

impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        Self::internal(error)
    }
}

impl From<tokio::task::JoinError> for Error {
    fn from(error: tokio::task::JoinError) -> Self {
        Self::internal(error)
    }
}

/// Returns `error` unless `condition` holds: `ensure!(seats > 0, conflict("The trip is full."))`.
#[macro_export]
macro_rules! ensure {
    ($condition:expr, $error:ident($($argument:expr),+ $(,)?) $(,)?) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::Error::$error($($argument),+));
        }
    };
}
pub use ensure;
