//! Brings the schema up to date: all of it or none, by one process at a time, after a copy on SQLite.

use std::path::Path;

use heritage_migration::{SCRIPTS, Script};
use sea_orm::{ConnectionTrait, DbBackend, SqliteTransactionMode, Statement, TransactionOptions, TransactionTrait};

use super::{Database, Location, catalog};
use crate::{
    clock::Clock,
    error::{Error, Result},
};

/// Runs every migration, or only the first `up_to`.
pub async fn run(database: &Database, up_to: Option<usize>) -> Result<()> {
    let writers = &database.0.writers;
    let applied = applied(writers).await?.len();
    if applied >= up_to.unwrap_or_else(|| heritage_migration::names().count()) {
        return Ok(());
    }
    if let Location::Sqlite(file) = database.location()
        && applied > 0
    {
        keep_copy(writers, file, applied).await?;
    }

    let options =
        TransactionOptions { sqlite_transaction_mode: Some(SqliteTransactionMode::Immediate), ..Default::default() };
    let transaction = writers.begin_with_options(options).await?;
    if database.backend() == DbBackend::Postgres {
        transaction
            .execute_unprepared("SELECT pg_advisory_xact_lock(hashtext('heritage ' || current_schema()))")
            .await?;
    }
    let ledger = "(version VARCHAR NOT NULL PRIMARY KEY, applied_at BIGINT NOT NULL)";
    transaction
        .execute_unprepared(&format!("CREATE TABLE IF NOT EXISTS {} {ledger}", catalog::MIGRATIONS_TABLE))
        .await?;
    // Another process may have migrated while this one waited for the lock.
    let done = self::applied(&transaction).await?;
    for script in SCRIPTS.iter().take(up_to.unwrap_or(usize::MAX)) {
        if !done.iter().any(|name| name == script.name) {
            apply(&transaction, *script).await?;
        }
    }
    Ok(transaction.commit().await?)
}

async fn apply(connection: &impl ConnectionTrait, script: Script) -> Result<()> {
    let backend = connection.get_database_backend();
    let sql = if backend == DbBackend::Sqlite { script.for_sqlite() } else { script.for_postgres() };
    connection.execute_unprepared(&sql).await?;
    let entry = format!("INSERT INTO {} (version, applied_at) VALUES ($1, $2)", catalog::MIGRATIONS_TABLE);
    let values = [script.name.into(), Clock::default().now().as_second().into()];
    connection.execute_raw(Statement::from_sql_and_values(backend, entry, values)).await?;
    Ok(())
}

/// The migrations that have run. A database that a newer release has migrated is an error.
pub async fn applied(connection: &impl ConnectionTrait) -> Result<Vec<String>> {
    let mut applied = Vec::new();
    if catalog::has_table(connection, catalog::MIGRATIONS_TABLE).await? {
        let query = format!("SELECT version FROM {} ORDER BY version", catalog::MIGRATIONS_TABLE);
        for row in connection.query_all_raw(Statement::from_string(connection.get_database_backend(), query)).await? {
            applied.push(row.try_get_by_index::<String>(0)?);
        }
    }
    match applied.iter().find(|name| !heritage_migration::names().any(|known| known == *name)) {
        Some(unknown) => Err(Error::unavailable(
            "This database belongs to a newer release of Heritage Hub. Run that release or a later one.",
            format!("migration {unknown} is unknown here"),
        )),
        None => Ok(applied),
    }
}

async fn keep_copy(connection: &impl ConnectionTrait, file: &Path, applied: usize) -> Result<()> {
    let copy = file.with_extension(format!("before-migration-{:04}.db", applied + 1));
    let unfinished = file.with_extension(format!("{}.partial", uuid::Uuid::now_v7()));
    let target = unfinished.to_string_lossy().into_owned();
    connection.execute_raw(Statement::from_sql_and_values(DbBackend::Sqlite, "VACUUM INTO ?", [target.into()])).await?;
    tokio::fs::rename(&unfinished, &copy).await?;
    tracing::info!(copy = %copy.display(), "kept a copy of the database before migrating it");
    Ok(())
}
