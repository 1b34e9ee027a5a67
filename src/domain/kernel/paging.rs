//! Keyset paging. A cursor holds the sort key of its row, so a deep page costs what the first does.

use std::{collections::HashMap, fmt::Debug, hash::Hash, sync::Arc};

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use sea_orm::{
    ColumnTrait, ColumnType, ConnectionTrait, ExprTrait, IdenStatic, Iterable, QueryFilter, QueryOrder, QuerySelect,
    QueryTrait, TryGetable, Value,
    sea_query::{self, Asterisk, Expr, OverStatement, Query, SelectStatement, WindowStatement},
};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value as Json;

use super::record::{ColumnOf, Record, Records, SelectOf};
use crate::domain::prelude::boxed;
use crate::platform::{
    checks,
    db::Connected,
    error::{Error, Result},
    row::Cells,
    sql::{self, SelectExt},
};

pub(crate) const MAX_PAGE_SIZE: i32 = 100;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PageRequest {
    /// How many items, from the start of the range or, where `is_backward`, from its end.
    pub first: usize,
    pub after: Option<String>,
    pub before: Option<String>,
    pub is_backward: bool,
    /// The order that the client asked for, in place of the list's own.
    pub sorting: Option<Sorting>,
}

/// Columns of the list's record, by name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sorting {
    pub columns: Vec<&'static str>,
    pub is_descending: bool,
}

impl PageRequest {
    pub fn new(first: i32, after: Option<String>) -> Result<Self> {
        Self::up_to(MAX_PAGE_SIZE, first, after)
    }

    pub fn up_to(largest: i32, first: i32, after: Option<String>) -> Result<Self> {
        Ok(Self { first: checks::required("first", first, 0..=largest)? as usize, after, ..Self::default() })
    }

    /// `last` takes the place of `first`, which always has a default.
    pub(crate) fn ending(self, largest: i32, last: Option<i32>, before: Option<String>) -> Result<Self> {
        let last = checks::optional("last", last, 0..=largest)?;
        Ok(Self { first: last.map_or(self.first, |last| last as usize), before, is_backward: last.is_some(), ..self })
    }

    pub(crate) fn sorted(self, order: Option<impl Into<Sorting>>) -> Self {
        Self { sorting: order.map(Into::into), ..self }
    }

    /// Starts a list that is sorted by one folded column at `text`, unless a cursor says where the page lies.
    pub(crate) fn starting_at(self, text: &str) -> Self {
        if self.after.is_some() || self.before.is_some() {
            return self;
        }
        let is_descending = self.sorting.as_ref().is_some_and(|sorting| sorting.is_descending);
        let start = if is_descending { format!("{text}{}", char::MAX) } else { text.to_owned() };
        Self { after: Some(cursor(&serde_json::json!([start, uuid::Uuid::nil()]))), ..self }
    }

    /// The sort key in `after`.
    pub fn key<K: DeserializeOwned>(&self) -> Result<Option<K>> {
        key_in("after", self.after.as_deref())
    }
}

fn key_in<K: DeserializeOwned>(argument: &str, cursor: Option<&str>) -> Result<Option<K>> {
    let decode = |cursor: &str| serde_json::from_slice(&URL_SAFE_NO_PAD.decode(cursor).ok()?).ok();
    cursor.map(|cursor| decode(cursor).ok_or_else(|| bad_cursor(argument))).transpose()
}

