//! Keeps an error's path whole. The library cuts it short at each list that the error passes through.
//!
//! It is a hidden directive on the non-null fields that take arguments or have fields of their own.

use async_graphql::{
    Context, CustomDirective, Directive, Name, Positioned, ResolveFut, ServerError, ServerResult, Value,
    parser::types::{self, ExecutableDocument},
};

use super::fields;

/// Of the directive, and of the extension in which the path travels.
const NAME: &str = "keepPath";

struct KeepPath;

#[async_trait::async_trait]
impl CustomDirective for KeepPath {
    async fn resolve_field(&self, _: &Context<'_>, resolve: ResolveFut<'_>) -> ServerResult<Option<Value>> {
        resolve.await.map_err(|mut error| {
            let extensions = error.extensions.get_or_insert_default();
            if extensions.get(NAME).is_none() {
                extensions.set(NAME, async_graphql::to_value(&error.path).unwrap_or_default());
            }
            error
        })
    }
}

#[Directive(location = "Field", name = "keepPath", visible = false)]
pub fn keep_path() -> impl CustomDirective {
    KeepPath
}

pub(super) fn mark(document: &mut ExecutableDocument) {
    fields::for_each(document, &mut |field, meta| {
        let is_plain = field.arguments.is_empty() && field.selection_set.node.items.is_empty();
        if !is_plain && meta.is_some_and(|meta| meta.ty.ends_with('!')) {
            let name = Positioned::new(Name::new(NAME), field.name.pos);
            field.directives.push(Positioned::new(types::Directive { name, arguments: Vec::new() }, field.name.pos));
        }
    });
}

pub(super) fn restore(error: &mut ServerError) {
    let Some(extensions) = &mut error.extensions else { return };
    if let Some(path) = extensions.get(NAME).and_then(|path| async_graphql::from_value(path.clone()).ok()) {
        error.path = path;
    }
    extensions.unset(NAME);
}
