//! Keyset paging. A cursor holds the sort key of its row, so a deep page costs what the first does.

use std::{collections::HashMap, fmt::Debug, hash::Hash, sync::Arc};

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use sea_orm::{
    ColumnTrait, ColumnType, ConnectionTrait, ExprTrait, IdenStatic, QueryFilter, QueryOrder, QuerySelect, QueryTrait,
    TryGetable, Value,
    sea_query::{self, Asterisk, Expr, OverStatement, Query, SelectStatement, WindowStatement},
};
use serde_json::Value as Json;

use super::record::{ColumnOf, Record, Records, SelectOf};
use crate::platform::{
    checks,
    error::{Error, Result},
    row::Cells,
    sql::{self, SelectExt},
};

const MAX_PAGE_SIZE: i32 = 100;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PageRequest {
    pub first: usize,
    pub after: Option<String>,
}

impl PageRequest {
    pub fn new(first: i32, after: Option<String>) -> Result<Self> {
        Self::up_to(MAX_PAGE_SIZE, first, after)
    }

    pub fn up_to(largest: i32, first: i32, after: Option<String>) -> Result<Self> {
        Ok(Self { first: checks::required("first", first, 0..=largest)? as usize, after })
    }

    /// The sort key in `after`.
    pub fn key<K: serde::de::DeserializeOwned>(&self) -> Result<Option<K>> {
        let decode = |cursor: &str| serde_json::from_slice(&URL_SAFE_NO_PAD.decode(cursor).ok()?).ok();
        self.after.as_deref().map(|cursor| decode(cursor).ok_or_else(bad_cursor)).transpose()
    }
}

fn bad_cursor() -> Error {
    Error::invalid("after", "must be a cursor from an earlier page of this list")
}

/// The cursor of a row with this sort key.
pub fn cursor(key: &Json) -> String {
    URL_SAFE_NO_PAD.encode(key.to_string())
}

#[derive(Clone)]
pub struct Page<T> {
    pub items: Vec<T>,
    pub has_next: bool,
    pub has_previous: bool,
    cursor_of: Arc<dyn Fn(&T) -> String + Send + Sync>,
    total: Total,
}

#[derive(Clone)]
enum Total {
    Known(i64),
    /// Counted only if a client asks.
    Of(Arc<SelectStatement>),
}

impl<T> Page<T> {
    /// A page of a list that was worked out in memory. `rest` is what follows the request's cursor.
    pub fn of(
        rest: impl IntoIterator<Item = T>,
        request: &PageRequest,
        total: usize,
        cursor_of: impl Fn(&T) -> String + Send + Sync + 'static,
    ) -> Self {
        let mut rest = rest.into_iter();
        Self {
            items: rest.by_ref().take(request.first).collect(),
            has_next: rest.next().is_some(),
            has_previous: request.after.is_some(),
            cursor_of: Arc::new(cursor_of),
            total: Total::Known(total as i64),
        }
    }

    pub fn cursor_of(&self, item: &T) -> String {
        (self.cursor_of)(item)
    }

    pub async fn total(&self, connection: &impl ConnectionTrait) -> Result<i64> {
        match &self.total {
            Total::Known(total) => Ok(*total),
            Total::Of(query) => sql::count(SelectStatement::clone(query), connection).await,
        }
    }
}

impl<T> Default for Page<T> {
    fn default() -> Self {
        Self::of([], &PageRequest { first: 0, after: None }, 0, |_| String::new())
    }
}

/// How a list is sorted. No row of the list may have null in these columns. The id settles ties.
#[derive(Clone)]
pub struct Order<R: Record> {
    columns: Vec<ColumnOf<R>>,
    direction: sea_query::Order,
}

impl<R: Record> Order<R> {
    pub fn ascending(columns: impl IntoIterator<Item = ColumnOf<R>>) -> Self {
        Self { columns: columns.into_iter().chain([R::ID]).collect(), direction: sea_query::Order::Asc }
    }

    pub fn descending(columns: impl IntoIterator<Item = ColumnOf<R>>) -> Self {
        Self { direction: sea_query::Order::Desc, ..Self::ascending(columns) }
    }

