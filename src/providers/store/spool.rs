//! Files on their way in. An upload is written to disk and judged there, so the store never holds half of one.

use std::{
    io,
    path::{Path, PathBuf},
};

use tempfile::{NamedTempFile, TempPath};
use tokio::{
    fs::{self, File},
    io::{AsyncWriteExt, BufWriter},
};

use super::{CHUNK_BYTES, StoreError};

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
}

impl Spool {
    pub(super) async fn create_in(folder: PathBuf) -> Result<Self, StoreError> {
        let (file, path) = blocking(move || {
            std::fs::create_dir_all(&folder)?;
            NamedTempFile::new_in(folder)
        })
        .await?
        .into_parts();
        Ok(Self { writer: BufWriter::with_capacity(CHUNK_BYTES, file.into()), received: Spooled { path, size: 0 } })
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
            std::fs::File::options().write(true).open(&self.path)?.sync_all()?;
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

/// Removes what a crash left in `folder`: the files last written before `cutoff`.
pub(super) async fn sweep(folder: &Path, cutoff: jiff::Timestamp) -> io::Result<()> {
    let mut entries = match fs::read_dir(folder).await {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
        entries => entries?,
    };
    while let Some(entry) = entries.next_entry().await? {
        // An upload may finish, and its file go, between the listing and this look.
        let Ok(written) = entry.metadata().await.and_then(|metadata| metadata.modified()) else { continue };
        if jiff::Timestamp::try_from(written).is_ok_and(|written| written < cutoff) {
            fs::remove_file(entry.path()).await?;
        }
    }
    Ok(())
}

async fn blocking<T: Send + 'static>(work: impl FnOnce() -> io::Result<T> + Send + 'static) -> io::Result<T> {
    tokio::task::spawn_blocking(work).await?
}
