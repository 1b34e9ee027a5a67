//! A way to the database that may be inside a transaction.

use std::sync::{
    Arc,
    atomic::{AtomicI32, AtomicU64, Ordering},
};

use parking_lot::Mutex;
use sea_orm::{
    ConnectionTrait, DatabaseTransaction, DbBackend, DbErr, ExecResult, QueryResult, SqliteTransactionMode, Statement,
    TransactionOptions, TransactionTrait,
};
use tokio::sync::{Notify, OwnedMutexGuard, OwnedSemaphorePermit, RwLock, Semaphore};

use super::{Database, limit, sharing::in_time};
use crate::{error::Result, id::ChurchId};

/// Outside a transaction it only reads. A transaction that is dropped uncommitted rolls back.
#[derive(Clone)]
pub struct Connection {
    database: Database,
    /// If set, reads outside a transaction take turns.
    one_reader: Option<Arc<Semaphore>>,
    level: Option<Arc<Level>>,
    commits: Arc<AtomicU64>,
    pub(super) direct_steps: Arc<AtomicI32>,
}

/// A transaction, or a savepoint within its parent.
struct Level {
    stage: RwLock<Stage>,
    parent: Option<Arc<Level>>,
    after_commit: Mutex<Vec<Box<dyn FnOnce() + Send>>>,
    turns: Option<Turns>,
}

/// Makes the savepoints of a transaction follow one another, so that it can be committed between two of them.
struct Turns {
    current: Arc<tokio::sync::Mutex<()>>,
    started: Notify,
    /// Run first on PostgreSQL.
    opening: Option<String>,
}

/// The fields drop in this order, so a transaction has rolled back before its place passes on.
struct Running {
    transaction: DatabaseTransaction,
    _place: Option<OwnedSemaphorePermit>,
    _turn: Option<OwnedMutexGuard<()>>,
}

enum Stage {
    /// Nothing has been written, so no connection is held.
    Waiting,
    Running(Running),
    Over,
}

impl Connection {
    pub(super) fn new(database: Database) -> Self {
        Self { database, one_reader: None, level: None, commits: Arc::default(), direct_steps: Arc::default() }
    }

    pub fn database(&self) -> &Database {
        &self.database
    }

    pub fn is_in_transaction(&self) -> bool {
        self.level.is_some()
    }

    pub fn may_have_written(&self) -> bool {
        self.is_in_transaction() || self.commits() > 0
    }

    /// This connection, keeping to one of the readers at a time.
    pub fn with_one_reader(&self) -> Self {
        Self { one_reader: Some(Arc::new(Semaphore::new(1))), ..self.clone() }
    }

    /// Starts a transaction, or a savepoint inside one.
    pub async fn begin(&self) -> Result<Self> {
        self.begin_for(None).await
    }

    /// As [`Self::begin`], within a church's share of the writers.
    pub async fn begin_for(&self, church: Option<ChurchId>) -> Result<Self> {
        if let Some(level) = &self.level {
            let turn = match &level.turns {
                Some(turns) => Some(turns.current.clone().lock_owned().await),
                None => None,
            };
            let mut stage = level.stage.write().await;
            if let Stage::Waiting = *stage {
                let opening = level.turns.as_ref().and_then(|turns| turns.opening.as_deref());
                *stage = Stage::Running(self.begin_outermost(church, opening).await?);
                level.turns.iter().for_each(|turns| turns.started.notify_one());
            }
            if let Stage::Running(outer) = &*stage {
                let transaction = in_time(self.database.backend(), outer.transaction.begin()).await?;
                let savepoint = Running { transaction, _place: None, _turn: turn };
                return Ok(self.at(Stage::Running(savepoint), Some(level.clone()), None));
            }
        }
        Ok(self.at(Stage::Running(self.begin_outermost(church, None).await?), None, None))
    }

    /// A new outermost transaction that starts only when another begins inside it, so that slow work before the
    /// first write holds no lock.
    pub fn deferred(&self) -> Self {
        self.at(Stage::Waiting, None, None)
    }

    /// As [`Self::deferred`], for a transaction that may be committed while its work goes on. Later transactions then
    /// commit one by one.
    ///
    /// Those with the same `lock` run one at a time, because on PostgreSQL they could lock rows in opposite orders.
    pub fn deferred_in_turns(&self, lock: Option<ChurchId>) -> Self {
        let lock = lock.filter(|_| self.database.backend() == DbBackend::Postgres);
        let opening = lock.map(|church| format!("SELECT pg_advisory_xact_lock(hashtext('heritage {church}'))"));
        self.at(Stage::Waiting, None, Some(Turns { current: Arc::default(), started: Notify::new(), opening }))
    }

    /// Waits until a transaction from [`Self::deferred_in_turns`] holds its locks with no savepoint open.
    pub async fn first_savepoint_ends(&self) {
        match self.level.as_ref().and_then(|level| level.turns.as_ref()) {
            Some(turns) => {
                turns.started.notified().await;
                drop(turns.current.lock().await);
            }
            None => std::future::pending().await,
        }
    }

    pub async fn commit(&self) -> Result<()> {
        let Some(level) = &self.level else { return Ok(()) };
        // Held to the end, so that no other statement goes on as though the commit were done.
        let mut stage = level.stage.write().await;
        if let Stage::Running(running) = std::mem::replace(&mut *stage, Stage::Over) {
            in_time(self.database.backend(), running.transaction.commit()).await?;
            self.commits.fetch_add(1, Ordering::Relaxed);
        }
        let hooks = std::mem::take(&mut *level.after_commit.lock());
        match &level.parent {
            Some(parent) => parent.after_commit.lock().extend(hooks),
            None => hooks.into_iter().for_each(|hook| hook()),
        }
        Ok(())
    }