fn bad_cursor(argument: &str) -> Error {
    Error::invalid(argument, "must be a cursor from an earlier page of this list")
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
    /// A page of a list that was worked out in memory, in the order of `key_of`.
    pub(crate) fn sorted_by<K: Ord + Serialize + DeserializeOwned>(
        mut all: Vec<T>,
        request: &PageRequest,
        key_of: impl Fn(&T) -> K + Send + Sync + 'static,
    ) -> Result<Self> {
        let total = all.len();
        let after: Option<K> = request.key()?;
        let before: Option<K> = key_in("before", request.before.as_deref())?;
        all.retain(|item| {
            let key = key_of(item);
            after.as_ref().is_none_or(|after| key > *after) && before.as_ref().is_none_or(|before| key < *before)
        });
        all.sort_by_cached_key(&key_of);
        if request.is_backward {
            all.reverse();
        }
        Ok(Self::of(all, request, total, move |item| cursor(&serde_json::to_value(key_of(item)).unwrap_or_default())))
    }

    /// `rest` is what lies between the request's cursors, from the end at which the page starts.
    pub fn of(
        rest: impl IntoIterator<Item = T>,
        request: &PageRequest,
        total: usize,
        cursor_of: impl Fn(&T) -> String + Send + Sync + 'static,
    ) -> Self {
        let mut rest = rest.into_iter();
        let mut items: Vec<_> = rest.by_ref().take(request.first).collect();
        let has_more = rest.next().is_some();
        if request.is_backward {
            items.reverse();
        }
        Self {
            items,
            has_next: request.before.is_some() || (has_more && !request.is_backward),
            has_previous: request.after.is_some() || (has_more && request.is_backward),
            cursor_of: Arc::new(cursor_of),
            total: Total::Known(total as i64),
        }
    }

    /// The same page with each item inside another, which `inner` reads it back from.
    pub(crate) fn wrap<U: 'static>(self, outer: impl FnMut(T) -> U, inner: fn(&U) -> &T) -> Page<U>
    where
        T: 'static,
    {
        let Self { items, has_next, has_previous, cursor_of, total } = self;
        let cursor_of = Arc::new(move |item: &U| cursor_of(inner(item)));
        Page { items: items.into_iter().map(outer).collect(), has_next, has_previous, cursor_of, total }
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

impl<R: Record> Page<R> {
    /// This page, with what has been made from each of its records in their place.
    pub(crate) fn with_items<T: 'static>(self, items: Vec<T>, id_of: fn(&T) -> R::Id) -> Page<T> {
        let cursors: HashMap<_, _> = self.items.iter().map(|record| (record.key(), self.cursor_of(record))).collect();
        let cursor_of = Arc::new(move |item: &T| cursors.get(&id_of(item)).cloned().unwrap_or_default());
        Page { items, has_next: self.has_next, has_previous: self.has_previous, cursor_of, total: self.total }
    }
}

impl<T> Default for Page<T> {
    fn default() -> Self {
        Self::of([], &PageRequest::default(), 0, |_| String::new())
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

    fn asked_for(sorting: &Sorting) -> Result<Self> {
        let column = |name: &&str| ColumnOf::<R>::iter().find(|column| column.as_str() == *name);
        let columns: Option<Vec<_>> = sorting.columns.iter().map(column).collect();
        let columns = columns.ok_or_else(|| Error::internal(format!("{sorting:?} is no order of a {}", R::NOUN)))?;
        Ok(if sorting.is_descending { Self::descending(columns) } else { Self::ascending(columns) })
    }

    /// One page of `select`.
    #[boxed]
    pub async fn page(
        self,
        select: SelectOf<R>,
        request: &PageRequest,
        connection: &impl Connected,
    ) -> Result<Page<R>> {
        let order = request.sorting.as_ref().map_or(Ok(self), Self::asked_for)?;
        let whole = select.as_query().clone();
        let rest = order.rest_of(select, request)?;
        let sorted = order.columns.iter().fold(rest, |rest, column| rest.order_by(*column, order.walk(request)));
        let rows = sorted.limit(request.first as u64 + 1).records(connection).await?;
        let mut page = order.assemble(rows, request, 0);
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
            let query = self.first_of_each(self.rest_of(select, &request)?, parent, &request);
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

    fn first_of_each(&self, select: SelectOf<R>, parent: ColumnOf<R>, request: &PageRequest) -> SelectStatement {
        let mut window = WindowStatement::new();
        window.add_partition_by(parent.into_expr());
        for column in &self.columns {
            window.order_by_expr(column.into_expr(), self.walk(request));
        }
        let mut numbered = select.into_query();
        numbered.expr_window_as(Expr::cust("ROW_NUMBER()"), window, "place_in_page");
        Query::select()
            .column(Asterisk)
            .from_subquery(numbered, "numbered")
            .and_where(Expr::col("place_in_page").lte(request.first as i64 + 1))
            .order_by("place_in_page", sea_query::Order::Asc)
            .take()
    }

    /// The direction in which rows are read, which for a backward page is against the list's.
    fn walk(&self, request: &PageRequest) -> sea_query::Order {
        let is_ascending = self.direction == sea_query::Order::Asc;
        if is_ascending == request.is_backward { sea_query::Order::Desc } else { sea_query::Order::Asc }
    }

    fn rest_of(&self, mut select: SelectOf<R>, request: &PageRequest) -> Result<SelectOf<R>> {
        let is_ascending = self.direction == sea_query::Order::Asc;
        for (argument, cursor, is_floor) in
            [("after", &request.after, is_ascending), ("before", &request.before, !is_ascending)]
        {
            if let Some(cursor) = cursor {
                select = select.filter(beyond(self.sort_columns(), argument, cursor, is_floor)?);
            }
        }
        Ok(select)
    }

    fn sort_columns(&self) -> Vec<(Expr, ColumnType)> {
        self.columns.iter().map(|column| (column.into_expr(), column.def().get_column_type().clone())).collect()
    }

    fn assemble(self, rows: Vec<R>, request: &PageRequest, total: usize) -> Page<R> {
        let columns = self.columns;
        Page::of(rows, request, total, move |row: &R| {
            cursor(&columns.iter().map(|column| to_json(row.get(*column))).collect())
        })
    }
}

/// The condition that a row's sort key is above the cursor's, or else below it.
fn beyond(columns: Vec<(Expr, ColumnType)>, argument: &str, cursor: &str, is_floor: bool) -> Result<Expr> {
    let key: Vec<Json> = key_in(argument, Some(cursor))?.unwrap_or_default();
    let values: Option<Vec<_>> = columns.iter().zip(&key).map(|((_, ty), part)| from_json(ty, part)).collect();
    let values = values.filter(|_| key.len() == columns.len()).ok_or_else(|| bad_cursor(argument))?;
    let row = Expr::tuple(columns.into_iter().map(|(column, _)| column));
    let bound = Expr::tuple(values.into_iter().map(Expr::from));
    Ok(if is_floor { row.gt(bound) } else { row.lt(bound) })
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
