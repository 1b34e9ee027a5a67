use std::borrow::Cow;

use async_graphql::{
    ContainerType, Context, ContextSelectionSet, Name, Positioned, ServerResult, Value,
    parser::types::{Field, Selection},
};
use futures_util::future::{BoxFuture, try_join_all};

use super::{Budget, errors};

/// An object of any type.
pub trait AnyObject: Sync {
    fn name(&self) -> Cow<'static, str>;

    fn field<'a>(&'a self, ctx: &'a Context<'_>) -> BoxFuture<'a, ServerResult<Option<Value>>>;
}

impl<T: ContainerType> AnyObject for T {
    fn name(&self) -> Cow<'static, str> {
        self.introspection_type_name()
    }

    fn field<'a>(&'a self, ctx: &'a Context<'_>) -> BoxFuture<'a, ServerResult<Option<Value>>> {
        Box::pin(self.resolve_field(ctx))
    }
}

/// Runs the selected fields together. `request::merging` has expanded the fragments and merged repeated keys.
pub fn resolve_object<'a>(
    ctx: &'a ContextSelectionSet<'_>,
    object: &'a dyn AnyObject,
) -> BoxFuture<'a, ServerResult<Value>> {
    Box::pin(async move {
        let selections = own_selections(&ctx.item.node.items, object);
        let budget = Budget::of(ctx);
        budget.charge_object(selections.len())?;
        let mut fields = Vec::with_capacity(selections.len());
        for selection in selections {
            if let Selection::Field(field) = &selection.node {
                fields.push(resolve_field(ctx, object, field, budget));
            }
        }
        Ok(Value::Object(try_join_all(fields).await?.into_iter().collect()))
    })
}

/// The selections of a union or an interface begin with one fragment for each type that has fields of its own.
fn own_selections<'a>(all: &'a [Positioned<Selection>], object: &dyn AnyObject) -> &'a [Positioned<Selection>] {
    let mut fragments = all.iter().map_while(|selection| match &selection.node {
        Selection::InlineFragment(fragment) => Some(&fragment.node),
        _ => None,
    });
    fragments
        .find(|fragment| fragment.type_condition.as_ref().is_some_and(|on| *on.node.on.node == *object.name()))
        .map_or(all, |fragment| &fragment.selection_set.node.items)
}

async fn resolve_field(
    parent: &ContextSelectionSet<'_>,
    object: &dyn AnyObject,
    field: &Positioned<Field>,
    budget: &Budget,
) -> ServerResult<(Name, Value)> {
    let ctx = parent.with_field(field);
    let outcome = match field.node.name.node.as_str() {
        "__typename" => Ok(Some(Value::String(object.name().into_owned()))),
        _ => object.field(&ctx).await,
    };
    let value = outcome.map(Option::unwrap_or_default).or_else(|error| errors::stop_or_pass(&ctx, object, error))?;
    budget.charge_field(&field.node, &value)?;
    Ok((field.node.response_key().node.clone(), value))
}
