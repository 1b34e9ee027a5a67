//! Writing a plan, many rows to a statement.

use sea_orm::{ConnectionTrait, IdenStatic, Iterable, sea_query::OnConflict};

use super::{Progress, family_source_id, member_source_id, plan::Plan};
use crate::domain::{
    kernel::record::{ColumnOf, insertion},
    people::{families::family, members::member},
    prelude::*,
};

/// Both engines take the bound values of this many of the widest rows.
const ROWS_AT_ONCE: usize = 200;

struct Saver<'a> {
    tx: &'a Tx,
    done: usize,
    total: usize,
    on_progress: &'a (dyn Fn(Progress) + Sync),
}

pub async fn save(tx: &Tx, plan: &Plan, on_progress: &(dyn Fn(Progress) + Sync)) -> Result<()> {
    let Plan { families, members, family_source_ids, member_source_ids, audit_entries } = plan;
    let total = families.len() + members.len() + family_source_ids.len() + member_source_ids.len();
    let mut saver = Saver { tx, done: 0, total, on_progress };
    saver.put(families, &[family::Column::Id]).await?;
    saver.put(members, &[member::Column::Id]).await?;
    {
        use family_source_id::Column::*;
        saver.put(family_source_ids, &[ChurchId, Source, SourceId]).await?;
    }
    {
        use member_source_id::Column::*;
        saver.put(member_source_ids, &[ChurchId, Source, SourceId]).await?;
    }
    tx.insert_all(audit_entries).await
}

impl Saver<'_> {
    /// Inserts rows, or overwrites those that have the same `key`.
    async fn put<R: Record>(&mut self, rows: &[R], key: &[ColumnOf<R>]) -> Result<()> {
        // Writing a column that other tables refer to, even unchanged, makes SQLite search them all.
        let is_fixed = |column: &ColumnOf<R>| [R::ID, R::CHURCH].iter().any(|fixed| fixed.as_str() == column.as_str());
        let columns = ColumnOf::<R>::iter().filter(|column| !is_fixed(column));
        let overwrite = OnConflict::columns(key.iter().copied()).update_columns(columns).to_owned();
        for rows in rows.chunks(ROWS_AT_ONCE) {
            self.tx.execute(insertion(rows).on_conflict(overwrite.clone())).await?;
            self.done += rows.len();
            (self.on_progress)(Progress::Saving { done: self.done, total: self.total });
        }
        Ok(())
    }
}
