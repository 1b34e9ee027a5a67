//! Where the bytes of every file are kept: on disk, in Azure Blob Storage or in S3.
//!
//! The store knows objects by key and nothing of who may see them; `domain::files` does.

mod azure;
mod cloud;
mod key;
mod links;
mod options;
mod s3;
mod spool;

use std::{
    io::{self, SeekFrom},
    ops::Range,
    path::PathBuf,
    sync::Arc,
};

use bytes::Bytes;
use futures_util::{StreamExt, TryStreamExt, stream::BoxStream};
use object_store::{GetOptions, GetResultPayload, ObjectStore, ObjectStoreExt, local::LocalFileSystem};
use tokio::io::{AsyncReadExt, AsyncSeekExt};
use tokio_util::io::ReaderStream;

use self::links::Signer;
pub use self::{
    key::ObjectKey,
    links::{BadLink, Link, Served},
    options::{AzureOptions, FileLimits, S3Options, StoreKind, StoreOptions},
    spool::{Spool, Spooled},
};
use super::Setup;

/// How much is read or written at once. Each read of a file is a trip to another thread.
const CHUNK_BYTES: usize = 256 * 1024;

pub type ByteStream = BoxStream<'static, Result<Bytes, StoreError>>;

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error("the store has no such object")]
    Missing,
    #[error("the disk is full")]
    Full,
    #[error("the disk failed: {0}")]
    Disk(io::Error),
    #[error("the store failed: {0}")]
    Service(Box<object_store::Error>),
}

impl From<io::Error> for StoreError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded | io::ErrorKind::FileTooLarge => Self::Full,
            _ => Self::Disk(error),
        }
    }
}

impl From<object_store::Error> for StoreError {
    fn from(error: object_store::Error) -> Self {
        Self::Service(Box::new(error))
    }
}

/// For reads and deletions only: when a write is "not found", it is the container that is missing.
fn missing_object(error: object_store::Error) -> StoreError {
    match error {
        object_store::Error::NotFound { .. } => StoreError::Missing,
        other => other.into(),
    }
}

/// The configured store. Clones share it.
#[derive(Clone, Debug)]
pub struct Store(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    objects: Arc<dyn ObjectStore>,
    /// The root of the disk store, when that is the store.
    folder: Option<PathBuf>,
    incoming: PathBuf,
    signer: Signer,
    limits: FileLimits,
    setup: Setup,
}

impl Store {
    /// Checks the settings and clears away what a crash left, calling no service.
    /// Each string of the error names a setting at fault.
    pub fn new(options: &StoreOptions, setup: &Setup) -> Result<Self, Vec<String>> {
        let strays = options.strays();
        if !strays.is_empty() {
            return Err(strays);
        }
        let managed = options.store_managed_identity;
        let (objects, signer, folder): (Arc<dyn ObjectStore>, _, _) = match options.store {
            StoreKind::Disk => {
                let folder = options.files_dir.clone().unwrap_or_else(|| setup.data_dir.join("files"));
                let disk = std::fs::create_dir_all(&folder)
                    .and_then(|()| Ok(LocalFileSystem::new_with_prefix(&folder)?))
                    .map_err(|error| vec![format!("HERITAGE_FILES_DIR: cannot use {}: {error}", folder.display())])?;
                (Arc::new(disk), Signer::ThisServer, Some(folder))
            }
            StoreKind::Azure => {
                let (client, sas) = azure::connect(&options.azure, managed)?;
                (Arc::new(client), sas.map_or(Signer::ThisServer, |sas| Signer::Azure(Box::new(sas))), None)
            }
            StoreKind::S3 => {
                let client = s3::connect(&options.s3, managed)?;
                (Arc::new(client.clone()), Signer::S3(client), None)
            }
        };
        // On the store's own disk, so that keeping an upload is a rename.
        let incoming = folder.as_ref().unwrap_or(&setup.data_dir).join("incoming");
        spool::sweep(&incoming);
        Ok(Self(Arc::new(Inner {
            objects,
            incoming,
            folder,
            signer: if options.store_relay { Signer::ThisServer } else { signer },
            limits: options.limits,
            setup: setup.clone(),
        })))
    }

    pub fn limits(&self) -> FileLimits {
        self.0.limits
    }

    /// Starts to receive a file, which [`put`](Self::put) then keeps.
    pub async fn spool(&self) -> Result<Spool, StoreError> {
        Spool::create_in(self.0.incoming.clone()).await
    }

    /// The object appears whole or not at all, and memory use does not grow with its size.
    pub async fn put(&self, key: ObjectKey, file: Spooled, content_type: &str) -> Result<(), StoreError> {
        match &self.0.folder {
            Some(folder) => Ok(file.move_to(folder.join(key.to_string())).await?),
            None => cloud::upload(&self.0.objects, &key.path(), file, content_type).await,
        }
    }

    pub async fn size(&self, key: ObjectKey) -> Result<u64, StoreError> {
        Ok(self.0.objects.head(&key.path()).await.map_err(missing_object)?.size)
    }

    /// The object, or a range of it that is not empty and starts within it.
    pub async fn get(&self, key: ObjectKey, range: Option<Range<u64>>) -> Result<ByteStream, StoreError> {
        let options = GetOptions::new().with_range(range);
        let found = self.0.objects.get_opts(&key.path(), options).await.map_err(missing_object)?;
        Ok(match found.payload {
            GetResultPayload::Stream(chunks) => chunks.err_into().boxed(),
            // The library would read it 8 KB at a time.
            GetResultPayload::File(file, _) => {
                let mut file = tokio::fs::File::from_std(file);
                file.seek(SeekFrom::Start(found.range.start)).await?;
                let wanted = file.take(found.range.end.saturating_sub(found.range.start));
                ReaderStream::with_capacity(wanted, CHUNK_BYTES).err_into().boxed()
            }
        })
    }

    /// Deleting what is not there succeeds, so a retry is safe.
    pub async fn delete(&self, key: ObjectKey) -> Result<(), StoreError> {
        match self.0.objects.delete(&key.path()).await.map_err(missing_object) {
            Err(StoreError::Missing) => Ok(()),
            outcome => outcome,
        }
    }
}
