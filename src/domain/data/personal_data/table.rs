//! The words in which the inventory describes a table.

use sea_orm::{
    ExprTrait,
    sea_query::{Query, SelectStatement},
};

use super::inventory;
use crate::{domain::prelude::*, platform::column::Flag};

/// What an export does with a column.
#[derive(Clone, Copy)]
pub enum Export {
    Shown,
    /// Only when staff ask.
    ShownToStaff,
    /// A set of flags, shown by their names.
    Flags(fn(i64) -> Vec<serde_json::Value>),
    /// Refers to another table, and is shown with that row's name: the table, and its naming column.
    Naming(&'static str, &'static str),
    /// Refers to a stored file, and is shown as a link to it.
    Linked,
    /// A secret, a derived copy, bookkeeping, or another person's.
    Withheld,
}

/// What erasure does with a column, in the rows that are the person's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Erasure {
    /// The whole row goes.
    Deleted,
    /// Says nothing of who they were, and totals rest on it.
    Kept,
    Cleared,
    /// Set to this SQL.
    Becomes(&'static str),
    /// Shared with others or mixed with their data, so `traces` or `erasure` looks at each row.
    Scrubbed,
}

enum Owner {
    /// The column holds the person's id.
    Column(&'static str),
    /// The column refers to a row of that table which is the person's.
    Through(&'static str, &'static str),
    /// A row of that table which is the person's refers to this one by the column.
    NamedBy(&'static str, &'static str),
}

pub struct Table {
    pub name: &'static str,
    pub columns: Vec<(&'static str, Export, Erasure)>,
    /// Columns that name a person in passing, such as who recorded something. They go on naming the blank record.
    pub mentions: Vec<&'static str>,
    owners: Vec<Owner>,
    pub readers: Readers,
}

/// Who, of those who may export a person's data, gets a table's rows.
#[derive(Clone, Copy)]
pub enum Readers {
    All,
    /// The person and their guardians.
    Family,
    /// The person gets all, and anyone else the rows that meet the condition.
    Seeing(fn(&Scope) -> Condition),
    /// The person gets all, their guardians the rows that meet the condition, and others none.
    FamilySeeing(fn(&Scope) -> Condition),
    /// Everyone, the person too, gets only the rows that meet the condition.
    Only(fn(&Scope) -> Condition),
    /// Holders of `PASTORAL`, but for the person themselves. Each row is logged as read.
    Pastors,
}

impl Table {
    /// No row is about a person.
    pub fn impersonal(name: &'static str, columns: &'static str) -> Self {
        let table = Self { name, columns: Vec::new(), mentions: Vec::new(), owners: Vec::new(), readers: Readers::All };
        table.with(Export::Withheld, Erasure::Kept, columns)
    }

    /// A row is the person's whose id is in `column`.
    pub fn owned_by(name: &'static str, column: &'static str) -> Self {
        Self { owners: vec![Owner::Column(column)], ..Self::impersonal(name, "") }
    }

    /// A row is the person's if the row of `parent` that `column` refers to is.
    pub fn part_of(name: &'static str, column: &'static str, parent: &'static str) -> Self {
        Self::impersonal(name, "").or_part_of(column, parent)
    }

    /// A row is the person's if their row of `table` refers to it by `column`.
    pub fn named_by(name: &'static str, table: &'static str, column: &'static str) -> Self {
        Self { owners: vec![Owner::NamedBy(table, column)], ..Self::impersonal(name, "") }
    }

    pub fn or_owned_by(mut self, column: &'static str) -> Self {
        self.owners.push(Owner::Column(column));
        self
    }

    pub fn or_part_of(mut self, column: &'static str, parent: &'static str) -> Self {
        self.owners.push(Owner::Through(column, parent));
        self
    }

    pub fn with(mut self, export: Export, erasure: Erasure, columns: &'static str) -> Self {
        self.columns.extend(columns.split_whitespace().map(|column| (column, export, erasure)));
        self
    }

    pub fn shown(self, erasure: Erasure, columns: &'static str) -> Self {
        self.with(Export::Shown, erasure, columns)
    }

    pub fn withheld(self, erasure: Erasure, columns: &'static str) -> Self {
        self.with(Export::Withheld, erasure, columns)
    }

    pub fn mentioning(mut self, columns: &'static str) -> Self {
        self.mentions.extend(columns.split_whitespace());
        self
    }

    pub fn read_by(self, readers: Readers) -> Self {
        Self { readers, ..self }
    }

    pub fn is_personal(&self) -> bool {
        !self.owners.is_empty()
    }

    pub fn is_deleted(&self) -> bool {
        self.columns.iter().any(|(.., erasure)| *erasure == Erasure::Deleted)
    }

    /// Whether a row that is theirs is others' too, as a family is.
    pub fn is_shared(&self) -> bool {
        self.owners.iter().any(|owner| matches!(owner, Owner::NamedBy(..)))
    }

    /// The columns that hold the id of the person whose row it is.
    pub fn owner_columns(&self) -> impl Iterator<Item = &'static str> {
        self.owners.iter().filter_map(|owner| if let Owner::Column(column) = owner { Some(*column) } else { None })
    }

    pub(super) fn column_to(&self, parent: &str) -> Option<&'static str> {
        self.owners.iter().find_map(|owner| match *owner {
            Owner::Through(column, table) if table == parent => Some(column),
            _ => None,
        })
    }

    /// The rows of someone else's that staff would find in an export, if there can be any.
    pub(crate) fn rows_for_staff(&self, scope: &Scope) -> Option<Condition> {
        let shows_something = self.columns.iter().any(|(_, export, _)| !matches!(export, Export::Withheld));
        match self.readers {
            Readers::All if shows_something => Some(everything()),
            Readers::Seeing(visible) | Readers::Only(visible) => Some(visible(scope)),
            _ => None,
        }
    }

    /// Every column that the description accounts for. Those that say whose row it is stay or go with the row.
    pub fn classified(&self) -> impl Iterator<Item = &'static str> {
        let links = self.owners.iter().filter_map(|owner| match *owner {
            Owner::Column(column) | Owner::Through(column, _) => Some(column),
            Owner::NamedBy(..) => None,
        });
        self.columns.iter().map(|(column, ..)| *column).chain(self.mentions.iter().copied()).chain(links)
    }

    pub(super) fn column(&self, column: &'static str) -> Expr {
        Expr::col((self.name, column))
    }

    pub(super) fn belongs_to(&self, scope: &Scope, person: MemberId) -> Condition {
        let theirs = |table, column| inventory::find(table).map(|table| table.select(scope, person, column));
        let owned = self.owners.iter().filter_map(|owner| match *owner {
            Owner::Column(column) => Some(self.column(column).eq(person)),
            Owner::Through(column, parent) => Some(self.column(column).in_subquery(theirs(parent, "id")?)),
            Owner::NamedBy(table, column) => Some(self.column("id").in_subquery(theirs(table, column)?)),
        });
        everything().add(self.column("church_id").eq(scope.church_id())).add(owned.fold(nothing(), Condition::add))
    }

    /// One column of the person's rows.
    pub(super) fn select(&self, scope: &Scope, person: MemberId, column: &'static str) -> SelectStatement {
        Query::select().expr(self.column(column)).from(self.name).cond_where(self.belongs_to(scope, person)).take()
    }
}

/// For [`Export::Flags`].
pub fn flag_names<T: Flag + Serialize>(bits: i64) -> Vec<serde_json::Value> {
    T::ALL.iter().filter(|flag| bits & flag.bit() != 0).filter_map(|flag| serde_json::to_value(flag).ok()).collect()
}
