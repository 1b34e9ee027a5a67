//! A table as lines of JSON, and back.

use std::io::{BufRead, Write};

use sea_orm::{
    ConnectionTrait, ExprTrait, Order, QueryResult, Value,
    sea_query::{Expr, Query},
};
use serde_json::{Value as Json, from_value, json};
use uuid::Uuid;

use crate::{
    db::catalog::{Column, Table},
    error::{Error, Result},
};

/// Few enough that the widest table stays within both engines' limit on bound values.
const AT_ONCE: usize = 200;

/// Writes the rows in the order of the first column, which is every table's key. Returns their number.
pub async fn dump(connection: &impl ConnectionTrait, table: &Table, mut out: impl Write) -> Result<u64> {
    let key = table.columns.first().ok_or_else(|| Error::internal("a table has no columns"))?;
    let mut count = 0;
    let mut last = None;
    loop {
        let mut query = Query::select();
        query
            .columns(names(table))
            .from(table.name.clone())
            .order_by(key.name.clone(), Order::Asc)
            .limit(AT_ONCE as u64);
        query.and_where_option(last.take().map(|last: Value| Expr::col(key.name.clone()).gt(last)));
        for row in connection.query_all(&query).await? {
            let cells = table.columns.iter().map(|column| read(&row, column)).collect::<Result<Vec<_>>>()?;
            writeln!(out, "{}", serde_json::to_string(&cells)?)?;
            last = cells.into_iter().next().map(|cell| bind(cell, key)).transpose()?;
            count += 1;
        }
        if last.is_none() {
            out.flush()?;
            return Ok(count);
        }
    }
}

pub async fn load(connection: &impl ConnectionTrait, table: &Table, input: impl BufRead) -> Result<u64> {
    let mut lines = input.lines().peekable();
    let mut count = 0;
    while lines.peek().is_some() {
        let mut insert = Query::insert();
        insert.into_table(table.name.clone()).columns(names(table));
        for line in lines.by_ref().take(AT_ONCE) {
            let cells = serde_json::from_str::<Vec<Json>>(&line?)?.into_iter().zip(&table.columns);
            let values = cells.map(|(cell, column)| bind(cell, column).map(Expr::from)).collect::<Result<Vec<_>>>()?;
            insert.values(values).map_err(Error::internal)?;
            count += 1;
        }
        connection.execute(&insert).await?;
    }
    Ok(count)
}

fn names(table: &Table) -> Vec<String> {
    table.columns.iter().map(|column| column.name.clone()).collect()
}

/// A cell as JSON.
pub fn read(row: &QueryResult, column: &Column) -> Result<Json> {
    let name = column.name.as_str();
    Ok(match column.sql_type.as_str() {
        "uuid" => json!(row.try_get_by::<Option<Uuid>, _>(name)?),
        "text" => json!(row.try_get_by::<Option<String>, _>(name)?),
        "bigint" => json!(row.try_get_by::<Option<i64>, _>(name)?),
        "integer" => json!(row.try_get_by::<Option<i32>, _>(name)?),
        "boolean" => json!(row.try_get_by::<Option<bool>, _>(name)?),
        // As text, which keeps JSON's null apart from SQL's.
        "jsonb" => json!(row.try_get_by::<Option<Json>, _>(name)?.map(|value| value.to_string())),
        _ => return Err(unknown_type(column)),
    })
}

/// What [`read`] gave, as a value for its column.
pub fn bind(cell: Json, column: &Column) -> Result<Value> {
    Ok(match column.sql_type.as_str() {
        "uuid" => from_value::<Option<Uuid>>(cell)?.into(),
        "text" => from_value::<Option<String>>(cell)?.into(),
        "bigint" => from_value::<Option<i64>>(cell)?.into(),
        "integer" => from_value::<Option<i32>>(cell)?.into(),
        "boolean" => from_value::<Option<bool>>(cell)?.into(),
        "jsonb" => from_value::<Option<String>>(cell)?.map(|text| text.parse::<Json>()).transpose()?.into(),
        _ => return Err(unknown_type(column)),
    })
}

fn unknown_type(column: &Column) -> Error {
    Error::internal(format!("a backup cannot hold the column {} of type {}", column.name, column.sql_type))
}
