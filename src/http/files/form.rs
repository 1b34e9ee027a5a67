//! A `multipart/form-data` request with one file in it, read as it arrives.

use std::{
    fmt::Display,
    pin::Pin,
    str::FromStr,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    task::{Context, Poll, ready},
    time::Duration,
};

use async_graphql::resolver_utils::EnumType;
use axum::{
    body::{Body, BodyDataStream},
    extract::{DefaultBodyLimit, FromRequest, Multipart, Request, multipart::Field},
    http::header,
};
use bytes::Bytes;
use futures_util::{Stream, StreamExt, TryStreamExt};

use crate::{
    domain::kernel::{
        files::{FileKind, Upload},
        scope::Scope,
    },
    platform::{
        checks::Checks,
        error::{Error, Result, ensure},
        text::shorten,
    },
};

const MAX_FIELDS: usize = 40;
const MAX_FIELD_BYTES: usize = 24 * 1024;
/// What a body may hold besides its file.
const OVERHEAD_BYTES: u64 = 1024 * 1024;
/// The parser holds in memory whatever it cannot yet make sense of.
const MAX_HELD_BYTES: u64 = 8 * 1024 * 1024;
/// A connection that closes while its client is still sending loses the answer that says why.
const LINGER: Duration = Duration::from_secs(5);

pub struct Form {
    pub fields: Fields,
    pub upload: Upload,
}

/// The text fields that have not yet been taken.
pub struct Fields(Vec<(String, String)>);

impl Form {
    /// Reads the whole request, so check the caller's rights first. Fields may come before or after the file.
    pub async fn read(scope: &Scope, request: Request, file_field: &str, kind: FileKind) -> Result<Self> {
        let length = request.headers().get(header::CONTENT_LENGTH).and_then(|value| value.to_str().ok()?.parse().ok());
        let is_too_large = length.is_some_and(|length: u64| length > kind.most_bytes(scope) + OVERHEAD_BYTES);
        let held = Arc::<AtomicU64>::default();
        let mut request =
            request.map(|body| Body::from_stream(Inflow { body: Some(body.into_data_stream()), held: held.clone() }));
        if is_too_large {
            return Err(kind.too_large(scope, file_field));
        }
        DefaultBodyLimit::disable().apply(&mut request);
        let mut parts = Multipart::from_request(request, &())
            .await
            .map_err(|_| Error::invalid("Content-Type", "must be multipart/form-data, with a boundary"))?;

        let mut fields = Vec::new();
        let mut upload = None;
        while let Some(part) = parts.next_field().await.map_err(broken)? {
            let name = shorten(part.name().unwrap_or_default(), 60);
            if name == file_field {
                ensure!(upload.is_none(), invalid(file_field, "must be given once"));
                let sent_name = part.file_name().unwrap_or_default().to_owned();
                let content = part.map_err(broken).inspect_ok(|_| held.store(0, Relaxed));
                upload = Some(Upload::receive(scope, kind, file_field, &sent_name, content).await?);
            } else {
                ensure!(part.file_name().is_none(), invalid(name, format!("takes no file: send it as {file_field}")));
                ensure!(fields.len() < MAX_FIELDS, invalid("body", format!("must have at most {MAX_FIELDS} fields")));
                let value = text(part, &name).await?;
                fields.push((name, value));
            }
        }
        Ok(Self { fields: Fields(fields), upload: upload.ok_or_else(|| Error::invalid(file_field, "must be given"))? })
    }
}

async fn text(mut part: Field<'_>, name: &str) -> Result<String> {
    let mut bytes = Vec::new();
    while let Some(chunk) = part.chunk().await.map_err(broken)? {
        ensure!(bytes.len() + chunk.len() <= MAX_FIELD_BYTES, invalid(name, "is too long"));
        bytes.extend(chunk);
    }
    String::from_utf8(bytes).map_err(|_| Error::invalid(name, "must be UTF-8 text"))
}

fn broken(_: impl Display) -> Error {
    Error::invalid("body", "must be a whole multipart form, but it is malformed or was cut off")
}

impl Fields {
    /// A field's value, unless it is blank. A repeat is left for [`Self::done`] to refuse.
    pub fn take(&mut self, name: &str) -> Option<String> {
        let index = self.0.iter().position(|(field, _)| field == name)?;
        Some(self.0.remove(index).1).filter(|value| !value.trim().is_empty())
    }

    /// Every value of a field that may be repeated.
    pub fn take_all(&mut self, name: &str) -> Vec<String> {
        self.0.extract_if(.., |(field, _)| field == name).map(|(_, value)| value).collect()
    }

    pub fn parse<T: FromStr<Err: Display>>(&mut self, checks: &mut Checks, name: &str) -> Option<T> {
        self.take(name)?.trim().parse().map_err(|why: T::Err| checks.fail(name, why.to_string())).ok()
    }

    /// One of an enum's values, as the API spells it but in any case.
    pub fn choose<T: EnumType>(&mut self, checks: &mut Checks, name: &str) -> Option<T> {
        let given = self.take(name)?;
        let chosen = T::items().iter().find(|item| item.name.eq_ignore_ascii_case(given.trim()));
        if chosen.is_none() {
            let choices: Vec<_> = T::items().iter().map(|item| item.name).collect();
            checks.fail(name, format!("must be one of {}", choices.join(", ")));
        }
        chosen.map(|item| item.value)
    }

    /// Refuses what was not taken: a misspelt field may have been meant to restrict who sees the file.
    pub fn done(self, checks: &mut Checks) {
        for (name, _) in self.0 {
            checks.fail(&name, "is not a field of this form, or is repeated");
        }
    }
}

/// A request's body, which stops if too much of it is being held, and which is read on briefly if it is refused.
struct Inflow {
    body: Option<BodyDataStream>,
    /// Bytes given to the parser since it last gave up a piece of the file.
    held: Arc<AtomicU64>,
}

impl Stream for Inflow {
    type Item = Result<Bytes, axum::Error>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let Some(body) = &mut self.body else { return Poll::Ready(None) };
        Poll::Ready(match ready!(body.poll_next_unpin(context)) {
            Some(Ok(chunk)) if self.held.fetch_add(chunk.len() as u64, Relaxed) > MAX_HELD_BYTES => {
                Some(Err(axum::Error::new("too much of the body is no part of a file")))
            }
            Some(Ok(chunk)) => Some(Ok(chunk)),
            end => {
                self.body = None;
                end
            }
        })
    }
}

impl Drop for Inflow {
    fn drop(&mut self) {
        if let (Some(mut body), Ok(runtime)) = (self.body.take(), tokio::runtime::Handle::try_current()) {
            let discard = async move { while let Some(Ok(_)) = body.next().await {} };
            runtime.spawn(async { tokio::time::timeout(LINGER, discard).await });
        }
    }
}
