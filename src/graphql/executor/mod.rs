//! Runs the fields of an object. `#[Object(crate = "executor")]` sends the derived code here instead of to the library.
//!
//! The library's version is compiled again for each type, which was most of the build. This one is compiled once. It
//! also stops an error at the nearest nullable field, keeps an error's path whole, and bounds the answer as it grows.

mod batches;
mod budget;
mod errors;
mod objects;

pub use async_graphql::*;
pub(crate) use batches::Batches;
pub(crate) use budget::Budget;
pub(crate) use errors::{OnError, keep_path, restore_path};
pub(crate) use objects::{AnyObject, resolve_object};

/// What the derived code calls, under the library's names.
pub mod resolver_utils {
    pub use async_graphql::resolver_utils::{ContainerType, find_entity_params, resolve_simple_field_value};
    use async_graphql::{Context, ContextSelectionSet, Error, OutputType, ServerResult, Value};
    use futures_util::future::BoxFuture;

    pub fn resolve_container<'a>(
        ctx: &'a ContextSelectionSet<'_>,
        object: &'a impl ContainerType,
    ) -> BoxFuture<'a, ServerResult<Value>> {
        super::resolve_object(ctx, object)
    }

    /// Boxes the resolver, so that an object's future stays small, and what follows is compiled once a result type.
    pub fn resolve_field_async<'a, T: OutputType + 'a, E: Into<Error> + Send + 'a>(
        ctx: &'a Context<'_>,
        resolver: impl Future<Output = Result<T, E>> + Send + 'a,
    ) -> BoxFuture<'a, ServerResult<Option<Value>>> {
        resolve_boxed(ctx, Box::pin(resolver))
    }

    fn resolve_boxed<'a, T: OutputType + 'a, E: Into<Error> + Send + 'a>(
        ctx: &'a Context<'_>,
        resolver: BoxFuture<'a, Result<T, E>>,
    ) -> BoxFuture<'a, ServerResult<Option<Value>>> {
        Box::pin(async move {
            let value = resolver.await.map_err(|error| super::errors::at_field(ctx, error.into()))?;
            value.resolve(&ctx.with_selection_set(&ctx.item.node.selection_set), ctx.item).await.map(Some)
        })
    }
}

/// What the derived code describes an object with.
pub mod registry {
    pub use async_graphql::registry::*;
    use async_graphql::{indexmap::IndexMap, registry as library};

    pub struct ObjectBuilder;

    impl ObjectBuilder {
        #[expect(clippy::new_ret_no_self, reason = "the derived code goes on with the library's builder")]
        pub fn new(name: String, mut fields: IndexMap<String, MetaField>) -> library::ObjectBuilder {
            fields.values_mut().for_each(crate::graphql::paging::add_backward_arguments);
            library::ObjectBuilder::new(name, fields)
        }
    }
}
