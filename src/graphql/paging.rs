//! A page of any `T` is a Relay `TConnection`. Only the few lines that touch an item are compiled for each `T`.

use std::borrow::Cow;

use async_graphql::{
    ContextSelectionSet, OutputType, Positioned, ServerResult, SimpleObject, Value,
    parser::types::Field,
    registry::{MetaField, MetaInputValue, MetaType, MetaTypeId, ObjectBuilder, Registry},
};
use futures_util::future::{BoxFuture, try_join_all};

use super::{
    executor::{AnyObject, resolve_object, resolver_utils::resolve_field_async},
    prelude::*,
};
use crate::domain::kernel::scope::Anonymous;

/// Where a page lies in its list.
#[derive(SimpleObject)]
#[graphql(crate = "executor")]
struct PageInfo {
    /// Whether more follows `endCursor`. It is always true of a page that was asked for with `before`.
    has_next_page: bool,
    /// Whether more comes before `startCursor`. It is always true of a page that was asked for with `after`.
    has_previous_page: bool,
    /// The cursor of the first item: pass it as `before` for the page before. Null on an empty page.
    start_cursor: Option<String>,
    /// The cursor of the last item: pass it as `after` for the next page. Null on an empty page.
    end_cursor: Option<String>,
}

impl<T: OutputType> OutputType for Page<T> {
    fn type_name() -> Cow<'static, str> {
        format!("{}Connection", T::type_name()).into()
    }

    fn create_type_info(registry: &mut Registry) -> String {
        registry.create_output_type::<Self, _>(MetaTypeId::Object, |registry| {
            T::create_type_info(registry);
            connection_type(registry, &T::type_name())
        })
    }

    async fn resolve(&self, ctx: &ContextSelectionSet<'_>, _: &Positioned<Field>) -> ServerResult<Value> {
        resolve_object(ctx, &Connection(self)).await
    }
}

fn connection_type(registry: &mut Registry, item: &str) -> MetaType {
    let edge = [
        ("node", format!("{item}!"), "The item."),
        ("cursor", "String!".into(), "Pass it as `after` for what follows this item."),
    ];
    let edge = object_type(format!("{item}Edge"), "An item of a list, with its place.", &edge);
    registry.types.insert(edge.name().to_owned(), edge);
    let fields = [
        ("nodes", format!("[{item}!]!"), "The items of this page."),
        ("edges", format!("[{item}Edge!]!"), "The items of this page, each with its cursor."),
        ("pageInfo", PageInfo::create_type_info(registry), "How to get the next page."),
        ("totalCount", i64::create_type_info(registry), "How many items the whole list has."),
    ];
    object_type(format!("{item}Connection"), "One page of a list.", &fields)
}

pub(super) fn object_type(name: String, description: &str, fields: &[(&str, String, &str)]) -> MetaType {
    let fields = fields.iter().map(|(name, ty, description)| {
        (name.to_string(), MetaField { description: Some(description.to_string()), ..MetaField::new(*name, ty) })
    });
    ObjectBuilder::new(name, fields.collect()).description(Some(description.into())).build()
}

/// Gives a field that returns a connection the arguments that `ContextExt::page` reads.
pub(super) fn add_backward_arguments(field: &mut MetaField) {
    if field.ty.trim_end_matches('!').ends_with("Connection") && field.args.contains_key("after") {
        for (name, ty, description) in [
            ("last", "Int", "How many to return from the end instead, with the limit of `first`."),
            ("before", "String", "The `startCursor` of the page after."),
        ] {
            let argument = MetaInputValue { description: Some(description.into()), ..MetaInputValue::new(name, ty) };
            field.args.insert(name.into(), argument);
        }
    }
}

/// A page of any type of item.
trait AnyPage: Sync {
    fn item_type(&self) -> Cow<'static, str>;

    fn length(&self) -> usize;

    fn cursor(&self, index: usize) -> Option<String>;

    fn has_neighbours(&self) -> (bool, bool);

    fn count<'a>(&'a self, connection: &'a Anonymous) -> BoxFuture<'a, Result<i64>>;

    fn item<'a>(
        &'a self,
        index: usize,
        ctx: &'a ContextSelectionSet<'_>,
        field: &'a Positioned<Field>,
    ) -> BoxFuture<'a, ServerResult<Value>>;
}

impl<T: OutputType> AnyPage for Page<T> {
    fn item_type(&self) -> Cow<'static, str> {
        T::type_name()
    }

    fn length(&self) -> usize {
        self.items.len()
    }

    fn cursor(&self, index: usize) -> Option<String> {
        self.items.get(index).map(|item| self.cursor_of(item))
    }

    fn has_neighbours(&self) -> (bool, bool) {
        (self.has_previous, self.has_next)
    }

    fn count<'a>(&'a self, connection: &'a Anonymous) -> BoxFuture<'a, Result<i64>> {
        Box::pin(self.total(connection))
    }

    fn item<'a>(
        &'a self,
        index: usize,
        ctx: &'a ContextSelectionSet<'_>,
        field: &'a Positioned<Field>,
    ) -> BoxFuture<'a, ServerResult<Value>> {
        Box::pin(self.items[index].resolve(ctx, field))
    }
}

struct Connection<'a>(&'a dyn AnyPage);

impl AnyObject for Connection<'_> {
    fn name(&self) -> Cow<'static, str> {
        format!("{}Connection", self.0.item_type()).into()
    }

    fn field<'a>(&'a self, ctx: &'a Context<'_>) -> BoxFuture<'a, ServerResult<Option<Value>>> {
        let page = self.0;
        match ctx.item.node.name.node.as_str() {
            "totalCount" => resolve_field_async(ctx, async move { page.count(ctx.anonymous()?).await }),
            "pageInfo" => resolve_field_async(ctx, async move { Result::<_>::Ok(page_info(page)) }),
            list => Box::pin(async move {
                let items = (0..page.length()).map(|index| list_item(ctx, page, index, list == "edges"));
                Ok(Some(Value::List(try_join_all(items).await?)))
            }),
        }
    }
}

fn page_info(page: &dyn AnyPage) -> PageInfo {
    let (has_previous_page, has_next_page) = page.has_neighbours();
    let end_cursor = page.length().checked_sub(1).and_then(|last| page.cursor(last));
    PageInfo { has_next_page, has_previous_page, start_cursor: page.cursor(0), end_cursor }
}

async fn list_item(list: &Context<'_>, page: &dyn AnyPage, index: usize, is_edge: bool) -> ServerResult<Value> {
    let ctx = list.with_index(index);
    let ctx = ctx.with_selection_set(&list.item.node.selection_set);
    if is_edge { resolve_object(&ctx, &Edge { page, index }).await } else { page.item(index, &ctx, list.item).await }
}

struct Edge<'a> {
    page: &'a dyn AnyPage,
    index: usize,
}

impl AnyObject for Edge<'_> {
    fn name(&self) -> Cow<'static, str> {
        format!("{}Edge", self.page.item_type()).into()
    }

    fn field<'a>(&'a self, ctx: &'a Context<'_>) -> BoxFuture<'a, ServerResult<Option<Value>>> {
        Box::pin(async move {
            if ctx.item.node.name.node == "cursor" {
                return Ok(self.page.cursor(self.index).map(Value::String));
            }
            self.page.item(self.index, &ctx.with_selection_set(&ctx.item.node.selection_set), ctx.item).await.map(Some)
        })
    }
}
