//! Keeps one church from taking every writer, and a hung server from keeping a write for ever.

use std::{collections::HashMap, sync::Arc, time::Duration};

use parking_lot::Mutex;
use sea_orm::{ConnAcquireErr, DbBackend, DbErr, RuntimeErr};
use tokio::{
    sync::{OwnedSemaphorePermit, Semaphore},
    time::timeout,
};

use super::{POSTGRES_CONNECTIONS, SQLITE_WRITE_WAIT};
use crate::id::ChurchId;

/// Past this, PostgreSQL is taken to have hung.
const MAX_STATEMENT_TIME: Duration = Duration::from_secs(60);

/// Each church's places at the writers. Its further transactions wait here, where they hold up no other church.
#[derive(Default)]
pub(super) struct WriterShares(Mutex<HashMap<ChurchId, Arc<Semaphore>>>);

impl WriterShares {
    pub async fn take(&self, church: ChurchId, backend: DbBackend) -> Result<OwnedSemaphorePermit, DbErr> {
        // On SQLite one writes while the next stands ready.
        let places = if backend == DbBackend::Sqlite { 2 } else { POSTGRES_CONNECTIONS as usize - 2 };
        let share = self.0.lock().entry(church).or_insert_with(|| Arc::new(Semaphore::new(places))).clone();
        let place = timeout(SQLITE_WRITE_WAIT, share.acquire_owned()).await;
        place.ok().and_then(Result::ok).ok_or(DbErr::ConnectionAcquire(ConnAcquireErr::Timeout))
    }
}

/// Gives up on an exchange with PostgreSQL that gets no answer.
pub(super) async fn in_time<T>(
    backend: DbBackend,
    exchange: impl Future<Output = Result<T, DbErr>>,
) -> Result<T, DbErr> {
    if backend == DbBackend::Sqlite {
        return exchange.await;
    }
    let outcome = timeout(MAX_STATEMENT_TIME, exchange).await;
    outcome.unwrap_or_else(|late| Err(DbErr::Conn(RuntimeErr::Internal(late.to_string()))))
}
