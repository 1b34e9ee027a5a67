//! Long work in short transactions.
//!
//! SQLite has one writer for every church, so an import gives it up every few hundredths of a second. Until the last
//! slice, its own church is marked as importing, and that church's requests wait: see `wait_for_end`. On PostgreSQL
//! nobody else needs the connection, and the whole is one transaction.

use std::time::{Duration, Instant as Stopwatch};

use sea_orm::{ConnectionTrait, DbBackend};

use crate::domain::{kernel::limits, prelude::*};

const SLICE: Duration = Duration::from_millis(50);
/// A server in another process finds the lock free only by trying again.
const PAUSE: Duration = Duration::from_millis(10);
/// For requests that were let in just before the mark, and have yet to begin reading.
const GRACE: Duration = Duration::from_millis(100);
/// Work of fewer rows than this is never divided.
const MIN_ROWS: usize = 1_000;
/// If the mark is not renewed for this long, the server that set it has stopped.
const LEASE: SignedDuration = SignedDuration::from_secs(15);

pub(super) struct Slices {
    scope: Scope,
    pub tx: Tx,
    began: Stopwatch,
    is_divided: bool,
}

impl Slices {
    /// `None` while other work in this church is between two slices.
    pub async fn begin(scope: &Scope) -> Result<Option<Self>> {
        let tx = scope.begin().await?;
        let is_taken = tx.lock_church().await?.importing_until.is_some_and(|until| until > tx.now());
        Ok((!is_taken).then(|| Self { scope: scope.clone(), tx, began: Stopwatch::now(), is_divided: false }))
    }

    /// Call it before writing anything that a request could see. For many `rows`, it marks the church as importing.
    pub async fn prepare_for(&mut self, rows: usize) -> Result<()> {
        let can_yield =
            self.tx.get_database_backend() == DbBackend::Sqlite && !self.scope.connection().is_in_transaction();
        self.is_divided = can_yield && rows >= MIN_ROWS;
        if !self.is_divided {
            return Ok(());
        }
        let lease = self.commit().await?;
        tokio::time::sleep(GRACE).await;
        limits::let_reads_end(&self.scope).await;
        self.resume(lease).await
    }

    /// Lets others write, if it is their turn.
    pub async fn pause(&mut self) -> Result<()> {
        if !self.is_divided || self.began.elapsed() < SLICE {
            return Ok(());
        }
        let lease = self.commit().await?;
        tokio::time::sleep(PAUSE).await;
        self.resume(lease).await
    }

    async fn commit(&self) -> Result<Instant> {
        let lease = self.tx.now() + LEASE;
        mark(&self.tx, Some(lease)).await?;
        self.tx.connection().commit().await.map(|()| lease)
    }

    async fn resume(&mut self, lease: Instant) -> Result<()> {
        self.tx = self.scope.begin().await?;
        self.began = Stopwatch::now();
        let is_still_ours = self.tx.lock_church().await?.importing_until == Some(lease);
        ensure!(is_still_ours, unavailable("The import took too long, and was taken back.", "its lease ran out"));
        Ok(())
    }

    pub async fn finish(self) -> Result<()> {
        mark(&self.tx, None).await?;
        self.tx.commit().await
    }
}

pub(super) async fn mark(tx: &Tx, until: Option<Instant>) -> Result<()> {
    let mut church = tx.lock_church().await?;
    church.importing_until = until;
    tx.save(church).await.map(drop)
}
