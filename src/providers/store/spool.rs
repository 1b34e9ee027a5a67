//! Files on their way in. An upload is written to disk and judged there, so the store never holds half of one.

use std::{
    io,
    path::{Path, PathBuf},
};

use tempfile::{NamedTempFile, TempPath};
use tokio::{
    fs::File,
    io::{AsyncWriteExt, BufWriter},
};

use super::{CHUNK_BYTES, StoreError};

/// A lock on Windows would keep this server's own readers out too.
const HAS_ADVISORY_LOCKS: bool = cfg!(unix);

/// A file being received. Dropping it removes the file.
#[derive(Debug)]
pub struct Spool {
    writer: BufWriter<File>,
    received: Spooled,
}

/// A whole file that is not yet in the store. Dropping it removes the file.
#[derive(Debug)]
pub struct Spooled {
    path: TempPath,
    size: u64,
    /// Holds the lock that tells [`sweep`] that this server is still alive.
    file: std::fs::File,
}

impl Spool {
    pub(super) async fn create_in(folder: PathBuf) -> Result<Self, StoreError> {
        let (file, path) = blocking(move || locked_file_in(&folder)).await?.into_parts();
        let writer = BufWriter::with_capacity(CHUNK_BYTES, File::from_std(file.try_clone()?));
        Ok(Self { writer, received: Spooled { path, size: 0, file } })
    }

    pub async fn write(&mut self, chunk: &[u8]) -> Result<(), StoreError> {
        self.writer.write_all(chunk).await?;
        self.received.size = self.received.size.saturating_add(chunk.len() as u64);
        Ok(())
    }

    pub fn size(&self) -> u64 {
        self.received.size
    }

    pub async fn finish(mut self) -> Result<Spooled, StoreError> {
        self.writer.flush().await?;
        Ok(self.received)
    }
}

impl Spooled {
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn size(&self) -> u64 {
        self.size
    }

    /// Moves the file within its disk, durably: the database is about to say that it is there.
    pub(super) async fn move_to(self, destination: PathBuf) -> io::Result<()> {
        blocking(move || {
            let folder = destination.parent().ok_or(io::ErrorKind::InvalidInput)?;
            self.file.sync_all()?;
            std::fs::create_dir_all(folder)?;
            self.path.persist(&destination)?;
            if cfg!(unix) {
                std::fs::File::open(folder)?.sync_all()?;
            }
            Ok(())
        })
        .await
    }
}

fn locked_file_in(folder: &Path) -> io::Result<NamedTempFile> {
    std::fs::create_dir_all(folder)?;
    loop {
        let file = NamedTempFile::new_in(folder)?;
        // Another server's sweep may come between the two steps. Where there are no locks, there is no sweep.
        if !HAS_ADVISORY_LOCKS || file.as_file().lock().is_err() || file.path().try_exists()? {
            return Ok(file);
        }
    }
}

/// Removes what a crash left in `folder`: the files that no running server has locked.
pub(super) fn sweep(folder: &Path) {
    for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
        if HAS_ADVISORY_LOCKS
            && let Ok(file) = std::fs::File::options().write(true).open(entry.path())
            && file.try_lock().is_ok()
            && let Err(error) = std::fs::remove_file(entry.path())
        {
            tracing::warn!(%error, "an abandoned upload could not be removed");
        }
    }
}

async fn blocking<T: Send + 'static>(work: impl FnOnce() -> io::Result<T> + Send + 'static) -> io::Result<T> {
    tokio::task::spawn_blocking(work).await?
}
