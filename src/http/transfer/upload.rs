//! Taking in a file to import, within a bound on what all such files may hold in memory.

use std::{collections::HashMap, sync::Arc};

use axum::body::{Body, HttpBody};
use futures_util::TryStreamExt;
use tokio::sync::{Mutex, OwnedMutexGuard, OwnedSemaphorePermit, Semaphore};

use crate::{
    domain::{data::sheet::MAX_FILE_BYTES, kernel::scope::Scope},
    platform::{
        error::{Error, Result},
        id::ChurchId,
    },
};

/// Each church sends one file at a time, so a slow sender always leaves room for another church.
struct Room {
    bytes: Arc<Semaphore>,
    churches: parking_lot::Mutex<HashMap<ChurchId, Arc<Mutex<()>>>>,
}

impl Default for Room {
    fn default() -> Self {
        Self { bytes: Arc::new(Semaphore::new(2 * MAX_FILE_BYTES)), churches: Default::default() }
    }
}

/// A file, which keeps its room until it is dropped.
pub struct Upload {
    bytes: Vec<u8>,
    _room: (OwnedMutexGuard<()>, OwnedSemaphorePermit),
}

impl AsRef<[u8]> for Upload {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

/// Waits for room before it reads any of the body.
pub async fn receive(scope: &Scope, body: Body, max_bytes: usize) -> Result<Upload> {
    let refusal = || Error::invalid("file", format!("must be at most {} MiB, and arrive whole", max_bytes >> 20));
    let stated = body.size_hint().exact().map(|length| usize::try_from(length).unwrap_or(usize::MAX));
    let limit = Some(stated.unwrap_or(max_bytes)).filter(|limit| *limit <= max_bytes).ok_or_else(refusal)?;
    let room = scope.hub().shared::<Room>();
    let church = room.churches.lock().entry(scope.church_id()).or_default().clone();
    let turn = church.lock_owned().await;
    let share = room.bytes.clone().acquire_many_owned(limit as u32).await.map_err(Error::internal)?;
    let mut bytes = Vec::with_capacity(stated.unwrap_or(0));
    let mut pieces = body.into_data_stream();
    while let Some(piece) = pieces.try_next().await.map_err(|_| refusal())? {
        if bytes.len() + piece.len() > limit {
            return Err(refusal());
        }
        bytes.extend_from_slice(&piece);
    }
    Ok(Upload { bytes, _room: (turn, share) })
}
