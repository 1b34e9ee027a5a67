//! What nearly every file of the six areas needs.

pub(super) use super::{
    notices::{Notice, Topic},
    people,
    workflow::{Step, Workflow, workflow},
};
pub(super) use crate::domain::{messaging::notifications::NotificationSource, prelude::*};

/// A page of `R` for each parent that asked.
pub(super) type Pages<K, R> = HashMap<(K, PageRequest), Page<R>>;

/// A few sentences from one party to another.
pub(super) const NOTE: Text = Text(1000);

/// A moment after the given one.
pub(super) struct After(pub Instant);

impl Rule<Instant> for After {
    fn apply(&self, value: &Instant) -> Result<Option<Instant>, String> {
        if *value > self.0 { Ok(Some(*value)) } else { Err("must be in the future".into()) }
    }
}

/// Drops a patch that repeats what is stored, so that a form can send back a time that has since passed.
pub(super) fn if_changed<T: Copy + PartialEq>(patch: Patch<T>, stored: Option<T>) -> Patch<T> {
    if patch.is_value() && patch.value().copied() == stored { Patch::Undefined } else { patch }
}

/// The text that a search looks through.
pub(super) fn searchable<'a>(parts: impl IntoIterator<Item = Option<&'a String>>) -> String {
    parts.into_iter().flatten().map(|part| fold(part)).collect::<Vec<_>>().join(" ")
}

/// Whether a column of folded text equals what a filter's `field` asks for, if it asks.
pub(super) fn named(column: impl ColumnTrait, field: &str, wanted: Option<String>) -> Result<Condition> {
    Ok(everything().add_option(checks::optional(field, wanted, Line(200))?.map(|text| column.eq(fold(&text)))))
}
