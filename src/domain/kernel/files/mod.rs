//! Uploaded files of every area: judging them, keeping them, linking to them and removing them.
//!
//! A file has no audience of its own. The one record that refers to it decides who sees it, so the functions here
//! are to be given only ids from records that the viewer may see.

pub mod documents;
pub mod file;
pub(crate) mod illustration;
pub mod images;
mod keeping;
mod mp4;
pub mod names;
pub(crate) mod pictures;
pub mod recordings;
mod upload;

pub(crate) use file::brief_download_link;
pub use file::{FileId, SignedLink, StoredFile, by_ids, download_link, links};
pub use keeping::{Staged, apart, remove};
pub use upload::{FileKind, Upload};

use crate::{
    domain::{kernel::scope::JobRunner, prelude::*},
    providers::store::StoreError,
};

pub const JOBS: &[JobRunner] = &[JobRunner::of::<keeping::Discard>()];

/// A failure of the store, as a client is told of it.
pub fn store_failure(error: StoreError) -> Error {
    match error {
        StoreError::Missing => Error::NotFound(StoredFile::NOUN),
        StoreError::Full => Error::unavailable("The server's disk is full, so nothing was saved.", error),
        _ => Error::unavailable("The file store is not working. Try again later.", error),
    }
}
