//! A page of any `T` is a Relay `TConnection`.

use std::borrow::Cow;

use async_graphql::{OutputType, SimpleObject, TypeName};

use super::prelude::*;

/// Where a page lies in its list.
#[derive(SimpleObject)]
struct PageInfo {
    /// Whether more follows `endCursor`.
    has_next_page: bool,
    /// Whether this page was asked for with `after`.
    has_previous_page: bool,
    /// The cursor of the first item. Null on an empty page.
    start_cursor: Option<String>,
    /// The cursor of the last item: pass it as `after` for the next page. Null on an empty page.
    end_cursor: Option<String>,
}

/// One page of a list.
#[Object(name_type)]
impl<T: OutputType> Page<T> {
    /// The items of this page.
    async fn nodes(&self) -> &[T] {
        &self.items
    }

    /// The items of this page, each with its cursor.
    async fn edges(&self) -> Vec<Edge<'_, T>> {
        self.items.iter().map(|node| Edge { page: self, node }).collect()
    }

    /// How to get the next page.
    fn page_info(&self) -> PageInfo {
        PageInfo {
            has_next_page: self.has_next,
            has_previous_page: self.has_previous,
            start_cursor: self.items.first().map(|item| self.cursor_of(item)),
            end_cursor: self.items.last().map(|item| self.cursor_of(item)),
        }
    }

    /// How many items the whole list has.
    async fn total_count(&self, ctx: &Context<'_>) -> Result<i64> {
        self.total(ctx.anonymous()?).await
    }
}

impl<T: OutputType> TypeName for Page<T> {
    fn type_name() -> Cow<'static, str> {
        format!("{}Connection", T::type_name()).into()
    }
}

struct Edge<'a, T> {
    page: &'a Page<T>,
    node: &'a T,
}

/// An item of a list, with its place.
#[Object(name_type)]
impl<'a, T: OutputType> Edge<'a, T> {
    /// The item.
    async fn node(&self) -> &T {
        self.node
    }

    /// Pass it as `after` for what follows this item.
    fn cursor(&self) -> String {
        self.page.cursor_of(self.node)
    }
}

impl<T: OutputType> TypeName for Edge<'_, T> {
    fn type_name() -> Cow<'static, str> {
        format!("{}Edge", T::type_name()).into()
    }
}
