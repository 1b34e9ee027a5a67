//! Makes an error stop at the nearest nullable field, as the specification says. The library would null its parent.
//!
//! It is a hidden directive on those fields alone, because an extension would slow every field.

use async_graphql::{
    Context, CustomDirective, Directive, Name, Positioned, ResolveFut, ServerResult, Value,
    parser::types::{self, ExecutableDocument},
};

use super::fields;

const NAME: &str = "nullOnError";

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
    fields::for_each(document, &mut |field, meta| {
        if meta.is_some_and(|meta| !meta.ty.ends_with('!')) {
            let name = Positioned::new(Name::new(NAME), field.name.pos);
            field.directives.push(Positioned::new(types::Directive { name, arguments: Vec::new() }, field.name.pos));
        }
    });
}
