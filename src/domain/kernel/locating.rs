//! Finding which table holds an id. Ids are unique across tables, and say nothing of their type.

use sea_orm::{ConnectionTrait, Statement, Value};

use crate::domain::prelude::*;

#[derive(Clone, Copy)]
pub struct Table {
    pub name: &'static str,
    pub church_column: &'static str,
}

/// Those of the ids that the church has, under the index of their table. Whether the viewer may see them is still open.
pub async fn locate(scope: &Scope, tables: &[Table], mut ids: Vec<AnyId>) -> Result<HashMap<usize, Vec<AnyId>>> {
    // Each length of list is one more cached statement.
    ids.resize(ids.len().next_power_of_two(), AnyId::NONE);
    let places = (2..ids.len() + 2).map(|place| format!("${place}")).collect::<Vec<_>>().join(", ");
    let selects = tables.iter().enumerate().map(|(index, Table { name, church_column })| {
        format!(r#"SELECT CAST({index} AS BIGINT), id FROM "{name}" WHERE {church_column} = $1 AND id IN ({places})"#)
    });
    let query = selects.collect::<Vec<_>>().join(" UNION ALL ");
    let values: Vec<Value> = [scope.church_id().any()].into_iter().chain(ids).map(Value::from).collect();
    let mut found: HashMap<usize, Vec<AnyId>> = HashMap::new();
    for row in scope.query_all_raw(Statement::from_sql_and_values(scope.get_database_backend(), query, values)).await? {
        let index: i64 = row.try_get_by_index(0)?;
        found.entry(index as usize).or_default().push(row.try_get_by_index(1)?);
    }
    Ok(found)
}
