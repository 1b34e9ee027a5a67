//! Where an error stops.

use async_graphql::{Context, Error, ServerError, ServerResult, Value};
use serde::Deserialize;

use super::{AnyObject, Budget};
use crate::graphql::schema::TYPES;

/// The extension in which an error's whole path travels.
const WHOLE_PATH: &str = "wholePath";

/// What a request wants done when a field fails, as in the specification's `onError` proposal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum OnError {
    /// The nearest nullable field, from the failed one up, becomes null.
    #[default]
    Propagate,
    /// The failed field alone becomes null, whatever its type.
    Null,
}

pub(super) fn at_field(ctx: &Context<'_>, error: Error) -> ServerError {
    ctx.set_error_path(error.into_server_error(ctx.item.pos))
}

/// Null if the error stops at this field. The library would null the field's parent.
pub(super) fn stop_or_pass(ctx: &Context<'_>, object: &dyn AnyObject, error: ServerError) -> ServerResult<Value> {
    Budget::of(ctx).check()?;
    let field = TYPES.types.get(&*object.name()).and_then(|ty| ty.field_by_name(&ctx.item.node.name.node));
    let is_nullable = field.is_some_and(|field| !field.ty.ends_with('!'));
    if is_nullable || ctx.data_opt() == Some(&OnError::Null) {
        ctx.add_error(error);
        return Ok(Value::Null);
    }
    Err(keep_path(error))
}

/// The library cuts an error's path short at each list that the error passes through.
pub fn keep_path(mut error: ServerError) -> ServerError {
    let extensions = error.extensions.get_or_insert_default();
    if extensions.get(WHOLE_PATH).is_none() {
        extensions.set(WHOLE_PATH, async_graphql::to_value(&error.path).unwrap_or_default());
    }
    error
}

pub fn restore_path(error: &mut ServerError) {
    let Some(extensions) = &mut error.extensions else { return };
    if let Some(path) = extensions.get(WHOLE_PATH).and_then(|path| async_graphql::from_value(path.clone()).ok()) {
        error.path = path;
    }
    extensions.unset(WHOLE_PATH);
}
