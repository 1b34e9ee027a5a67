//! Where the portal's files come from: the binary, or a folder.

use std::{io::Read, path::PathBuf};

use bytes::Bytes;

use crate::platform::error::Result;

/// Each file's path and its gzipped bytes.
pub type Embedded = &'static [(&'static str, &'static [u8])];

pub enum Files {
    Embedded(Embedded),
    /// Read at each request, so that a new `vite build` shows at once.
    Folder(PathBuf),
}

impl Default for Files {
    fn default() -> Self {
        Self::Embedded(&[])
    }
}

pub(super) enum Content {
    Gzipped(&'static [u8]),
    Plain(Bytes),
}

impl Files {
    pub(super) async fn find(&self, path: &str) -> Option<Content> {
        match self {
            Self::Embedded(files) => files.iter().find(|(name, _)| *name == path).map(|file| Content::Gzipped(file.1)),
            Self::Folder(folder) if path.split('/').all(is_plain_name) => {
                tokio::fs::read(folder.join(path)).await.ok().map(|bytes| Content::Plain(bytes.into()))
            }
            Self::Folder(_) => None,
        }
    }
}

/// No such name leads out of a folder, or to a hidden file.
fn is_plain_name(name: &str) -> bool {
    !name.is_empty() && !name.starts_with('.') && name.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c))
}

impl Content {
    pub(super) fn plain(self) -> Result<Bytes> {
        match self {
            Self::Plain(bytes) => Ok(bytes),
            Self::Gzipped(gzipped) => {
                let mut bytes = Vec::new();
                flate2::read::GzDecoder::new(gzipped).read_to_end(&mut bytes)?;
                Ok(bytes.into())
            }
        }
    }
}

pub(super) fn content_type(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("woff2") => "font/woff2",
        Some("webmanifest") => "application/manifest+json",
        _ => "application/octet-stream",
    }
}
