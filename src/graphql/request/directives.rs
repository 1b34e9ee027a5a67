//! Two repairs to how the library passes errors up. Each is a directive that is put on the fields that need it, because
//! an extension would slow every field.

use std::borrow::Cow;

use async_graphql::{
    Context, ContextDirective, CustomDirective, CustomDirectiveFactory, Name, Positioned, ResolveFut, ServerError,
    ServerResult, Value,
    parser::types::{Directive, ExecutableDocument, Field},
    registry::{MetaField, Registry},
};

use super::fields;

/// The extension in which an error's whole path travels.
const WHOLE_PATH: &str = "wholePath";

#[derive(Clone, Copy)]
pub enum Repair {
    /// Stops an error at a nullable field, as the specification says. The library would null the field's parent.
    NullOnError,
    /// Keeps an error's path whole. The library cuts it short at each list that the error passes through.
    KeepPath,
}

impl Repair {
    fn needed_by(field: &Field, meta: &MetaField) -> Option<Self> {
        let is_plain = field.arguments.is_empty() && field.selection_set.node.items.is_empty();
        if meta.ty.ends_with('!') { (!is_plain).then_some(Self::KeepPath) } else { Some(Self::NullOnError) }
    }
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
        resolve.await.or_else(|mut error| match self {
            Self::NullOnError => {
                ctx.add_error(error);
                Ok(Some(Value::Null))
            }
            Self::KeepPath => {
                let extensions = error.extensions.get_or_insert_default();
                if extensions.get(WHOLE_PATH).is_none() {
                    extensions.set(WHOLE_PATH, async_graphql::to_value(&error.path).unwrap_or_default());
                }
                Err(error)
            }
        })
    }
}

pub(super) fn add_repairs(document: &mut ExecutableDocument) {
    fields::for_each(document, &mut |field, meta| {
        if let Some(repair) = meta.and_then(|meta| Repair::needed_by(field, meta)) {
            let name = Positioned::new(Name::new(repair.name()), field.name.pos);
            field.directives.push(Positioned::new(Directive { name, arguments: Vec::new() }, field.name.pos));
        }
    });
}

pub(super) fn restore_path(error: &mut ServerError) {
    let Some(extensions) = &mut error.extensions else { return };
    if let Some(path) = extensions.get(WHOLE_PATH).and_then(|path| async_graphql::from_value(path.clone()).ok()) {
        error.path = path;
    }
    extensions.unset(WHOLE_PATH);
}
