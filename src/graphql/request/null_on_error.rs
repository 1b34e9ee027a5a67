//! Makes an error stop at the nearest nullable field, as the specification says. The library would null its parent.
//!
//! It is a hidden directive on those fields alone, because an extension would slow every field.

use async_graphql::{
    Context, CustomDirective, Directive, Name, Positioned, ResolveFut, ServerResult, Value,
    parser::types::{self, DocumentOperations, ExecutableDocument, Selection, SelectionSet},
};

use super::{cost, plan::root_type};

pub const NAME: &str = "nullOnError";

struct NullOnError;

#[async_trait::async_trait]
impl CustomDirective for NullOnError {
    async fn resolve_field(&self, ctx: &Context<'_>, resolve: ResolveFut<'_>) -> ServerResult<Option<Value>> {
        Ok(resolve.await.unwrap_or_else(|error| {
            ctx.add_error(error);
            Some(Value::Null)
        }))
    }
}

#[Directive(location = "Field", name = "nullOnError", visible = false)]
pub fn null_on_error() -> impl CustomDirective {
    NullOnError
}

pub(super) fn mark(document: &mut ExecutableDocument) {
    let operations: Vec<_> = match &mut document.operations {
        DocumentOperations::Single(operation) => vec![operation],
        DocumentOperations::Multiple(operations) => operations.values_mut().collect(),
    };
    for operation in operations {
        mark_set(&mut operation.node.selection_set.node, root_type(operation.node.ty));
    }
    for fragment in document.fragments.values_mut() {
        mark_set(&mut fragment.node.selection_set.node, &fragment.node.type_condition.node.on.node);
    }
}

fn mark_set(set: &mut SelectionSet, parent: &str) {
    for selection in &mut set.items {
        match &mut selection.node {
            Selection::Field(Positioned { node: field, pos }) => {
                let meta = cost::field_of(parent, field);
                if meta.is_some_and(|meta| !meta.ty.ends_with('!')) {
                    let name = Positioned::new(Name::new(NAME), *pos);
                    field.directives.push(Positioned::new(types::Directive { name, arguments: Vec::new() }, *pos));
                }
                mark_set(&mut field.selection_set.node, cost::type_of(meta));
            }
            Selection::InlineFragment(Positioned { node: fragment, .. }) => {
                let on = fragment.type_condition.as_ref().map_or(parent, |on| &on.node.on.node);
                mark_set(&mut fragment.selection_set.node, on);
            }
            Selection::FragmentSpread(_) => {}
        }
    }
}
