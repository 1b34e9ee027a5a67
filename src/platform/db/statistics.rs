//! Tells SQLite's planner how a church's data is shaped.
//!
//! With no statistics it takes an index's first column to leave ten rows. Here that column is the church, so reading a
//! church's whole history looks cheap. Measuring does not mend that: a full `ANALYZE` holds the write lock for seconds,
//! a sampled one still takes a church for a few hundred rows, and open connections see neither. So the figures are
//! stated, for a large and old church. They cannot go stale, and a plan in a test is the plan in production.

use sea_orm::{ConnectionTrait, DatabaseConnection, DbBackend, Statement, TransactionTrait};

use super::catalog;
use crate::error::Result;

const TABLE_ROWS: u64 = 10_000_000;
/// What an id or a name leaves of a church's rows.
const FEW_ROWS: u64 = 10;
/// Text columns with a handful of values.
const STATES: [&str; 7] = ["channel", "entity_type", "kind", "role", "source", "stage", "status"];
/// Columns in which many rows share each of many values.
const SHARED: [&str; 5] = ["action", "announcement_id", "campus_id", "event_id", "occurrence_date"];

/// Each column of each index of the churches' tables, in order.
const INDEXED_COLUMNS: &str = "
    SELECT t.name, i.name, i.\"unique\", coalesce(k.name, ''), coalesce(lower(c.type), '')
    FROM sqlite_schema t JOIN pragma_index_list(t.name) i JOIN pragma_index_info(i.name) k
    LEFT JOIN pragma_table_info(t.name) c ON c.name = k.name
    WHERE t.type = 'table' AND t.sql LIKE 'CREATE TABLE%church_id%' ORDER BY i.name, k.seqno";

/// A row of `sqlite_stat1`: the table, the index, and how many rows are left after each of its columns.
type Statistic = (String, String, String);

/// Covers every index that is there now. It writes only if one has come or gone, or an `ANALYZE` was run by hand.
pub(super) async fn state(writer: &DatabaseConnection) -> Result<()> {
    let wanted = estimates(writer).await?;
    if stored(writer).await? == wanted {
        return Ok(());
    }
    // This makes the statistics' tables if they are missing, and at the end has the connection read them again.
    const LOAD: &str = "ANALYZE sqlite_schema";
    writer.execute_unprepared(LOAD).await?;
    let transaction = writer.begin().await?;
    transaction.execute_unprepared("DELETE FROM sqlite_stat1; DROP TABLE IF EXISTS sqlite_stat4").await?;
    for (table, index, rows) in wanted {
        let insert = "INSERT INTO sqlite_stat1 (tbl, idx, stat) VALUES (?, ?, ?)";
        let values = [table.into(), index.into(), rows.into()];
        transaction.execute_raw(Statement::from_sql_and_values(DbBackend::Sqlite, insert, values)).await?;
    }
    transaction.commit().await?;
    writer.execute_unprepared(LOAD).await?;
    Ok(())
}

async fn stored(connection: &DatabaseConnection) -> Result<Vec<Statistic>> {
    if !catalog::has_table(connection, "sqlite_stat1").await? {
        return Ok(Vec::new());
    }
    let query = "SELECT tbl, coalesce(idx, ''), stat FROM sqlite_stat1 ORDER BY idx";
    let rows = connection.query_all_raw(Statement::from_string(DbBackend::Sqlite, query)).await?;
    rows.iter().map(|row| Ok(row.try_get_many_by_index()?)).collect()
}

async fn estimates(connection: &DatabaseConnection) -> Result<Vec<Statistic>> {
    let mut columns: Vec<(String, String, bool, String, String)> = Vec::new();
    for row in connection.query_all_raw(Statement::from_string(DbBackend::Sqlite, INDEXED_COLUMNS)).await? {
        columns.push(row.try_get_many_by_index()?);
    }
    let mut statistics = Vec::new();
    for of_index in columns.chunk_by(|one, next| one.1 == next.1) {
        let mut rows = TABLE_ROWS;
        let mut figures = rows.to_string();
        for (place, (_, _, is_unique, column, sql_type)) in of_index.iter().enumerate() {
            rows = if *is_unique && place + 1 == of_index.len() { 1 } else { rows_left(rows, column, sql_type) };
            figures += &format!(" {rows}");
        }
        // Stepping through every value of a first column would cost more with each church.
        figures += " noskipscan";
        statistics.extend(of_index.first().map(|(table, index, ..)| (table.clone(), index.clone(), figures)));
    }
    Ok(statistics)
}

/// How many of `rows` have any one value in the column.
fn rows_left(rows: u64, column: &str, sql_type: &str) -> u64 {
    let left = match column {
        "id" => 1,
        "church_id" => rows / 10,
        // Most rows may have the value, so such a column is never worth the sort that a list would then need.
        _ if STATES.contains(&column) || matches!(sql_type, "boolean" | "integer") => rows * 9 / 10,
        // A time is compared as a range, which SQLite sizes by itself, or with null, which most rows may have.
        _ if column.ends_with("_at") => rows * 9 / 10,
        _ if SHARED.contains(&column) => rows / 100,
        _ => (rows / 2).min(FEW_ROWS),
    };
    left.max(1)
}
