//! Keeps SQLite's write-ahead log small. SQLite starts it afresh only at a moment when nobody reads from it, and
//! reports that overlap leave no such moment.

use std::{path::Path, time::Duration};

use sqlx::{ConnectOptions, Connection, sqlite::SqliteConnectOptions};

use super::{Database, Location};

/// What the log is cut back to whenever it starts afresh.
pub(super) const RESTING_BYTES: u64 = 8 << 20;
const MAX_BYTES: u64 = 32 << 20;
/// Writes wait while a checkpoint waits for readers, so it soon gives up.
const WAIT_FOR_READERS: Duration = Duration::from_millis(200);
const RETRY_AFTER: Duration = Duration::from_secs(2);
/// Ten minutes' worth, which outlasts a backup.
const MAX_TRIES: usize = 300;

impl Database {
    /// Tries once to empty the log, if it has grown large.
    pub async fn trim_log(&self) {
        let Location::Sqlite(file) = self.location() else { return };
        let mut log = file.clone().into_os_string();
        log.push("-wal");
        if tokio::fs::metadata(log).await.is_ok_and(|log| log.len() > MAX_BYTES) {
            is_settled(checkpoint(file).await);
        }
    }

    /// Empties the log as soon as readers allow, so that the old pages in it are gone.
    pub async fn empty_log(&self) {
        let Location::Sqlite(file) = self.location() else { return };
        for _ in 0..MAX_TRIES {
            if is_settled(checkpoint(file).await) {
                return;
            }
            tokio::time::sleep(RETRY_AFTER).await;
        }
        tracing::warn!("the write-ahead log was not emptied, because a reader stayed in it");
    }
}

/// Whether there is no point in trying again.
fn is_settled(emptied: sqlx::Result<bool>) -> bool {
    emptied.inspect_err(|error| tracing::warn!(%error, "the write-ahead log could not be emptied")).unwrap_or(true)
}

/// Whether the log is now empty.
async fn checkpoint(file: &Path) -> sqlx::Result<bool> {
    let options = SqliteConnectOptions::new().filename(file).busy_timeout(WAIT_FOR_READERS).disable_statement_logging();
    let mut connection = options.connect().await?;
    // The bulk of the copying holds up nobody.
    sqlx::query("PRAGMA wal_checkpoint(PASSIVE)").execute(&mut connection).await?;
    let was_busy: bool = sqlx::query_scalar("PRAGMA wal_checkpoint(TRUNCATE)").fetch_one(&mut connection).await?;
    connection.close().await?;
    Ok(!was_busy)
}
