//! Gives the fields that the library runs itself what `executor` gives all others. They are the root fields, those of a
//! union's members, and introspection. Each gets a directive, because an extension would slow every field.

use std::borrow::Cow;

use async_graphql::{
    Context, ContextDirective, CustomDirective, CustomDirectiveFactory, Name, Positioned, ResolveFut, ServerResult,
    Value,
    parser::types::{Directive, Field, Selection, SelectionSet},
    registry::Registry,
};

use super::fields::{field_of, type_of};
use crate::graphql::executor::{Budget, OnError, keep_path};

#[derive(Clone, Copy)]
pub enum Repair {
    /// Stops an error at a nullable field, as the specification says. The library would null the field's parent.
    NullOnError,
    /// Passes an error up with its path whole.
    KeepPath,
}

impl CustomDirectiveFactory for Repair {
    fn name(&self) -> Cow<'static, str> {
        match self {
            Self::NullOnError => "nullOnError".into(),
            Self::KeepPath => "keepPath".into(),
        }
    }

    /// It stays out of the schema, so no client sees or uses it.
    fn register(&self, _: &mut Registry) {}

    fn create(&self, _: &ContextDirective<'_>, _: &Directive) -> ServerResult<Box<dyn CustomDirective>> {
        Ok(Box::new(*self))
    }
}

#[async_trait::async_trait]
impl CustomDirective for Repair {
    async fn resolve_field(&self, ctx: &Context<'_>, resolve: ResolveFut<'_>) -> ServerResult<Option<Value>> {
        let budget = Budget::of(ctx);
        budget.check()?;
        let outcome = resolve.await;
        budget.check()?;
        match (outcome, self) {
            (Ok(value), _) => {
                budget.charge_library_field(&ctx.item.node, value.as_ref().unwrap_or(&Value::Null)).map(|()| value)
            }
            (Err(error), Self::NullOnError) => {
                ctx.add_error(error);
                Ok(Some(Value::Null))
            }
            (Err(error), Self::KeepPath) => Err(keep_path(error)),
        }
    }
}

/// `root` must have been merged.
pub(super) fn add_repairs(root: &mut SelectionSet, root_type: &str, on_error: OnError) {
    repair(root, root_type, true, on_error);
}

fn repair(set: &mut SelectionSet, parent: &str, is_run_by_library: bool, on_error: OnError) {
    for selection in &mut set.items {
        match &mut selection.node {
            Selection::Field(Positioned { node: field, .. }) => {
                let meta = field_of(parent, field);
                if is_run_by_library {
                    let stops = on_error == OnError::Null || meta.is_some_and(|meta| !meta.ty.ends_with('!'));
                    add(field, if stops { Repair::NullOnError } else { Repair::KeepPath });
                }
                // Introspection's fields are not among our types.
                repair(&mut field.selection_set.node, type_of(meta), meta.is_none(), on_error);
            }
            Selection::InlineFragment(Positioned { node: fragment, .. }) => {
                let on = fragment.type_condition.as_ref().map_or(parent, |on| &on.node.on.node);
                repair(&mut fragment.selection_set.node, on, true, on_error);
            }
            Selection::FragmentSpread(_) => {}
        }
    }
}

fn add(field: &mut Field, repair: Repair) {
    let name = Positioned::new(Name::new(repair.name()), field.name.pos);
    field.directives.push(Positioned::new(Directive { name, arguments: Vec::new() }, field.name.pos));
}
