//! The database: SQLite in the data folder, or PostgreSQL.

pub mod catalog;
mod connection;
mod direct;
mod limit;
pub mod migrate;
mod readers;
mod reading;
mod sharing;
mod statistics;
mod write_ahead_log;

use std::{
    path::{Path, PathBuf},
    str::FromStr,
    sync::{
        Arc, OnceLock,
        atomic::{AtomicU64, Ordering},
    },
    time::Duration,
};

pub use connection::Connection;
pub use connection::runs_statements_on;
pub use reading::Connected;
use sea_orm::{
    ConnectionTrait, DatabaseConnection, DatabaseTransaction, DbBackend, IsolationLevel, SqlxPostgresConnector,
    SqlxSqliteConnector, Statement, TransactionTrait,
};
use sqlx::{
    ConnectOptions, PgConnection,
    pool::PoolOptions,
    postgres::PgConnectOptions,
    sqlite::{SqliteConnectOptions, SqliteJournalMode, SqliteSynchronous},
};

use self::{
    direct::DirectReaders,
    readers::{Readers, Source},
};
use super::error::{Error, Result};

const SQLITE_FILE: &str = "heritage.db";
const SQLITE_READERS: u32 = 4;
/// Long enough to queue behind the largest import.
const SQLITE_WRITE_WAIT: Duration = Duration::from_secs(60);
const POSTGRES_CONNECTIONS: u32 = 8;
const POSTGRES_WAIT: Duration = Duration::from_secs(10);
const UPKEEP_CONNECTIONS: u32 = 2;
const CACHED_STATEMENTS: usize = 250;
/// A connection that has idled for longer is pinged before use, in case the database has restarted.
const TRUSTED_IDLE: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub enum Location {
    Sqlite(PathBuf),
    Postgres(Box<PgConnectOptions>),
}

impl Location {
    pub fn in_folder(data_dir: &Path) -> Self {
        Self::Sqlite(data_dir.join(SQLITE_FILE))
    }
}

impl FromStr for Location {
    type Err = &'static str;

    /// The error never repeats the URL, which may hold a password.
    fn from_str(url: &str) -> Result<Self, Self::Err> {
        let location = match url.split_once(':') {
            Some(("postgres" | "postgresql", _)) => url.parse().ok().map(|options: PgConnectOptions| {
                // PgBouncer refuses a connection that sets this, and no column here holds a float.
                Self::Postgres(Box::new(options.extra_float_digits(None)))
            }),
            Some(("sqlite", _)) if !url.contains("memory") => {
                url.parse::<SqliteConnectOptions>().ok().map(|options| Self::Sqlite(options.get_filename().into()))
            }
            _ => None,
        };
        location.ok_or("must be postgres://user:password@host/database or sqlite://path/to/file")
    }
}

/// Cheap to clone. Writers have a pool of their own, so that a burst of writes starves no reader.
#[derive(Clone)]
pub struct Database(Arc<Pools>);

struct Pools {
    location: Location,
    readers: Readers,
    direct: Option<DirectReaders>,
    writers: DatabaseConnection,
    /// For snapshots, checkpoints and statistics.
    upkeep: DatabaseConnection,
    statements: AtomicU64,
    writer_shares: sharing::WriterShares,
    observer: OnceLock<Observer>,
}

type Observer = Box<dyn Fn(&Statement) + Send + Sync>;

impl Database {
    /// Connects, and brings the schema up to date.
    pub async fn open(location: Location) -> Result<Self> {
        let database = Self::connect(location).await?;
        migrate::run(&database, None).await?;
        if database.backend() == DbBackend::Sqlite {
            statistics::state(&database.0.writers).await?;
        }
        Ok(database)
    }

    pub async fn connect(location: Location) -> Result<Self> {
        let pools = match &location {
            Location::Sqlite(file) => sqlite_pools(file).await,
            Location::Postgres(options) => postgres_pools(options).await,
        };
        let (readers, writers, upkeep) =
            pools.map_err(|cause| Error::unavailable("The database cannot be opened.", cause))?;
        let direct = if let Location::Sqlite(file) = &location { Some(DirectReaders::new(file.clone())) } else { None };
        Ok(Self(Arc::new(Pools {
            location,
            readers,
            direct,
            writers,
            upkeep,
            statements: AtomicU64::new(0),
            writer_shares: Default::default(),
            observer: OnceLock::new(),
        })))
    }

    /// A reading transaction that sees one moment, however long it lasts, and holds up no writer.
    pub async fn snapshot(&self) -> Result<DatabaseTransaction> {
        let isolation = (self.backend() == DbBackend::Postgres).then_some(IsolationLevel::RepeatableRead);
        Ok(self.0.upkeep.begin_with_config(isolation, None).await?)
    }

    pub fn location(&self) -> &Location {
        &self.0.location
    }

