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
use tokio::sync::RwLock;

use super::{Database, limit};
use crate::error::Result;

/// Outside a transaction it only reads. A transaction that is dropped uncommitted rolls back.
#[derive(Clone)]
pub struct Connection {
    database: Database,
    level: Option<Arc<Level>>,
    commits: Arc<AtomicU64>,
    pub(super) direct_steps: Arc<AtomicI32>,
}

/// A transaction, or a savepoint within its parent.
struct Level {
    stage: RwLock<Stage>,
    parent: Option<Arc<Level>>,
    after_commit: Mutex<Vec<Box<dyn FnOnce() + Send>>>,
}

enum Stage {
    /// Nothing has been written, so no connection is held.
    Waiting,
    Running(DatabaseTransaction),
    Over,
}

impl Connection {
    pub(super) fn new(database: Database) -> Self {
        Self { database, level: None, commits: Arc::default(), direct_steps: Arc::default() }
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

    /// Starts a transaction, or a savepoint inside one.
    pub async fn begin(&self) -> Result<Self> {
        if let Some(level) = &self.level {
            let mut stage = level.stage.write().await;
            if let Stage::Waiting = *stage {
                *stage = Stage::Running(self.begin_outermost().await?);
            }
            if let Stage::Running(outer) = &*stage {
                return Ok(self.at(Stage::Running(outer.begin().await?), Some(level.clone())));
            }
        }
        Ok(self.at(Stage::Running(self.begin_outermost().await?), None))
    }

    /// A new outermost transaction that starts only when another begins inside it, so that slow work before the
    /// first write holds no lock.
    pub fn deferred(&self) -> Self {
        self.at(Stage::Waiting, None)
    }

    pub async fn commit(&self) -> Result<()> {
        let Some(level) = &self.level else { return Ok(()) };
        if let Some(transaction) = level.end().await {
            transaction.commit().await?;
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
            drop(level.end().await);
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

    fn at(&self, stage: Stage, parent: Option<Arc<Level>>) -> Self {
        let level = Level { stage: RwLock::new(stage), parent, after_commit: Mutex::default() };
        Self { level: Some(Arc::new(level)), ..self.clone() }
    }

    /// Immediate, because on SQLite a transaction that reads and then writes fails at once if another has written.
    async fn begin_outermost(&self) -> Result<DatabaseTransaction> {
        let options = TransactionOptions {
            sqlite_transaction_mode: Some(SqliteTransactionMode::Immediate),
            ..Default::default()
        };
        Ok(self.database.0.writers.begin_with_options(options).await?)
    }
}

impl Level {
    async fn end(&self) -> Option<DatabaseTransaction> {
        match std::mem::replace(&mut *self.stage.write().await, Stage::Over) {
            Stage::Running(transaction) => Some(transaction),
            Stage::Waiting | Stage::Over => None,
        }
    }
}

/// Counts a statement, and runs it in the transaction if one is running. Otherwise the caller goes on.
macro_rules! try_in_transaction {
    ($self:ident.$method:ident($argument:ident)) => {
        $self.database.0.statements.fetch_add(1, Ordering::Relaxed);
        if let Some(level) = &$self.level
            && let Stage::Running(transaction) = &*level.stage.read().await
        {
            return transaction.$method($argument).await;
        }
    };
}

#[async_trait::async_trait]
impl ConnectionTrait for Connection {
    fn get_database_backend(&self) -> DbBackend {
        self.database.backend()
    }

    async fn execute_raw(&self, statement: Statement) -> Result<ExecResult, DbErr> {
        try_in_transaction!(self.execute_raw(statement));
        self.database.0.upkeep.execute_raw(statement).await
    }

    async fn execute_unprepared(&self, sql: &str) -> Result<ExecResult, DbErr> {
        try_in_transaction!(self.execute_unprepared(sql));
        self.database.0.upkeep.execute_unprepared(sql).await
    }

    async fn query_one_raw(&self, statement: Statement) -> Result<Option<QueryResult>, DbErr> {
        let statement = limit::spelled_out(statement);
        try_in_transaction!(self.query_one_raw(statement));
        Ok(self.database.0.readers.rows(statement).await?.into_iter().next())
    }

    async fn query_all_raw(&self, statement: Statement) -> Result<Vec<QueryResult>, DbErr> {
        let statement = limit::spelled_out(statement);
        try_in_transaction!(self.query_all_raw(statement));
        self.database.0.readers.rows(statement).await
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
