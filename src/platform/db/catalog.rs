//! The tables and columns, as the database itself lists them.

use sea_orm::{ConnectionTrait, DbBackend, Statement};
use serde::{Deserialize, Serialize};

use crate::error::Result;

pub(super) const MIGRATIONS_TABLE: &str = "seaql_migrations";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Table {
    pub name: String,
    pub columns: Vec<Column>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Column {
    pub name: String,
    /// In lower case, as the migrations declare it: `uuid`, `text`, `bigint`, `integer`, `boolean`, `jsonb`.
    pub sql_type: String,
}

const SQLITE_COLUMNS: &str = "
    SELECT t.name, c.name, lower(c.type) FROM sqlite_schema t, pragma_table_info(t.name) c
    WHERE t.type = 'table' AND t.name NOT LIKE 'sqlite%' AND t.name NOT LIKE 'member_trigrams%'
    ORDER BY t.rowid, c.cid";

const POSTGRES_COLUMNS: &str = "
    SELECT t.relname::text, c.attname::text, format_type(c.atttypid, NULL)
    FROM pg_class t JOIN pg_attribute c ON c.attrelid = t.oid
    WHERE t.relkind = 'r' AND t.relnamespace = current_schema()::regnamespace AND c.attnum > 0 AND NOT c.attisdropped
    ORDER BY t.oid, c.attnum";

/// The tables that hold data, in the order in which they were made.
pub async fn tables(connection: &impl ConnectionTrait) -> Result<Vec<Table>> {
    let backend = connection.get_database_backend();
    let query = if backend == DbBackend::Sqlite { SQLITE_COLUMNS } else { POSTGRES_COLUMNS };
    let mut tables: Vec<Table> = Vec::new();
    for row in connection.query_all_raw(Statement::from_string(backend, query)).await? {
        let name: String = row.try_get_by_index(0)?;
        let column = Column { name: row.try_get_by_index(1)?, sql_type: row.try_get_by_index(2)? };
        match tables.last_mut() {
            Some(table) if table.name == name => table.columns.push(column),
            _ => tables.push(Table { name, columns: vec![column] }),
        }
    }
    tables.retain(|table| table.name != MIGRATIONS_TABLE);
    Ok(tables)
}

/// A foreign key: `column` of `table` holds the id of a row of `target`.
pub struct Reference {
    pub table: String,
    pub column: String,
    pub target: String,
}

const SQLITE_REFERENCES: &str = r#"
    SELECT t.name, k."from", k."table" FROM sqlite_schema t, pragma_foreign_key_list(t.name) k
    WHERE t.type = 'table' AND k."to" = 'id'"#;

const POSTGRES_REFERENCES: &str = "
    SELECT t.relname::text, a.attname::text, target.relname::text
    FROM pg_constraint k CROSS JOIN LATERAL unnest(k.conkey, k.confkey) AS pair (own, other)
    JOIN pg_class t ON t.oid = k.conrelid JOIN pg_class target ON target.oid = k.confrelid
    JOIN pg_attribute a ON a.attrelid = k.conrelid AND a.attnum = pair.own
    JOIN pg_attribute b ON b.attrelid = k.confrelid AND b.attnum = pair.other
    WHERE k.contype = 'f' AND k.connamespace = current_schema()::regnamespace AND b.attname = 'id'";

pub async fn references(connection: &impl ConnectionTrait) -> Result<Vec<Reference>> {
    let backend = connection.get_database_backend();
    let query = if backend == DbBackend::Sqlite { SQLITE_REFERENCES } else { POSTGRES_REFERENCES };
    let mut references = Vec::new();
    for row in connection.query_all_raw(Statement::from_string(backend, query)).await? {
        let name = |index: usize| row.try_get_by_index::<String>(index);
        references.push(Reference { table: name(0)?, column: name(1)?, target: name(2)? });
    }
    Ok(references)
}

pub(super) async fn has_table(connection: &impl ConnectionTrait, name: &str) -> Result<bool> {
    let backend = connection.get_database_backend();
    let query = match backend {
        DbBackend::Sqlite => "SELECT 1 FROM sqlite_schema WHERE name = ?",
        _ => "SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename = $1",
    };
    Ok(connection.query_one_raw(Statement::from_sql_and_values(backend, query, [name.into()])).await?.is_some())
}
