//! Rows of any table, as plain JSON.

use std::collections::{BTreeMap, HashSet};

use sea_orm::{
    ConnectionTrait, ExprTrait, QueryResult, Value,
    sea_query::{Alias, Query},
};
use serde_json::{Value as Json, json};

use crate::{
    domain::prelude::*,
    platform::{
        db::catalog::{self, Reference},
        keys::hash_token,
    },
};

/// By column.
pub(super) type Fields = BTreeMap<String, Json>;

/// The tables that others refer to, each after those that it refers to itself.
pub(super) const PARENTS: [&str; 6] = ["custom_fields", "tags", "groups", "events", "families", "members"];
/// Rows that come to a record without anyone's doing. They do not keep it, and go with it.
const PASSIVE: [&str; 10] = [
    "deliveries",
    "notifications",
    "list_entries",
    "list_action_items",
    "distinct_people",
    "event_exceptions",
    "member_source_ids",
    "family_source_ids",
    "source_memories",
    "import_steps",
];
/// They follow from other columns.
pub(super) const DERIVED: [&str; 3] = ["sort_name", "search_name", "search_contact"];
const IDS_AT_ONCE: usize = 512;

pub(super) fn is_passive(table: &str) -> bool {
    PASSIVE.contains(&table)
}

/// Where a table stands in the order of inserting.
pub(super) fn rank(table: &str) -> usize {
    PARENTS.iter().position(|parent| *parent == table).unwrap_or(PARENTS.len())
}

pub(super) fn fields(cells: &[(&str, Value)]) -> Fields {
    let plain = |value: &Value| match value {
        Value::Bool(truth) => json!(truth),
        Value::Int(number) => json!(number),
        Value::BigInt(number) => json!(number),
        Value::String(text) => json!(text),
        Value::Uuid(id) => json!(id),
        Value::Json(json) => json!(json),
        _ => Json::Null,
    };
    cells.iter().map(|(column, value)| ((*column).to_owned(), plain(value))).collect()
}

/// Stands for a row's content. A column that is empty, false or zero counts for nothing, so that one can be added later.
pub(super) fn fingerprint(fields: &Fields) -> String {
    let is_blank = |value: &Json| value.is_null() || *value == false || *value == 0;
    let is_content = |column: &str| !DERIVED.contains(&column) && column != "updated_at";
    let filled = fields.iter().filter(|(column, value)| !is_blank(value) && is_content(column));
    hash_token(&json!(filled.collect::<Vec<_>>()).to_string()).chars().take(12).collect()
}

/// Moves a person's `updated_at` on. It stays out of the journal, since an undo is a change too.
pub(super) fn touch(tx: &Tx, table: &str) -> Option<(Alias, Expr)> {
    (table == "members").then(|| (Alias::new("updated_at"), Expr::val(tx.now())))
}

pub(super) fn column(name: &str) -> Expr {
    Expr::col(Alias::new(name))
}

/// The condition on a table's rows that they are the church's, and that `name` is one of `ids`.
fn ours(scope: &Scope, name: &str, ids: &[AnyId]) -> Condition {
    // Padded, because each length of list is one more cached statement.
    let padded = ids.iter().copied().cycle().take(ids.len().next_power_of_two());
    everything().add(column("church_id").eq(scope.church_id())).add(column(name).is_in(padded))
}

pub(super) async fn delete(tx: &Tx, table: &str, by: &str, ids: &[AnyId]) -> Result<()> {
    for ids in ids.chunks(IDS_AT_ONCE) {
        tx.execute(Query::delete().from_table(Alias::new(table)).cond_where(ours(tx, by, ids))).await?;
    }
    Ok(())
}

/// The database's own account of its tables.
pub(super) struct Tables {
    columns: HashMap<String, Vec<catalog::Column>>,
    references: Vec<Reference>,
}

impl Tables {
    pub async fn read(scope: &Scope) -> Result<Self> {
        let columns = catalog::tables(scope).await?.into_iter().map(|table| (table.name, table.columns)).collect();
        Ok(Self { columns, references: catalog::references(scope).await? })
    }

    fn columns_of(&self, table: &str) -> &[catalog::Column] {
        self.columns.get(table).map_or(&[], Vec::as_slice)
    }

