//! One row's part in an import, and the note that is kept of it.

use sea_orm::{EntityName, IdenStatic, Iterable, Value};

use super::rows::{self, Fields};
use crate::domain::{
    kernel::record::{ColumnOf, RecordId},
    prelude::*,
};

/// An update takes place only while these, like the columns that it changes, are as they were when it was planned.
const ASSUMED: [&str; 5] = ["family_id", "is_child", "status", "erased_at", "sequence"];

type Cells = Vec<(&'static str, Value)>;

pub struct Write {
    pub(super) table: &'static str,
    pub(super) id: AnyId,
    pub(super) action: Action,
}

pub(super) enum Action {
    Insert(Box<dyn AnyRow>),
    Update { assumed: Cells, new: Cells },
    Delete(Box<dyn AnyRow>),
}

/// A record of any table. It is far smaller as itself than as cells.
pub(super) trait AnyRow: Send + Sync {
    fn cells(&self) -> Cells;
}

impl<R: Record> AnyRow for R {
    fn cells(&self) -> Cells {
        ColumnOf::<R>::iter().map(|column| (column.as_str(), self.get(column))).collect()
    }
}

/// What an undo needs to know of a write.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Note {
    Made {
        table: String,
        id: AnyId,
        fingerprint: String,
    },
    Changed {
        table: String,
        id: AnyId,
        old: Fields,
        new: Fields,
    },
    Removed {
        table: String,
        old: Fields,
    },
    Died,
    /// An event that people had answered was changed, and they were told.
    Rescheduled {
        title: String,
    },
}

impl Write {
    pub fn insert<R: Record>(row: R) -> Self {
        Self { table: table_of::<R>(), id: row.key().erased(), action: Action::Insert(Box::new(row)) }
    }

    pub fn delete<R: Record>(row: R) -> Self {
        Self { table: table_of::<R>(), id: row.key().erased(), action: Action::Delete(Box::new(row)) }
    }

    /// `None` if the two are alike.
    pub fn update<R: Record>(before: &R, after: &R) -> Option<Self> {
        let action = difference(AnyRow::cells(before), AnyRow::cells(after))?;
        Some(Self { table: table_of::<R>(), id: before.key().erased(), action })
    }

    pub(super) fn note(&self) -> Note {
        let table = self.table.to_owned();
        match &self.action {
            Action::Insert(row) => {
                Note::Made { table, id: self.id, fingerprint: rows::fingerprint(&rows::fields(&row.cells())) }
            }
            Action::Update { assumed, new } => {
                let new = rows::fields(new);
                let mut old = rows::fields(assumed);
                old.retain(|column, _| new.contains_key(column));
                Note::Changed { table, id: self.id, old, new }
            }
            Action::Delete(row) => Note::Removed { table, old: rows::fields(&row.cells()) },
        }
    }
}

impl Note {
    /// The row that it made or changed.
    pub fn row(&self) -> Option<(&str, AnyId)> {
        match self {
            Self::Made { table, id, .. } | Self::Changed { table, id, .. } => Some((table, *id)),
            _ => None,
        }
    }

    pub fn made_in(&self, wanted: &str) -> Option<AnyId> {
        match self {
            Self::Made { table, id, .. } if table == wanted => Some(*id),
            _ => None,
        }
    }
}

fn table_of<R: Record>() -> &'static str {
    R::Entity::default().table_name()
}

fn difference(before: Cells, after: Cells) -> Option<Action> {
    let mut assumed = Vec::new();
    let mut new = Vec::new();
    for ((column, old), (_, value)) in before.into_iter().zip(after) {
        let is_changed = old != value;
        assumed.extend((is_changed || ASSUMED.contains(&column)).then_some((column, old)));
        new.extend(is_changed.then_some((column, value)));
    }
    (!new.is_empty()).then_some(Action::Update { assumed, new })
}