    pub fn backend(&self) -> DbBackend {
        self.0.writers.get_database_backend()
    }

    pub fn connection(&self) -> Connection {
        Connection::new(self.clone())
    }

    /// How many SQL statements have run since the start.
    pub fn statements(&self) -> u64 {
        self.0.statements.load(Ordering::Relaxed)
    }

    /// Shows every later statement to `observer`, for tests of query plans. Only the first call counts.
    pub fn observe(&self, observer: impl Fn(&Statement) + Send + Sync + 'static) {
        self.0.observer.get_or_init(|| Box::new(observer));
    }

    fn show(&self, statement: &Statement) {
        if let Some(observer) = self.0.observer.get() {
            observer(statement);
        }
    }

    /// Succeeds if the database answers and has this release's schema.
    pub async fn check_ready(&self) -> Result<()> {
        match heritage_migration::names().count() - migrate::applied(&self.connection()).await?.len() {
            0 => Ok(()),
            count => Err(Error::unavailable(
                "The database is not migrated. Start the server to migrate it.",
                format!("{count} migrations wait"),
            )),
        }
    }

    /// For after a bulk write. PostgreSQL would plan as for the tables' old size until it looked by itself.
    pub async fn refresh_statistics(&self, tables: &'static str) {
        if self.backend() == DbBackend::Postgres
            && let Err(error) = self.0.upkeep.execute_unprepared(&format!("ANALYZE (SKIP_LOCKED) {tables}")).await
        {
            tracing::warn!(%error, "the database's statistics could not be refreshed");
        }
    }

    /// The writer closes last, which folds SQLite's write-ahead log into the main file.
    pub async fn close(&self) -> Result<()> {
        self.0.direct.iter().for_each(DirectReaders::close);
        self.0.readers.close().await;
        self.0.upkeep.close_by_ref().await?;
        Ok(self.0.writers.close_by_ref().await?)
    }
}

fn pool<Engine: sqlx::Database>(size: u32, wait: Duration) -> PoolOptions<Engine> {
    PoolOptions::new().max_connections(size).acquire_timeout(wait).test_before_acquire(false)
}

async fn sqlite_pools(file: &Path) -> sqlx::Result<(Readers, DatabaseConnection, DatabaseConnection)> {
    let options = SqliteConnectOptions::new()
        .filename(file)
        .create_if_missing(true)
        .synchronous(SqliteSynchronous::Full)
        .busy_timeout(SQLITE_WRITE_WAIT)
        .statement_cache_capacity(CACHED_STATEMENTS)
        .disable_statement_logging();
    // Erased records must not linger in free pages.
    let writing = options.clone().journal_mode(SqliteJournalMode::Wal).pragma("secure_delete", "ON");
    let writing = writing.pragma("journal_size_limit", write_ahead_log::RESTING_BYTES.to_string());
    let writer = pool(1, SQLITE_WRITE_WAIT).connect_with(writing).await?;
    let reading = options.pragma("query_only", "ON");
    let upkeep = pool(UPKEEP_CONNECTIONS, SQLITE_WRITE_WAIT).connect_lazy_with(reading.clone());
    let readers = Readers::new(Source::Sqlite(reading.into()), SQLITE_READERS, SQLITE_WRITE_WAIT)?;
    Ok((
        readers,
        SqlxSqliteConnector::from_sqlx_sqlite_pool(writer),
        SqlxSqliteConnector::from_sqlx_sqlite_pool(upkeep),
    ))
}

async fn postgres_pools(options: &PgConnectOptions) -> sqlx::Result<(Readers, DatabaseConnection, DatabaseConnection)> {
    let options = options.clone().statement_cache_capacity(CACHED_STATEMENTS).disable_statement_logging();
    // A pool retries a refused connection until it times out, and then hides the reason.
    sqlx::Connection::close(options.connect().await?).await?;
    let connect = |size| {
        let pool = pool::<sqlx::Postgres>(size, POSTGRES_WAIT)
            .after_connect(|connection, _| Box::pin(set_up_postgres(connection)))
            .before_acquire(|connection, about| {
                Box::pin(async move {
                    Ok(about.idle_for < TRUSTED_IDLE || sqlx::Connection::ping(connection).await.is_ok())
                })
            });
        SqlxPostgresConnector::from_sqlx_postgres_pool(pool.connect_lazy_with(options.clone()))
    };
    let readers = Readers::new(Source::Postgres(options.clone().into()), POSTGRES_CONNECTIONS, POSTGRES_WAIT)?;
    Ok((readers, connect(POSTGRES_CONNECTIONS), connect(UPKEEP_CONNECTIONS)))
}

/// Visibility rules look costly enough to the planner to be compiled, which takes far longer than running them.
async fn set_up_postgres(connection: &mut PgConnection) -> sqlx::Result<()> {
    sqlx::Executor::execute(connection, "SET jit = off").await.map(drop)
}