    /// The rows as they are now, by id.
    pub async fn load(&self, scope: &Scope, rows: Vec<(&str, AnyId)>) -> Result<HashMap<AnyId, Fields>> {
        let mut found = HashMap::new();
        for (table, rows) in group_by(rows, |(table, _)| *table) {
            let columns = self.columns_of(table);
            let ids: Vec<AnyId> = rows.iter().map(|(_, id)| *id).collect();
            for ids in ids.chunks(IDS_AT_ONCE) {
                let names: Vec<_> = columns.iter().map(|it| Alias::new(&it.name)).collect();
                let query =
                    Query::select().columns(names).from(Alias::new(table)).cond_where(ours(scope, "id", ids)).take();
                for row in scope.query_all(&query).await? {
                    let cells = columns.iter().enumerate().map(|(at, it)| Ok((it.name.as_str(), cell(&row, at, it)?)));
                    found.insert(row.try_get("", "id")?, fields(&cells.collect::<Result<Vec<_>>>()?));
                }
            }
        }
        Ok(found)
    }

    /// `fields` as values of their columns' types.
    pub fn cells(&self, table: &str, fields: &Fields) -> Vec<(Alias, Expr)> {
        let typed = |column: &catalog::Column| {
            let json = fields.get(&column.name)?;
            let value: Value = match column.sql_type.as_str() {
                "uuid" => json.as_str().and_then(|id| id.parse::<AnyId>().ok()).into(),
                "boolean" => json.as_bool().into(),
                "bigint" => json.as_i64().into(),
                "integer" => json.as_i64().and_then(|number| i32::try_from(number).ok()).into(),
                "jsonb" => Some(json.clone()).filter(|json| !json.is_null()).into(),
                _ => json.as_str().map(str::to_owned).into(),
            };
            Some((Alias::new(&column.name), value.into()))
        };
        self.columns_of(table).iter().filter_map(typed).collect()
    }

    /// Those of `ids` to which some row refers, other than a passive one or one of `except`.
    pub async fn in_use(
        &self,
        scope: &Scope,
        table: &str,
        ids: &[AnyId],
        except: &HashSet<AnyId>,
    ) -> Result<HashSet<AnyId>> {
        let mut used = HashSet::new();
        for reference in self.references.iter().filter(|it| it.target == table && !is_passive(&it.table)) {
            for ids in ids.chunks(IDS_AT_ONCE) {
                let mut query = Query::select();
                query.expr(column(&reference.column)).from(Alias::new(&reference.table));
                query.cond_where(ours(scope, &reference.column, ids));
                if except.is_empty() {
                    query.distinct();
                } else {
                    query.expr(column("id"));
                }
                for row in scope.query_all(&query).await? {
                    if except.is_empty() || !except.contains(&row.try_get_by_index::<AnyId>(1)?) {
                        used.insert(row.try_get_by_index(0)?);
                    }
                }
            }
        }
        Ok(used)
    }

    /// Deletes rows, with the passive ones that refer to them.
    pub async fn remove(&self, tx: &Tx, table: &str, ids: &[AnyId]) -> Result<()> {
        for reference in self.references.iter().filter(|it| it.target == table && is_passive(&it.table)) {
            delete(tx, &reference.table, &reference.column, ids).await?;
        }
        delete(tx, table, "id", ids).await
    }
}

/// Those of `ids` on which anything else rests.
pub async fn referred_to(scope: &Scope, table: &str, ids: &[AnyId]) -> Result<HashSet<AnyId>> {
    if ids.is_empty() {
        return Ok(HashSet::new());
    }
    Tables::read(scope).await?.in_use(scope, table, ids, &HashSet::new()).await
}

fn cell(row: &QueryResult, at: usize, column: &catalog::Column) -> Result<Value> {
    Ok(match column.sql_type.as_str() {
        "uuid" => row.try_get_by_index::<Option<AnyId>>(at)?.into(),
        "boolean" => row.try_get_by_index::<Option<bool>>(at)?.into(),
        "bigint" => row.try_get_by_index::<Option<i64>>(at)?.into(),
        "integer" => row.try_get_by_index::<Option<i32>>(at)?.into(),
        "jsonb" => row.try_get_by_index::<Option<Json>>(at)?.into(),
        _ => row.try_get_by_index::<Option<String>>(at)?.into(),
    })
}
