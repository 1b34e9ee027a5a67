//! Deleting a record that nothing refers to. The references are read from the database's own list of columns, so a new
//! table is taken into account without being named here.

use sea_orm::{
    ConnectionTrait, ExprTrait,
    sea_query::{LockType, Query},
};

use crate::{
    domain::{kernel::record::RecordId, prelude::*},
    platform::db::catalog,
};

/// Locks a record that the viewer may see so strongly that nothing new can come to refer to it.
pub async fn lock<I: RecordId<Record: Visible>>(tx: &Tx, id: I) -> Result<I::Record> {
    let found = tx.visible::<I::Record>().filter(I::Record::ID.eq(id)).lock(LockType::Update).one(tx).await?;
    found.ok_or(Error::NotFound(I::Record::NOUN))
}

/// Fails if any column named `…{noun}_id` holds `id`, but for those of the tables that are `its_own`.
pub async fn ensure_none(tx: &Tx, noun: &str, id: AnyId, its_own: &[&str]) -> Result<()> {
    for (table, column) in references(catalog::tables(tx).await?, noun, its_own) {
        let referring = Query::select()
            .expr(Expr::cust("1"))
            .from(table.clone())
            .and_where(Expr::col("church_id").eq(tx.church_id()))
            .and_where(Expr::col(column).eq(id))
            .limit(1)
            .take();
        ensure!(
            tx.query_one(&referring).await?.is_none(),
            conflict(format!(
                "This {noun} cannot be deleted, because the church's {} still refer to it.",
                table.replace('_', " ")
            ))
        );
    }
    Ok(())
}

/// Each table, with a column.
fn references(tables: Vec<catalog::Table>, noun: &str, its_own: &[&str]) -> Vec<(String, String)> {
    let suffix = format!("{noun}_id");
    let others = tables.iter().filter(|table| !its_own.contains(&table.name.as_str()));
    others
        .flat_map(|table| table.columns.iter().map(move |column| (table, column)))
        .filter(|(_, column)| column.name.ends_with(&suffix) && column.sql_type == "uuid")
        .map(|(table, column)| (table.name.clone(), column.name.clone()))
        .collect()
}
