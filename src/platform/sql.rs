//! Pieces of queries that behave alike on both engines.

use std::{collections::HashMap, hash::Hash};

use sea_orm::{
    ColumnTrait, Condition, ConnectionTrait, DbBackend, EntityTrait, ExprTrait, QuerySelect, QueryTrait, Select,
    TryGetable, Value,
    sea_query::{Asterisk, Expr, Func, LikeExpr, SelectStatement, extension::sqlite::SqliteBinOper},
};

use super::{
    checks::{Checks, Line},
    column::Flag,
    error::{Result, ensure},
    text::fold,
};

const MAX_SEARCH_WORDS: usize = 10;

/// `column IN (…)`, padded to a power of two, because each length of list is one more cached statement.
pub fn among<V: Into<Value>>(column: impl ColumnTrait, values: impl IntoIterator<Item = V>) -> Expr {
    let mut values: Vec<Value> = values.into_iter().map(Into::into).collect();
    if let Some(last) = values.last().cloned() {
        values.resize(values.len().next_power_of_two(), last);
    }
    column.is_in(values)
}

/// Whether a `Flags` column holds `flag`.
pub fn has_flag(column: impl ColumnTrait, flag: impl Flag) -> Expr {
    column.into_expr().bit_and(flag.bit()).ne(0)
}

/// The condition that no row meets.
pub fn nothing() -> Condition {
    Condition::any()
}

/// The condition that every row meets.
pub fn everything() -> Condition {
    Condition::all()
}

/// Whether a column of folded text holds `word`, in which `%` and `_` are letters.
pub fn contains(column: impl ColumnTrait, word: &str) -> Expr {
    let escaped = word.replace('!', "!!").replace('%', "!%").replace('_', "!_");
    column.into_expr().like(LikeExpr::new(format!("%{escaped}%")).escape('!'))
}

/// [`contains`], for a table so large that the engine's quickest form of it matters.
pub fn scans_for(connection: &impl ConnectionTrait, column: impl ColumnTrait, word: &str) -> Expr {
    if connection.get_database_backend() != DbBackend::Sqlite {
        return contains(column, word);
    }
    let escaped = word.replace('[', "[[]").replace('*', "[*]").replace('?', "[?]");
    column.into_expr().binary(SqliteBinOper::Glob, format!("*{escaped}*"))
}

/// The folded words of a `search` argument. A comma parts words, as in "Voss, Ada".
pub fn search_words(search: Option<&str>) -> Result<Vec<String>> {
    let mut checks = Checks::default();
    let search = checks.optional("search", search.map(fold), Line(200)).unwrap_or_default();
    checks.done()?;
    let words: Vec<_> = search.split([' ', ',']).filter(|word| !word.is_empty()).map(str::to_owned).collect();
    ensure!(words.len() <= MAX_SEARCH_WORDS, invalid("search", format!("must have at most {MAX_SEARCH_WORDS} words")));
    Ok(words)
}

/// Whether a column of folded text holds every word of `search`, in any order.
pub fn matches(column: impl ColumnTrait, search: Option<&str>) -> Result<Condition> {
    Ok(search_words(search)?.iter().fold(everything(), |all, word| all.add(contains(column, word))))
}

/// Sorts rows under their keys, keeping their order: the last step of most batch functions.
pub fn group_by<K: Eq + Hash, T>(rows: impl IntoIterator<Item = T>, key: impl Fn(&T) -> K) -> HashMap<K, Vec<T>> {
    let mut groups: HashMap<K, Vec<T>> = HashMap::new();
    for row in rows {
        groups.entry(key(&row)).or_default().push(row);
    }
    groups
}

pub fn row_count() -> Expr {
    Func::count(Expr::col(Asterisk)).into()
}

/// Ways to use a query other than for its whole rows.
pub trait SelectExt<E: EntityTrait>: Sized {
    /// The query as a subquery of one column.
    fn only(self, column: E::Column) -> SelectStatement;

    fn values<V: TryGetable>(
        self,
        column: E::Column,
        connection: &impl ConnectionTrait,
    ) -> impl Future<Output = Result<Vec<V>>> + Send;

    fn has_any(self, connection: &impl ConnectionTrait) -> impl Future<Output = Result<bool>> + Send;

    fn total(self, connection: &impl ConnectionTrait) -> impl Future<Output = Result<i64>> + Send;

    /// How many rows there are for each value of `column`.
    fn totals_by<K: TryGetable + Eq + Hash>(
        self,
        column: E::Column,
        connection: &impl ConnectionTrait,
    ) -> impl Future<Output = Result<HashMap<K, i64>>> + Send;
}

impl<E: EntityTrait> SelectExt<E> for Select<E> {
    fn only(self, column: E::Column) -> SelectStatement {
        self.select_only().column(column).into_query()
    }

    async fn values<V: TryGetable>(self, column: E::Column, connection: &impl ConnectionTrait) -> Result<Vec<V>> {
        let rows = connection.query_all(&self.only(column)).await?;
        rows.iter().map(|row| Ok(row.try_get_by_index(0)?)).collect()
    }

    async fn has_any(self, connection: &impl ConnectionTrait) -> Result<bool> {
        Ok(connection.query_one(&self.select_only().expr(Expr::cust("1")).limit(1).into_query()).await?.is_some())
    }

    async fn total(self, connection: &impl ConnectionTrait) -> Result<i64> {
        count(self.into_query(), connection).await
    }

    async fn totals_by<K: TryGetable + Eq + Hash>(
        self,
        column: E::Column,
        connection: &impl ConnectionTrait,
    ) -> Result<HashMap<K, i64>> {
        let query = self.select_only().column(column).expr(row_count()).group_by(column).into_query();
        let rows = connection.query_all(&query).await?;
        rows.iter().map(|row| Ok((row.try_get_by_index(0)?, row.try_get_by_index(1)?))).collect()
    }
}

pub async fn count(mut query: SelectStatement, connection: &impl ConnectionTrait) -> Result<i64> {
    query.clear_selects().clear_order_by().expr(row_count());
    let row = connection.query_one(&query).await?;
    Ok(row.map(|row| row.try_get_by_index(0)).transpose()?.unwrap_or(0))
}
