//! Handing over what is held about a person, as JSON.

use async_graphql::{Json, SimpleObject};
use sea_orm::{
    ConnectionTrait, ExprTrait, QueryResult,
    sea_query::{Order, Query},
};
use serde_json::{Map, Value, json};

use super::{Export, Table, inventory, table::Readers};
use crate::{
    domain::{
        kernel::files,
        people::{
            care::pastoral_note::{self, PastoralNoteId},
            members::guardianship,
        },
        prelude::*,
    },
    platform::db::catalog,
};

/// What the church holds about one person.
#[derive(SimpleObject)]
pub struct PersonalData {
    /// Whom it is about.
    pub member_id: MemberId,
    /// When it was gathered.
    pub exported_at: Instant,
    /// An object with a list of records under the name of each kind that the person has. Links to files soon expire.
    pub records: Json<Map<String, Value>>,
}

pub async fn export(scope: &Scope, id: MemberId) -> Result<PersonalData> {
    if scope.viewer().owes_second_factor {
        scope.require(Access::Members)?;
    }
    scope.get(id).await?;
    let is_own = id == scope.viewer().id;
    let is_family = is_own || guardianship::is_home_guardian(scope, id).await?;
    let may_export = is_family || scope.viewer().can(Right::ExportPersonalData);
    ensure!(may_export, forbidden("Only the person, a child's parents and the office export someone's data."));

    let stored = catalog::tables(scope).await?;
    let mut records = Map::new();
    let mut notes_read = Vec::new();
    for table in inventory::all().iter().filter(|table| table.is_personal()) {
        let readable = match table.readers {
            Readers::Family | Readers::FamilySeeing(_) if !is_family => continue,
            Readers::Pastors if is_own || !scope.viewer().can(Right::KeepPastoralNotes) => continue,
            // Someone who waits for approval is shown nothing of the family that they are in.
            _ if table.is_shared() && !scope.viewer().is_member() => continue,
            Readers::Seeing(visible) | Readers::FamilySeeing(visible) if !is_own => visible(scope),
            Readers::Only(visible) => visible(scope),
            _ => everything(),
        };
        let types = stored.iter().find(|stored| stored.name == table.name).map_or(&[][..], |stored| &stored.columns);
        let (ids, rows): (Vec<_>, Vec<_>) =
            rows(scope, table, table.belongs_to(scope, id).add(readable), types).await?.into_iter().unzip();
        if matches!(table.readers, Readers::Pastors) {
            notes_read.extend(ids.iter().map(|note| PastoralNoteId::from_uuid(note.uuid())));
        }
        if !rows.is_empty() {
            records.insert(table.name.to_owned(), rows.into());
        }
    }
    let tx = scope.begin().await?;
    tx.audit(id, "data_exported", Value::Null).await?;
    pastoral_note::log(&tx, &notes_read, "read").await?;
    tx.finish(PersonalData { member_id: id, exported_at: scope.now(), records: Json(records) }).await
}

async fn rows(
    scope: &Scope,
    table: &Table,
    wanted: Condition,
    types: &[catalog::Column],
) -> Result<Vec<(AnyId, Value)>> {
    let is_shown = |export: &Export| match export {
        Export::Withheld => false,
        Export::ShownToStaff => scope.viewer().can(Right::ReadPeople),
        _ => true,
    };
    let shown: Vec<_> = table.columns.iter().filter(|(_, export, _)| is_shown(export)).collect();
    if shown.is_empty() {
        return Ok(Vec::new());
    }
    let mut query = Query::select();
    query.from(table.name).cond_where(wanted).order_by((table.name, "id"), Order::Asc);
    for &&(column, export, _) in &shown {
        query.expr(match export {
            Export::Naming(other, name) => {
                let refers = Expr::col(("named", "id")).eq(table.column(column));
                Query::select().column(("named", name)).from_as(other, "named").and_where(refers).take().into()
            }
            _ => table.column(column),
        });
    }
    query.expr(table.column("id"));
    let mut records = Vec::new();
    for row in scope.query_all(&query).await? {
        let mut record = Map::new();
        for (index, &&(column, export, _)) in shown.iter().enumerate() {
            let sql_type = types.iter().find(|stored| stored.name == column).map_or("", |stored| &stored.sql_type);
            let (key, value) = match export {
                Export::Naming(..) => (column.trim_end_matches("_id"), cell(&row, index, column, "text")?),
                Export::Flags(names) => (column, names(row.try_get_by_index(index)?).into()),
                Export::Linked => (column.trim_end_matches("_id"), link(scope, row.try_get_by_index(index)?).await?),
                _ => (column, cell(&row, index, column, sql_type)?),
            };
            record.insert(key.to_owned(), value);
        }
        records.push((row.try_get_by_index(shown.len())?, record.into()));
    }
    Ok(records)
}

async fn link(scope: &Scope, file: Option<files::FileId>) -> Result<Value> {
    let Some(file) = file else { return Ok(Value::Null) };
    Ok(files::brief_download_link(scope, file).await?.url.into())
}

fn cell(row: &QueryResult, index: usize, column: &str, sql_type: &str) -> Result<Value> {
    Ok(match sql_type {
        "uuid" => json!(row.try_get_by_index::<Option<AnyId>>(index)?),
        "bigint" if column.ends_with("_at") || column == "needed_by" => {
            json!(row.try_get_by_index::<Option<Instant>>(index)?)
        }
        "bigint" => json!(row.try_get_by_index::<Option<i64>>(index)?),
        "integer" => json!(row.try_get_by_index::<Option<i32>>(index)?),
        "boolean" => json!(row.try_get_by_index::<Option<bool>>(index)?),
        "jsonb" => json!(row.try_get_by_index::<Option<Value>>(index)?),
        _ => json!(row.try_get_by_index::<Option<String>>(index)?),
    })
}