    /// One page of `select`.
    pub async fn page(
        self,
        select: SelectOf<R>,
        request: &PageRequest,
        connection: &impl ConnectionTrait,
    ) -> Result<Page<R>> {
        let whole = select.as_query().clone();
        let rest = self.rest_of(select, request)?;
        let sorted = self.columns.iter().fold(rest, |rest, column| rest.order_by(*column, self.direction.clone()));
        let rows = sorted.limit(request.first as u64 + 1).records(connection).await?;
        let mut page = self.assemble(rows, request, 0);
        page.total = match page.has_next || page.has_previous {
            true => Total::Of(Arc::new(whole)),
            false => Total::Known(page.items.len() as i64),
        };
        Ok(page)
    }

    /// One page of `select` for each parent, in two statements however many parents ask for the same page.
    pub async fn page_each<K>(
        self,
        select: SelectOf<R>,
        parent: ColumnOf<R>,
        requests: Vec<(K, PageRequest)>,
        connection: &impl ConnectionTrait,
    ) -> Result<HashMap<(K, PageRequest), Page<R>>>
    where
        K: Copy + Eq + Hash + Debug + Into<Value> + TryGetable,
    {
        let mut pages = HashMap::new();
        for (request, asking) in sql::group_by(requests, |(_, request)| request.clone()) {
            let select = select.clone().filter(sql::among(parent, asking.iter().map(|(key, _)| *key)));
            let totals: HashMap<K, i64> = select.clone().totals_by(parent, connection).await?;
            let query = self.first_of_each(self.rest_of(select, &request)?, parent, request.first + 1);
            let mut rows: HashMap<K, Vec<R>> = HashMap::new();
            for row in connection.query_all(&query).await? {
                rows.entry(row.try_get("", parent.as_str())?).or_default().push(R::read(&mut Cells::of(&row))?);
            }
            for (key, request) in asking {
                let total = totals.get(&key).map_or(0, |total| *total as usize);
                let page = self.clone().assemble(rows.remove(&key).unwrap_or_default(), &request, total);
                pages.insert((key, request), page);
            }
        }
        Ok(pages)
    }

    fn first_of_each(&self, select: SelectOf<R>, parent: ColumnOf<R>, count: usize) -> SelectStatement {
        let mut window = WindowStatement::new();
        window.add_partition_by(parent.into_expr());
        for column in &self.columns {
            window.order_by_expr(column.into_expr(), self.direction.clone());
        }
        let mut numbered = select.into_query();
        numbered.expr_window_as(Expr::cust("ROW_NUMBER()"), window, "place_in_page");
        Query::select()
            .column(Asterisk)
            .from_subquery(numbered, "numbered")
            .and_where(Expr::col("place_in_page").lte(count as i64))
            .order_by("place_in_page", sea_query::Order::Asc)
            .take()
    }

    fn rest_of(&self, select: SelectOf<R>, request: &PageRequest) -> Result<SelectOf<R>> {
        let Some(key) = request.key::<Vec<Json>>()? else { return Ok(select) };
        let parts = self.columns.iter().zip(&key).map(|(column, part)| from_json(column.def().get_column_type(), part));
        let values =
            parts.collect::<Option<Vec<_>>>().filter(|_| key.len() == self.columns.len()).ok_or_else(bad_cursor)?;
        let row = Expr::tuple(self.columns.iter().map(|column| column.into_expr()));
        let last_seen = Expr::tuple(values.into_iter().map(Expr::from));
        Ok(select.filter(if self.direction == sea_query::Order::Asc { row.gt(last_seen) } else { row.lt(last_seen) }))
    }

    fn assemble(self, rows: Vec<R>, request: &PageRequest, total: usize) -> Page<R> {
        let columns = self.columns;
        Page::of(rows, request, total, move |row: &R| {
            cursor(&columns.iter().map(|column| to_json(row.get(*column))).collect())
        })
    }
}

fn to_json(value: Value) -> Json {
    match value {
        Value::Bool(Some(flag)) => flag.into(),
        Value::Int(Some(number)) => number.into(),
        Value::BigInt(Some(number)) => number.into(),
        Value::String(Some(text)) => text.into(),
        Value::Uuid(Some(id)) => id.to_string().into(),
        _ => Json::Null,
    }
}

fn from_json(column: &ColumnType, part: &Json) -> Option<Value> {
    Some(match column {
        ColumnType::Boolean => part.as_bool()?.into(),
        ColumnType::Integer => i32::try_from(part.as_i64()?).ok()?.into(),
        ColumnType::BigInteger => part.as_i64()?.into(),
        ColumnType::Uuid => part.as_str()?.parse::<uuid::Uuid>().ok()?.into(),
        _ => part.as_str().filter(|text| !text.contains('\0'))?.into(),
    })
}