    pub async fn roll_back(&self) {
        if let Some(level) = &self.level {
            *level.stage.write().await = Stage::Over;
        }
    }

    /// Runs `hook` once the outermost transaction has committed.
    pub fn after_commit(&self, hook: impl FnOnce() + Send + 'static) {
        match &self.level {
            Some(level) => level.after_commit.lock().push(Box::new(hook)),
            None => hook(),
        }
    }

    /// How many transactions and savepoints this connection and its clones have committed.
    pub fn commits(&self) -> u64 {
        self.commits.load(Ordering::Relaxed)
    }

    fn at(&self, stage: Stage, parent: Option<Arc<Level>>, turns: Option<Turns>) -> Self {
        let level = Level { stage: RwLock::new(stage), parent, after_commit: Mutex::default(), turns };
        Self { level: Some(Arc::new(level)), ..self.clone() }
    }

    /// Immediate, because on SQLite a transaction that reads and then writes fails at once if another has written.
    async fn begin_outermost(&self, church: Option<ChurchId>, opening: Option<&str>) -> Result<Running> {
        let pools = &self.database.0;
        let backend = self.database.backend();
        let place = match church {
            Some(church) => Some(pools.writer_shares.take(church, backend).await?),
            None => None,
        };
        let options = TransactionOptions {
            sqlite_transaction_mode: Some(SqliteTransactionMode::Immediate),
            ..Default::default()
        };
        let transaction = in_time(backend, pools.writers.begin_with_options(options)).await?;
        if let Some(opening) = opening {
            in_time(backend, transaction.execute_unprepared(opening)).await?;
        }
        Ok(Running { transaction, _place: place, _turn: None })
    }

    async fn read(&self, statement: Statement) -> Result<Vec<QueryResult>, DbErr> {
        let _turn = match &self.one_reader {
            Some(reader) => reader.acquire().await.ok(),
            None => None,
        };
        self.database.0.readers.rows(statement).await
    }
}

/// Counts a statement, and runs it in the transaction if one is running. Otherwise the caller goes on.
macro_rules! try_in_transaction {
    ($self:ident.$method:ident($argument:ident)) => {
        $self.database.0.statements.fetch_add(1, Ordering::Relaxed);
        if let Some(level) = &$self.level
            && let Stage::Running(running) = &*level.stage.read().await
        {
            return in_time($self.database.backend(), running.transaction.$method($argument)).await;
        }
    };
}

#[async_trait::async_trait]
impl ConnectionTrait for Connection {
    fn get_database_backend(&self) -> DbBackend {
        self.database.backend()
    }

    async fn execute_raw(&self, statement: Statement) -> Result<ExecResult, DbErr> {
        self.database.show(&statement);
        try_in_transaction!(self.execute_raw(statement));
        self.database.0.upkeep.execute_raw(statement).await
    }

    async fn execute_unprepared(&self, sql: &str) -> Result<ExecResult, DbErr> {
        try_in_transaction!(self.execute_unprepared(sql));
        self.database.0.upkeep.execute_unprepared(sql).await
    }

    async fn query_one_raw(&self, statement: Statement) -> Result<Option<QueryResult>, DbErr> {
        let statement = limit::spelled_out(statement);
        self.database.show(&statement);
        try_in_transaction!(self.query_one_raw(statement));
        Ok(self.read(statement).await?.into_iter().next())
    }

    async fn query_all_raw(&self, statement: Statement) -> Result<Vec<QueryResult>, DbErr> {
        let statement = limit::spelled_out(statement);
        self.database.show(&statement);
        try_in_transaction!(self.query_all_raw(statement));
        self.read(statement).await
    }
}

/// Lets SeaORM run statements on handles that have a `connection()`.
///
/// It spells out what `async_trait` would, which saves a box for each statement and the compiler much work.
#[macro_export]
macro_rules! runs_statements_on {
    (@forward $method:ident$(<$text:lifetime>)?($argument:ty) -> $outcome:ty) => {
        fn $method<'this, $($text,)? 'future>(
            &'this self,
            statement: $argument,
        ) -> futures_util::future::BoxFuture<'future, Result<$outcome, sea_orm::DbErr>>
        where
            'this: 'future,
            $($text: 'future,)?
        {
            self.connection().$method(statement)
        }
    };
    ($($handle:ty),+) => {$(
        impl $crate::db::Connected for $handle {
            fn as_connection(&self) -> &$crate::db::Connection {
                self.connection()
            }
        }

        impl sea_orm::ConnectionTrait for $handle {
            fn get_database_backend(&self) -> sea_orm::DbBackend {
                self.connection().get_database_backend()
            }

            runs_statements_on!(@forward execute_raw(sea_orm::Statement) -> sea_orm::ExecResult);
            runs_statements_on!(@forward execute_unprepared<'sql>(&'sql str) -> sea_orm::ExecResult);
            runs_statements_on!(@forward query_one_raw(sea_orm::Statement) -> Option<sea_orm::QueryResult>);
            runs_statements_on!(@forward query_all_raw(sea_orm::Statement) -> Vec<sea_orm::QueryResult>);
        }
    )+};
}
pub use runs_statements_on;
