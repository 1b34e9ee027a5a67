//! Giving the duplicate's rows to the survivor, table by table.

use sea_orm::{ExprTrait, sea_query::Query};

use super::{
    journal::{Journal, holds},
    rules::{self, MergeRule},
};
use crate::domain::{
    data::personal_data::{Table, inventory},
    prelude::*,
};

impl Journal<'_> {
    pub(super) async fn move_all(&mut self, duplicate: AnyId, survivor: AnyId) -> Result<()> {
        for table in inventory::all() {
            for column in owner_columns(table) {
                self.move_owned(table, column, duplicate, survivor).await?;
            }
            for column in &table.mentions {
                self.move_rows(table.name, column, duplicate, survivor, MergeRule::MovedUnlessBoth).await?;
            }
        }
        Ok(())
    }

    /// Deletes the feeds, links and keys that let someone in as `person`.
    pub(super) async fn end_secrets(&self, person: AnyId) -> Result<()> {
        for table in inventory::all() {
            if rules::of(table.name) == Some(MergeRule::Ended) {
                for column in owner_columns(table) {
                    self.delete(table.name, holds(column, &[person])).await?;
                }
            }
        }
        Ok(())
    }

    async fn move_owned(&mut self, table: &Table, column: &str, from: AnyId, to: AnyId) -> Result<()> {
        let name = table.name;
        let theirs = holds(column, &[from]);
        let doomed = match rules::of(name) {
            Some(MergeRule::Left) => return Ok(()),
            Some(MergeRule::Ended) => return self.delete(name, theirs).await,
            Some(MergeRule::Dropped) => theirs,
            Some(MergeRule::Linking) => {
                table.owner_columns().fold(theirs, |all, side| all.add(holds(side, &[from, to])))
            }
            Some(rule) => return self.move_rows(name, column, from, to, rule).await,
            None => {
                ensure!(self.ids(name, theirs).await?.is_empty(), internal(format!("{name} has no merge rule")));
                return Ok(());
            }
        };
        for id in self.ids(name, doomed).await? {
            self.drop_row(name, id).await?;
        }
        self.move_rows(name, column, from, to, MergeRule::Moved).await
    }

    /// All at once if they can be, and else one by one. The database's own indexes say which rows clash.
    async fn move_rows(&mut self, table: &str, column: &str, from: AnyId, to: AnyId, rule: MergeRule) -> Result<()> {
        let ids = self.ids(table, holds(column, &[from])).await?;
        if ids.is_empty() || self.repoint(table, column, ids.clone(), from, to).await? {
            return Ok(());
        }
        ensure!(
            rule != MergeRule::MovedUnlessBoth,
            conflict(format!(
                "Both records have {} that cannot be joined. End one of them first.",
                table.replace('_', " ")
            ))
        );
        for id in ids {
            if self.repoint(table, column, vec![id], from, to).await? {
                continue;
            }
            let MergeRule::Joined { key, is_better } = rule else {
                self.drop_row(table, id).await?;
                continue;
            };
            let its_key = Query::select().column(key).from(table.to_owned()).cond_where(holds("id", &[id])).take();
            let twins = self.ids(table, holds(column, &[to]).add(Expr::col(key).in_subquery(its_key))).await?;
            let twin =
                twins.first().copied().ok_or_else(|| Error::internal(format!("{table} is not unique by {key}")))?;
            let better = self.ids(table, holds("id", &[id, twin]).add(Expr::cust(format!("({is_better})")))).await?;
            if better == [id] {
                self.fold_into(table, twin, id).await?;
                self.repoint(table, column, vec![id], from, to).await?;
            } else {
                self.fold_into(table, id, twin).await?;
            }
        }
        Ok(())
    }

    /// Gives a row's parts to its twin, and drops it with those that the twin has already.
    async fn fold_into(&mut self, table: &str, row: AnyId, twin: AnyId) -> Result<()> {
        for (part, column) in inventory::parts_of(table) {
            for id in self.ids(part, holds(column, &[row])).await? {
                self.repoint(part, column, vec![id], row, twin).await?;
            }
        }
        self.drop_row(table, row).await
    }
}

/// As a list, which a future can hold.
pub(super) fn owner_columns(table: &Table) -> Vec<&'static str> {
    table.owner_columns().collect()
}
