//! Changes to rows of any table, each written down so that it can be taken back.

use sea_orm::{
    ConnectionTrait, ExprTrait,
    sea_query::{Asterisk, Query},
};
use serde_json::{Map, Value as Json};

use crate::{
    domain::{data::personal_data::inventory, prelude::*},
    platform::{backup::rows, db::catalog},
};

const IDS_AT_ONCE: usize = 1024;

/// By the names of its columns, with the values as a backup writes them.
pub(super) type Row = Map<String, Json>;

#[derive(Serialize, Deserialize)]
pub(super) enum Step {
    Moved {
        table: String,
        column: String,
        ids: Vec<AnyId>,
        from: AnyId,
        to: AnyId,
    },
    Dropped {
        table: String,
        row: Row,
    },
    Added {
        table: String,
        id: AnyId,
    },
    /// It holds only the columns that changed, which go back together or not at all.
    Edited {
        table: String,
        id: AnyId,
        what: String,
        before: Row,
        after: Row,
    },
}

pub(super) struct Journal<'a> {
    pub tx: &'a Tx,
    pub steps: Vec<Step>,
    stored: Vec<catalog::Table>,
}

/// The condition that `column` holds one of `ids`.
pub(super) fn holds(column: &str, ids: &[AnyId]) -> Condition {
    Condition::all().add(Expr::col(column.to_owned()).is_in(ids.iter().copied()))
}

impl<'a> Journal<'a> {
    pub async fn open(tx: &'a Tx) -> Result<Self> {
        Ok(Self { tx, steps: Vec::new(), stored: catalog::tables(tx).await? })
    }

    fn ours(&self, rows: Condition) -> Condition {
        Condition::all().add(Expr::col("church_id").eq(self.tx.church_id())).add(rows)
    }

    fn columns(&self, table: &str) -> &[catalog::Column] {
        self.stored.iter().find(|stored| stored.name == table).map_or(&[], |stored| &stored.columns)
    }

    pub async fn ids(&self, table: &str, rows: Condition) -> Result<Vec<AnyId>> {
        let query = Query::select().column("id").from(table.to_owned()).cond_where(self.ours(rows)).take();
        self.tx.query_all(&query).await?.iter().map(|row| Ok(row.try_get_by_index(0)?)).collect()
    }

    /// Empty if there is no such row.
    pub async fn row(&self, table: &str, id: AnyId) -> Result<Row> {
        let query =
            Query::select().column(Asterisk).from(table.to_owned()).cond_where(self.ours(holds("id", &[id]))).take();
        let Some(found) = self.tx.query_one(&query).await? else { return Ok(Row::new()) };
        self.columns(table).iter().map(|column| Ok((column.name.clone(), rows::read(&found, column)?))).collect()
    }

    /// The cells of `row` whose columns the table still has.
    pub fn bound(&self, table: &str, row: &Row) -> Result<Vec<(String, Expr)>> {
        let cells = self.columns(table).iter().filter_map(|column| Some((column, row.get(&column.name)?.clone())));
        cells.map(|(column, cell)| Ok((column.name.clone(), rows::bind(cell, column)?.into()))).collect()
    }

    /// Notes how a row now differs from `before`.
    pub async fn edited(&mut self, table: &str, id: AnyId, what: &str, mut before: Row) -> Result<()> {
        let mut after = self.row(table, id).await?;
        before.retain(|column, cell| column != "updated_at" && after.get(column) != Some(cell));
        after.retain(|column, _| before.contains_key(column));
        if !after.is_empty() {
            self.steps.push(Step::Edited { table: table.into(), id, what: what.into(), before, after });
        }
        Ok(())
    }

    /// False, with nothing changed, if a unique index stands in the way.
    pub async fn repoint(
        &mut self,
        table: &str,
        column: &str,
        ids: Vec<AnyId>,
        from: AnyId,
        to: AnyId,
    ) -> Result<bool> {
        let savepoint = self.tx.begin().await?;
        for ids in ids.chunks(IDS_AT_ONCE) {
            let rows = self.ours(holds("id", ids).add(holds(column, &[from])));
            let update =
                Query::update().table(table.to_owned()).value(column.to_owned(), to).cond_where(rows).to_owned();
            if let Err(error) = savepoint.execute(&update).await {
                savepoint.connection().roll_back().await;
                return match Error::from(error) {
                    Error::Conflict(_) => Ok(false),
                    error => Err(error),
                };
            }
        }
        self.steps.push(Step::Moved { table: table.into(), column: column.into(), ids, from, to });
        savepoint.finish(true).await
    }

    /// Deletes a row and its parts, and keeps them here.
    pub async fn drop_row(&mut self, table: &str, id: AnyId) -> Result<()> {
        let mut doomed = vec![(table.to_owned(), id)];
        let mut next = 0;
        while let Some((parent, id)) = doomed.get(next).cloned() {
            for (part, column) in inventory::parts_of(&parent) {
                let ids = self.ids(part, holds(column, &[id])).await?;
                doomed.extend(ids.into_iter().map(|id| (part.to_owned(), id)));
            }
            next += 1;
        }
        for (table, id) in doomed.into_iter().rev() {
            let row = self.row(&table, id).await?;
            self.delete(&table, holds("id", &[id])).await?;
            self.steps.push(Step::Dropped { table, row });
        }
        Ok(())
    }

    /// For good.
    pub async fn delete(&self, table: &str, rows: Condition) -> Result<()> {
        let delete = Query::delete().from_table(table.to_owned()).cond_where(self.ours(rows)).to_owned();
        self.tx.execute(&delete).await?;
        Ok(())
    }

    /// Writes `cells` into a row.
    pub async fn set(&self, table: &str, id: AnyId, cells: &Row) -> Result<()> {
        let cells = self.bound(table, cells)?;
        let update =
            Query::update().table(table.to_owned()).values(cells).cond_where(self.ours(holds("id", &[id]))).to_owned();
        self.tx.execute(&update).await?;
        Ok(())
    }
}
