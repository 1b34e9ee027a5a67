//! Bounds an answer while it is built. A request's cost is only an estimate, which cannot know how long a text or an
//! unpaged list will be.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering::Relaxed},
};

use async_graphql::{
    ContextBase, ServerError, ServerResult, Value,
    parser::types::{Field, Selection},
};

use crate::{
    graphql::request::limits::{MAX_ANSWER_BYTES, MAX_ANSWER_FIELDS, MAX_ANSWER_OBJECTS},
    platform::error::Error,
};

/// Quotes, a colon, a comma, and a number or the like.
const PUNCTUATION_BYTES: usize = 8;

/// What one answer holds so far.
#[derive(Default)]
pub struct Budget {
    objects: AtomicUsize,
    fields: AtomicUsize,
    bytes: AtomicUsize,
}

impl Budget {
    pub fn of<'a, T>(ctx: &ContextBase<'a, T>) -> &'a Self {
        // A request that did not come through `Plan` has none of its own.
        static SPENT: Budget = Budget {
            objects: AtomicUsize::new(usize::MAX / 2),
            fields: AtomicUsize::new(0),
            bytes: AtomicUsize::new(0),
        };
        ctx.data_opt::<Arc<Self>>().map_or(&SPENT, |budget| budget)
    }

    pub fn charge_object(&self, fields: usize) -> ServerResult<()> {
        self.objects.fetch_add(1, Relaxed);
        self.fields.fetch_add(fields, Relaxed);
        self.check()
    }

    /// An object's own fields have been charged already, so only a scalar's value counts here.
    pub fn charge_field(&self, field: &Field, value: &Value) -> ServerResult<()> {
        let scalar = if field.selection_set.node.items.is_empty() { length_of(value) } else { 0 };
        self.bytes.fetch_add(field.response_key().node.len() + PUNCTUATION_BYTES + scalar, Relaxed);
        self.check()
    }

    /// For a field whose object the library runs, and so has not charged.
    pub fn charge_library_field(&self, field: &Field, value: &Value) -> ServerResult<()> {
        // `__typename` takes no directive, so each field pays for those beneath it.
        let typenames = field
            .selection_set
            .node
            .items
            .iter()
            .filter(|inner| matches!(&inner.node, Selection::Field(inner) if inner.node.name.node == "__typename"));
        let objects = if let Value::List(items) = value { items.len() } else { 1 };
        self.fields.fetch_add(1 + objects * typenames.count(), Relaxed);
        self.charge_field(field, value)
    }

    pub fn is_spent(&self) -> bool {
        self.objects.load(Relaxed) > MAX_ANSWER_OBJECTS
            || self.fields.load(Relaxed) > MAX_ANSWER_FIELDS
            || self.bytes.load(Relaxed) > MAX_ANSWER_BYTES
    }

    /// The error only stops the work. The client is told [`Self::too_large`], once.
    pub fn check(&self) -> ServerResult<()> {
        if self.is_spent() { Err(ServerError::new("", None)) } else { Ok(()) }
    }

    pub fn too_large() -> Error {
        let megabytes = MAX_ANSWER_BYTES >> 20;
        Error::invalid(
            "query",
            format!(
                "has an answer of more than {megabytes} MB, {MAX_ANSWER_OBJECTS} objects or {MAX_ANSWER_FIELDS} \
                 fields: ask for smaller pages or nest fewer lists. A mutation in it may have been applied"
            ),
        )
    }
}

fn length_of(value: &Value) -> usize {
    match value {
        Value::String(text) => text.len(),
        Value::List(items) => items.iter().map(|item| PUNCTUATION_BYTES + length_of(item)).sum(),
        Value::Object(fields) => {
            fields.iter().map(|(key, value)| key.len() + PUNCTUATION_BYTES + length_of(value)).sum()
        }
        _ => 0,
    }
}
