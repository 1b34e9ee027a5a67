//! The `Outcomes` of any `T` are a `TBulkResult`, as a page of it is a `TConnection`.

use std::borrow::Cow;

use async_graphql::{
    ContextSelectionSet, OutputType, Positioned, ServerResult, Value,
    parser::types::Field,
    registry::{MetaType, MetaTypeId, Registry},
};
use futures_util::future::{BoxFuture, try_join_all};

pub(crate) use crate::domain::kernel::bulk::{Outcomes, each};
use crate::{
    graphql::{
        executor::{AnyObject, resolve_object},
        paging::object_type,
        prelude::*,
    },
    platform::error::{Error, FieldError},
};

impl<T: OutputType> OutputType for Outcomes<T> {
    fn type_name() -> Cow<'static, str> {
        format!("{}BulkResult", T::type_name()).into()
    }

    fn create_type_info(registry: &mut Registry) -> String {
        registry.create_output_type::<Self, _>(MetaTypeId::Object, |registry| {
            T::create_type_info(registry);
            result_type(registry, &T::type_name())
        })
    }

    async fn resolve(&self, ctx: &ContextSelectionSet<'_>, _: &Positioned<Field>) -> ServerResult<Value> {
        let items = self.0.iter().enumerate().map(|(index, outcome)| Item {
            record_type: T::type_name(),
            index,
            outcome: outcome.as_ref().map(|record| record as &dyn AnyValue).map_err(|error| ItemError(error.clone())),
        });
        let result = BulkResult { name: Self::type_name(), items: items.collect() };
        resolve_object(ctx, &result).await
    }
}

fn result_type(registry: &mut Registry, record: &str) -> MetaType {
    let item = [
        ("index", "Int!".to_owned(), "Its place in the list that was sent, from 0."),
        ("node", record.to_owned(), "What the mutation for one item returns. Null if it was refused."),
        ("error", <Option<ItemError>>::create_type_info(registry), "Why it was refused. Null if it succeeded."),
    ];
    let item = object_type(format!("{record}BulkItem"), "What came of one item of a bulk mutation.", &item);
    registry.types.insert(item.name().to_owned(), item);
    let fields = [
        ("results", format!("[{record}BulkItem!]!"), "One for each item, in the order in which they were sent."),
        ("succeeded", "Int!".to_owned(), "How many were applied."),
        ("failed", "Int!".to_owned(), "How many were refused, and changed nothing."),
    ];
    object_type(
        format!("{record}BulkResult"),
        "What came of a bulk mutation. Each item stands or falls alone.",
        &fields,
    )
}

/// A value of any output type.
trait AnyValue: Sync {
    fn value<'a>(&'a self, ctx: &'a Context<'_>) -> BoxFuture<'a, ServerResult<Option<Value>>>;
}

impl<T: OutputType> AnyValue for T {
    fn value<'a>(&'a self, ctx: &'a Context<'_>) -> BoxFuture<'a, ServerResult<Option<Value>>> {
        Box::pin(async move {
            OutputType::resolve(self, &ctx.with_selection_set(&ctx.item.node.selection_set), ctx.item).await.map(Some)
        })
    }
}

fn ready(value: Value) -> BoxFuture<'static, ServerResult<Option<Value>>> {
    Box::pin(std::future::ready(Ok(Some(value))))
}

struct BulkResult<'a> {
    name: Cow<'static, str>,
    items: Vec<Item<'a>>,
}

impl AnyObject for BulkResult<'_> {
    fn name(&self) -> Cow<'static, str> {
        self.name.clone()
    }

    fn field<'a>(&'a self, ctx: &'a Context<'_>) -> BoxFuture<'a, ServerResult<Option<Value>>> {
        let succeeded = self.items.iter().filter(|item| item.outcome.is_ok()).count();
        match ctx.item.node.name.node.as_str() {
            "succeeded" => ready(succeeded.into()),
            "failed" => ready((self.items.len() - succeeded).into()),
            _ => {
                let items = try_join_all(self.items.iter().map(|item| list_item(ctx, item)));
                Box::pin(async move { Ok(Some(Value::List(items.await?))) })
            }
        }
    }
}

fn list_item<'a>(list: &'a Context<'_>, item: &'a Item<'_>) -> BoxFuture<'a, ServerResult<Value>> {
    Box::pin(async move {
        let ctx = list.with_index(item.index);
        resolve_object(&ctx.with_selection_set(&list.item.node.selection_set), item).await
    })
}

struct Item<'a> {
    record_type: Cow<'static, str>,
    index: usize,
    outcome: Result<&'a dyn AnyValue, ItemError>,
}

impl AnyObject for Item<'_> {
    fn name(&self) -> Cow<'static, str> {
        format!("{}BulkItem", self.record_type).into()
    }

    fn field<'a>(&'a self, ctx: &'a Context<'_>) -> BoxFuture<'a, ServerResult<Option<Value>>> {
        match (ctx.item.node.name.node.as_str(), &self.outcome) {
            ("index", _) => ready(self.index.into()),
            ("node", Ok(record)) => AnyValue::value(*record, ctx),
            ("error", Err(error)) => AnyValue::value(error, ctx),
            _ => ready(Value::Null),
        }
    }
}

struct ItemError(Error);

/// Why one item of a bulk mutation was refused: the error that the mutation for one item would have given.
#[Object(crate = "executor", name = "BulkItemError")]
impl ItemError {
    /// As an error's `extensions.code`.
    fn code(&self) -> &str {
        self.0.code()
    }

    /// What went wrong, in words.
    fn message(&self) -> String {
        self.0.to_string()
    }

    /// For a `VALIDATION_ERROR`, each field at fault.
    fn details(&self) -> Vec<FieldFault> {
        self.0.details().unwrap_or_default().iter().cloned().map(FieldFault).collect()
    }
}

struct FieldFault(FieldError);

/// What is wrong with one field of an input.
#[Object(crate = "executor")]
impl FieldFault {
    /// The field's name.
    #[graphql(name = "field")]
    fn field_name(&self) -> &str {
        &self.0.field
    }

    /// It continues the name, as "must not be empty".
    fn message(&self) -> &str {
        &self.0.message
    }
}
