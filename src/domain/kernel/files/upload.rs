//! Receiving a file and judging it. Nothing reaches the store or the database until it has passed.

use std::{
    fmt::Display,
    fs::File,
    io::{BufReader, Read},
    path::Path,
    pin::pin,
};

use bytes::Bytes;
use futures_util::{Stream, TryStreamExt, stream};
use tokio::sync::Semaphore;

use super::{
    documents, images, names,
    recordings::{self, BadRecording, Recording},
    store_failure,
};
use crate::{
    domain::prelude::*,
    providers::store::{Spooled, Store},
};

/// The longest side of a picture that is shared as a document: a page at 300 dots an inch.
const DOCUMENT_PICTURE_SIDE: u32 = 3508;

/// Decoding one picture can take 200 MB, so few are judged at once.
static JUDGING: Semaphore = Semaphore::const_new(2);

/// What an upload has to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// Redrawn, with no side longer than this.
    Picture {
        max_side: u32,
    },
    /// A document, a picture or a recording.
    Document,
    Recording,
}

impl FileKind {
    pub fn most_bytes(self, scope: &Scope) -> u64 {
        let limits = scope.hub().providers.store.limits();
        match self {
            Self::Picture { .. } => limits.image_bytes(),
            Self::Document => limits.document_bytes(),
            Self::Recording => limits.recording_bytes(),
        }
    }

    pub fn too_large(self, scope: &Scope, field: &str) -> Error {
        Error::invalid(field, format!("must be at most {} MB", self.most_bytes(scope) >> 20))
    }
}

/// A file that has passed, and waits on this server's disk. Dropping it removes it.
#[derive(Debug)]
pub struct Upload {
    pub(super) content: Spooled,
    pub(super) name: String,
    pub(super) content_type: &'static str,
    recording: Option<Recording>,
}

/// What a file turned out to be.
struct Verdict {
    content_type: &'static str,
    extension: &'static str,
    recording: Option<Recording>,
    /// What to keep in place of what was sent.
    redrawn: Option<Vec<u8>>,
}

impl Upload {
    /// Reads `body` to disk, stopping as soon as it is too large. Errors name `field`.
    pub async fn receive(
        scope: &Scope,
        kind: FileKind,
        field: &str,
        sent_name: &str,
        body: impl Stream<Item = Result<Bytes>>,
    ) -> Result<Self> {
        let store = &scope.hub().providers.store;
        let mut body = pin!(body);
        let mut spool = store.spool().await.map_err(store_failure)?;
        let mut head = Vec::<u8>::new();
        while let Some(chunk) = body.try_next().await? {
            if spool.size().saturating_add(chunk.len() as u64) > kind.most_bytes(scope) {
                return Err(kind.too_large(scope, field));
            }
            let wanted = recordings::HEAD_BYTES - head.len();
            head.extend(chunk.iter().take(wanted));
            let is_head = wanted > 0 && head.len() == recordings::HEAD_BYTES;
            if kind == FileKind::Recording && is_head && !recordings::may_be_recording(&head) {
                return Err(Error::invalid(field, BadRecording::Unknown.to_string()));
            }
            spool.write(&chunk).await.map_err(store_failure)?;
        }
        ensure!(spool.size() > 0, invalid(field, "must not be empty"));
        let received = spool.finish().await.map_err(store_failure)?;

        let (stem, extension) = names::split(sent_name);
        let path = received.path().to_owned();
        let turn = JUDGING.acquire().await.map_err(Error::internal)?;
        let judging = tokio::task::spawn_blocking(move || {
            let _turn = turn;
            judge(&path, kind, &extension)
        });
        // A decoder that panics has met a file that it cannot read.
        let verdict = judging.await.unwrap_or_else(|_| Err("is damaged".to_owned()));
        let verdict = verdict.map_err(|reason| Error::invalid(field, reason))?;
        Ok(Self {
            content: match verdict.redrawn {
                Some(bytes) => spooled(store, &bytes).await?,
                None => received,
            },
            name: names::file_name(stem, verdict.extension),
            content_type: verdict.content_type,
            recording: verdict.recording,
        })
    }

    pub async fn from_bytes(scope: &Scope, kind: FileKind, name: &str, content: impl Into<Bytes>) -> Result<Self> {
        Self::receive(scope, kind, "file", name, stream::iter([Ok(content.into())])).await
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn recording(&self) -> Option<Recording> {
        self.recording
    }
}

async fn spooled(store: &Store, content: &[u8]) -> Result<Spooled> {
    let mut spool = store.spool().await.map_err(store_failure)?;
    spool.write(content).await.map_err(store_failure)?;
    spool.finish().await.map_err(store_failure)
}

/// The error continues the name of the field.
fn judge(path: &Path, kind: FileKind, sent_extension: &str) -> Result<Verdict, String> {
    let open = || File::open(path).map(BufReader::new).map_err(|_| "could not be read".to_owned());
    match kind {
        FileKind::Recording => {
            let recording = recordings::probe(path).map_err(reason)?;
            let content_type = recording.container.content_type();
            let extension = recording.container.extension();
            Ok(Verdict { content_type, extension, recording: Some(recording), redrawn: None })
        }
        FileKind::Picture { max_side } => {
            let images::Picture { bytes, content_type, extension } =
                images::redraw(open()?, max_side).map_err(reason)?;
            Ok(Verdict { content_type, extension, recording: None, redrawn: Some(bytes) })
        }
        FileKind::Document => {
            let mut head = Vec::new();
            open()?.take(documents::HEAD_BYTES).read_to_end(&mut head).map_err(|_| "could not be read".to_owned())?;
            if images::is_picture(&head) {
                return judge(path, FileKind::Picture { max_side: DOCUMENT_PICTURE_SIDE }, sent_extension);
            }
            match documents::judge(&head, open()?, sent_extension) {
                Ok(documents::DocumentType { content_type, extension }) => {
                    Ok(Verdict { content_type, extension, recording: None, redrawn: None })
                }
                Err(_) if recordings::may_be_recording(&head) => judge(path, FileKind::Recording, sent_extension),
                Err(error) => Err(reason(error)),
            }
        }
    }
}

fn reason(error: impl Display) -> String {
    error.to_string()
}
