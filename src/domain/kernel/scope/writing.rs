use std::ops::{Deref, DerefMut};

use sea_orm::{
    ConnectionTrait, DeleteMany, Iterable, UpdateMany,
    sea_query::{LockType, OnConflict},
};

use super::Church;
use crate::domain::{
    kernel::record::{ColumnOf, RecordId, insertion},
    prelude::*,
};

/// Both engines take this many bound values in one statement.
const MAX_BOUND_VALUES: usize = 8000;

/// A scope inside a transaction, which rolls back unless committed.
///
/// `create`, `change` and `remove` (see `audit_entry`) also write the audit log; the methods here do not.
#[must_use = "nothing is kept without `commit`"]
pub struct Tx(Scope);

impl Deref for Tx {
    type Target = Scope;

    fn deref(&self) -> &Scope {
        &self.0
    }
}

/// A row that nobody else can change until the transaction ends. Edit it in place, then `save` or `change` it.
pub struct Locked<R> {
    pub(super) before: R,
    pub(super) after: R,
}

impl<R> Locked<R> {
    pub fn before(&self) -> &R {
        &self.before
    }

    /// The row as it is stored, without any edits.
    pub fn unchanged(self) -> R {
        self.before
    }
}

impl<R> Deref for Locked<R> {
    type Target = R;

    fn deref(&self) -> &R {
        &self.after
    }
}

impl<R> DerefMut for Locked<R> {
    fn deref_mut(&mut self) -> &mut R {
        &mut self.after
    }
}

impl Tx {
    pub(super) fn new(scope: Scope) -> Self {
        Self(scope)
    }

    #[boxed]
    pub async fn commit(self) -> Result<()> {
        self.connection().commit().await
    }

    /// Commits, and passes `outcome` on.
    pub async fn finish<T>(self, outcome: T) -> Result<T> {
        self.commit().await.map(|()| outcome)
    }

    /// This transaction, acting as another viewer.
    pub fn acting_as(&self, viewer: Viewer) -> Self {
        Self(self.0.acting_as(viewer))
    }

    /// Locks a record that the viewer may see, or fails with `NOT_FOUND`.
    #[boxed]
    pub async fn lock<I: RecordId<Record: Visible>>(&self, id: I) -> Result<Locked<I::Record>> {
        let found = self.lock_where::<I::Record>(self.visible::<I::Record>().filter(I::Record::ID.eq(id))).await?;
        found.into_iter().next().ok_or(Error::NotFound(I::Record::NOUN))
    }

    /// Locks any record of the church's, whoever the viewer is.
    #[boxed]
    pub async fn lock_any<I: RecordId>(&self, id: I) -> Result<Locked<I::Record>> {
        let found = self.lock_where::<I::Record>(self.all::<I::Record>().filter(I::Record::ID.eq(id))).await?;
        found.into_iter().next().ok_or(Error::NotFound(I::Record::NOUN))
    }

    /// On SQLite the transaction itself is the lock.
    #[boxed]
    pub async fn lock_where<R: Record>(&self, select: SelectOf<R>) -> Result<Vec<Locked<R>>> {
        let rows = select.lock(LockType::NoKeyUpdate).all(self).await?;
        Ok(rows.into_iter().map(|row| Locked { before: row.clone(), after: row }).collect())
    }

    /// Makes changes that span many rows, such as who the admins are, take turns.
    pub async fn lock_church(&self) -> Result<Locked<Church>> {
        self.lock_any(self.church_id()).await
    }

    #[boxed]
    pub async fn insert<R: Record>(&self, row: R) -> Result<R> {
        self.insert_all(std::slice::from_ref(&row)).await?;
        Ok(row)
    }

    #[boxed]
    pub async fn insert_all<R: Record>(&self, rows: &[R]) -> Result<()> {
        self.check_ours(rows)?;
        for rows in rows.chunks(MAX_BOUND_VALUES / ColumnOf::<R>::iter().count()) {
            self.execute(&insertion(rows)).await?;
        }
        Ok(())
    }

    /// False if a unique index already holds its like. A failed `insert` would end the transaction on PostgreSQL.
    #[boxed]
    pub async fn insert_new<R: Record>(&self, row: &R) -> Result<bool> {
        let rows = std::slice::from_ref(row);
        self.check_ours(rows)?;
        let outcome = self.execute(insertion(rows).on_conflict(OnConflict::new().do_nothing().to_owned())).await?;
        Ok(outcome.rows_affected() == 1)
    }

    /// Writes the columns that were edited.
    #[boxed]
    pub async fn save<R: Record>(&self, row: Locked<R>) -> Result<R> {
        let Locked { before, mut after } = row;
        self.check_ours(std::slice::from_ref(&after))?;
        if ColumnOf::<R>::iter().any(|column| before.get(column) != after.get(column)) {
            after.touch(self.now());
        }
        let edited: Vec<_> = ColumnOf::<R>::iter().filter(|column| before.get(*column) != after.get(*column)).collect();
        if !edited.is_empty() {
            let update = self.update::<R>().filter(R::ID.eq(before.key()));
            edited
                .into_iter()
                .fold(update, |update, column| update.col_expr(column, after.get(column).into()))
                .exec(self)
                .await?;
        }
        Ok(after)
    }

    /// An `UPDATE` of the church's rows, to be narrowed and run.
    #[expect(clippy::disallowed_methods, reason = "this is where the church's filter is added")]
    pub fn update<R: Record>(&self) -> UpdateMany<R::Entity> {
        R::Entity::update_many().filter(R::CHURCH.eq(self.church_id()))
    }

    /// A `DELETE` of the church's rows, to be narrowed and run.
    #[expect(clippy::disallowed_methods, reason = "this is where the church's filter is added")]
    pub fn delete<R: Record>(&self) -> DeleteMany<R::Entity> {
        R::Entity::delete_many().filter(R::CHURCH.eq(self.church_id()))
    }

    fn check_ours<R: Record>(&self, rows: &[R]) -> Result<()> {
        ensure!(
            rows.iter().all(|row| row.owning_church() == self.church_id()),
            internal(format!("a {} of another church", R::NOUN))
        );
        Ok(())
    }
}
