//! Every column of the database, and what export and erasure do with it. A test fails if one is missing.
//!
//! `id` and `church_id` are understood. A table stands after those that it refers to.

mod accounts;
mod calendar;
mod care;
mod community;
mod media;
mod messaging;
mod office;
mod people;
mod rotas;

use std::sync::LazyLock;

use super::table::{Erasure::*, Export::*, Readers, Table, flag_names};

static TABLES: LazyLock<Vec<Table>> = LazyLock::new(|| {
    let areas = [
        people::tables,
        accounts::tables,
        messaging::tables,
        calendar::tables,
        rotas::tables,
        media::tables,
        care::tables,
        office::tables,
        community::tables,
    ];
    areas.into_iter().flat_map(|tables| tables()).collect()
});

pub fn all() -> &'static [Table] {
    &TABLES
}

pub fn find(name: &str) -> Option<&'static Table> {
    TABLES.iter().find(|table| table.name == name)
}

/// The tables whose rows are parts of a row of `parent`, each with the column that says of which.
pub(crate) fn parts_of(parent: &str) -> Vec<(&'static str, &'static str)> {
    all().iter().filter_map(|table| Some((table.name, table.column_to(parent)?))).collect()
}
