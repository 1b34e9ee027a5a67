//! Long work in short transactions.
//!
//! SQLite has one writer for every church, so an import gives it up every few hundredths of a second. Until the last
//! slice, its own church is marked as importing, and that church's requests wait: see `wait_for_end`. On PostgreSQL
//! nobody else needs the connection, and the whole is one transaction.

use std::time::{Duration, Instant as Stopwatch};

use sea_orm::{ConnectionTrait, DbBackend};

use crate::domain::prelude::*;

const SLICE: Duration = Duration::from_millis(50);
/// A server in another process finds the lock free only by trying again.
const PAUSE: Duration = Duration::from_millis(10);
/// Work of fewer rows than this is never divided.
const MIN_ROWS: usize = 1_000;
/// If the mark is not renewed for this long, the server that set it has stopped.
const LEASE: SignedDuration = SignedDuration::from_secs(15);

pub(super) struct Slices {
    scope: Scope,
    pub tx: Tx,
    began: Stopwatch,
    rows: usize,
}

impl Slices {
    /// `None` while other work in this church is between two slices.
    pub async fn begin(scope: &Scope) -> Result<Option<Self>> {
        let tx = scope.begin().await?;
        let is_taken = tx.lock_church().await?.importing_until.is_some_and(|until| until > tx.now());
        Ok((!is_taken).then(|| Self { scope: scope.clone(), tx, began: Stopwatch::now(), rows: 0 }))
    }

    /// Counts `rows` as done, and lets others write if it is their turn.
    pub async fn pause(&mut self, rows: usize) -> Result<()> {
        self.rows += rows;
        let can_yield =
            self.tx.get_database_backend() == DbBackend::Sqlite && !self.scope.connection().is_in_transaction();
        if !can_yield || self.rows < MIN_ROWS || self.began.elapsed() < SLICE {
            return Ok(());
        }
        let lease = Some(self.tx.now() + LEASE);
        mark(&self.tx, lease).await?;
        self.tx.connection().commit().await?;
        tokio::time::sleep(PAUSE).await;
        self.tx = self.scope.begin().await?;
        self.began = Stopwatch::now();
        let is_still_ours = self.tx.lock_church().await?.importing_until == lease;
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
