//! Connections for single reads. sqlx's pool pings a connection whenever it comes back, which doubles the round trips.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    time::Duration,
};

use deadpool::managed::{Manager, Metrics, Pool, PoolError, QueueMode, RecycleError, RecycleResult};
use sea_orm::{DbErr, QueryResult, RuntimeErr, Statement, Values};
use sea_query_sqlx::SqlxValues;
use sqlx::{
    AssertSqlSafe, ConnectOptions, Connection, PgConnection, SqliteConnection, postgres::PgConnectOptions,
    sqlite::SqliteConnectOptions,
};
use tokio::time::timeout;

use super::{TRUSTED_IDLE, set_up_postgres};

/// A PostgreSQL session only ever grows, so it is replaced after this long.
const LIFETIME: Duration = Duration::from_secs(30 * 60);
/// Past this, the database is taken to have hung.
const MAX_READ_TIME: Duration = Duration::from_secs(60);
const STEPS_BETWEEN_CHECKS: i32 = 10_000;

pub(super) struct Readers {
    pool: Pool<Source>,
    patience: Duration,
}

pub(super) enum Source {
    Sqlite(Box<SqliteConnectOptions>),
    Postgres(Box<PgConnectOptions>),
}

pub(super) struct Reader {
    link: Link,
    /// Its last statement failed or was abandoned.
    is_in_doubt: bool,
    /// Tells SQLite to stop a statement whose caller has gone.
    is_abandoned: Arc<AtomicBool>,
}

/// Abandons a reader's statement when dropped, unless it is [`Self::done`].
struct Waiting(Option<Arc<AtomicBool>>);

impl Waiting {
    fn done(mut self) {
        self.0 = None;
    }
}

impl Drop for Waiting {
    fn drop(&mut self) {
        self.0.iter().for_each(|is_abandoned| is_abandoned.store(true, Relaxed));
    }
}

enum Link {
    Sqlite(SqliteConnection),
    Postgres(PgConnection),
}

impl Readers {
    pub fn new(source: Source, size: u32, patience: Duration) -> sqlx::Result<Self> {
        // The connection that was used last has the statements prepared and the pages cached.
        let pool = Pool::builder(source).max_size(size as usize).queue_mode(QueueMode::Lifo).build();
        Ok(Self { pool: pool.map_err(|error| sqlx::Error::Configuration(error.into()))?, patience })
    }

    pub async fn rows(&self, statement: Statement) -> Result<Vec<QueryResult>, DbErr> {
        let unreachable = |error: sqlx::Error| DbErr::Conn(RuntimeErr::SqlxError(error.into()));
        let mut reader = match timeout(self.patience, self.pool.get()).await {
            Ok(Ok(reader)) => reader,
            Ok(Err(PoolError::Backend(error))) => return Err(unreachable(error)),
            Ok(Err(_)) => return Err(unreachable(sqlx::Error::PoolClosed)),
            Err(_) => return Err(unreachable(sqlx::Error::PoolTimedOut)),
        };
        reader.is_in_doubt = true;
        reader.is_abandoned.store(false, Relaxed);
        let waiting = Waiting(Some(reader.is_abandoned.clone()));
        let rows = timeout(MAX_READ_TIME, reader.link.rows(statement)).await.inspect(|_| waiting.done());
        let rows = rows.unwrap_or_else(|late| Err(sqlx::Error::Io(late.into())));
        reader.is_in_doubt = rows.is_err();
        rows.map_err(|error| DbErr::Query(RuntimeErr::SqlxError(error.into())))
    }

    pub async fn close(&self) {
        let idle = self.pool.retain(|_, _| false).removed;
        self.pool.close();
        for reader in idle {
            match reader.link {
                Link::Sqlite(connection) => connection.close().await.ok(),
                Link::Postgres(connection) => connection.close().await.ok(),
            };
        }
    }
}

impl Manager for Source {
    type Type = Reader;
    type Error = sqlx::Error;

    async fn create(&self) -> sqlx::Result<Reader> {
        let is_abandoned = Arc::<AtomicBool>::default();
        let link = match self {
            Self::Sqlite(options) => {
                let mut connection = options.connect().await?;
                let is_abandoned = is_abandoned.clone();
                connection
                    .lock_handle()
                    .await?
                    .set_progress_handler(STEPS_BETWEEN_CHECKS, move || !is_abandoned.load(Relaxed));
                Link::Sqlite(connection)
            }
            Self::Postgres(options) => {
                let mut connection = options.connect().await?;
                set_up_postgres(&mut connection).await?;
                Link::Postgres(connection)
            }
        };
        Ok(Reader { link, is_in_doubt: false, is_abandoned })
    }

    async fn recycle(&self, reader: &mut Reader, metrics: &Metrics) -> RecycleResult<sqlx::Error> {
        let is_trusted = !reader.is_in_doubt && metrics.last_used() < TRUSTED_IDLE;
        match &mut reader.link {
            Link::Postgres(_) if metrics.age() > LIFETIME => Err(RecycleError::message("it is old")),
            _ if is_trusted => Ok(()),
            Link::Sqlite(connection) => Ok(connection.ping().await?),
            Link::Postgres(connection) => Ok(connection.ping().await?),
        }
    }
}

impl Link {
    async fn rows(&mut self, Statement { sql, values, .. }: Statement) -> sqlx::Result<Vec<QueryResult>> {
        let values = SqlxValues(values.unwrap_or(Values(Vec::new())));
        Ok(match self {
            Self::Sqlite(connection) => {
                let rows = sqlx::query_with(AssertSqlSafe(sql), values).fetch_all(connection).await?;
                rows.into_iter().map(QueryResult::from).collect()
            }
            Self::Postgres(connection) => {
                // No one plan suits both a rare word and a common one, so a search is planned each time.
                let keeps_plan = !sql.contains(" LIKE ");
                let query = sqlx::query_with(AssertSqlSafe(sql), values).persistent(keeps_plan);
                query.fetch_all(connection).await?.into_iter().map(QueryResult::from).collect()
            }
        })
    }
}
