//! Reads a row's cells by place. SeaORM looks each up by name and formats an error for each null, which took a quarter
//! of the time of a page of people.

use rusqlite::types::ValueRef as DirectValue;
use sea_orm::{DbErr, QueryResult};
use sqlx::{
    Decode, Postgres, Row as _, Sqlite, ValueRef, error::BoxDynError, postgres::PgValueRef, sqlite::SqliteValueRef,
};
use uuid::Uuid;

/// A row's cells, from left to right, whichever driver read it.
pub trait Row {
    fn next_cell(&mut self) -> Result<Cell<'_>, BoxDynError>;
}

impl dyn Row + '_ {
    pub fn take<T: FromCell>(&mut self) -> Result<T, DbErr> {
        self.next_cell().and_then(T::from_cell).map_err(|error| unreadable(std::any::type_name::<T>(), error))
    }
}

fn unreadable(wanted: &str, error: BoxDynError) -> DbErr {
    DbErr::Type(format!("a cell is no {wanted}: {error}"))
}

/// A row that SeaORM read.
pub struct Cells<'r> {
    row: &'r QueryResult,
    place: usize,
}

impl<'r> Cells<'r> {
    pub fn of(row: &'r QueryResult) -> Self {
        Self { row, place: 0 }
    }

    pub fn row(&self) -> &'r QueryResult {
        self.row
    }

    pub fn take<T: FromCell>(&mut self) -> Result<T, DbErr> {
        <dyn Row>::take(self)
    }
}

impl Row for Cells<'_> {
    fn next_cell(&mut self) -> Result<Cell<'_>, BoxDynError> {
        let place = self.place;
        self.place += 1;
        Ok(match self.row.try_as_pg_row() {
            Some(row) => Cell::Postgres(row.try_get_raw(place)?),
            None => Cell::Sqlite(self.row.try_as_sqlite_row().ok_or("an unknown engine")?.try_get_raw(place)?),
        })
    }
}

/// A row that is still in SQLite's own memory.
pub(crate) struct DirectCells<'r> {
    row: &'r rusqlite::Row<'r>,
    place: usize,
}

impl<'r> DirectCells<'r> {
    pub fn of(row: &'r rusqlite::Row<'r>) -> Self {
        Self { row, place: 0 }
    }
}

impl Row for DirectCells<'_> {
    fn next_cell(&mut self) -> Result<Cell<'_>, BoxDynError> {
        self.place += 1;
        Ok(Cell::Direct(self.row.get_ref(self.place - 1)?))
    }
}

pub enum Cell<'r> {
    Postgres(PgValueRef<'r>),
    Sqlite(SqliteValueRef<'r>),
    Direct(DirectValue<'r>),
}

impl<'r> Cell<'r> {
    pub fn decode<T: Plain<'r>>(self) -> Result<T, BoxDynError> {
        match self {
            _ if self.is_null() => Err("it is null".into()),
            Self::Postgres(cell) => Decode::<Postgres>::decode(cell),
            Self::Sqlite(cell) => Decode::<Sqlite>::decode(cell),
            Self::Direct(cell) => T::from_direct(cell),
        }
    }

    fn is_null(&self) -> bool {
        match self {
            Self::Postgres(cell) => cell.is_null(),
            Self::Sqlite(cell) => cell.is_null(),
            Self::Direct(cell) => matches!(cell, DirectValue::Null),
        }
    }
}

/// A type that every driver reads.
pub trait Plain<'r>: Decode<'r, Postgres> + Decode<'r, Sqlite> {
    fn from_direct(cell: DirectValue<'r>) -> Result<Self, BoxDynError>;
}

macro_rules! plain {
    ($($plain:ty => |$cell:ident| $read:expr,)+) => {$(
        impl<'r> Plain<'r> for $plain {
            fn from_direct($cell: DirectValue<'r>) -> Result<Self, BoxDynError> {
                Ok($read)
            }
        }
    )+};
}
plain! {
    bool => |cell| cell.as_i64()? != 0,
    i32 => |cell| cell.as_i64()?.try_into()?,
    i64 => |cell| cell.as_i64()?,
    &'r str => |cell| cell.as_str()?,
    String => |cell| cell.as_str()?.to_owned(),
    Uuid => |cell| Uuid::from_slice(cell.as_blob()?)?,
}

pub trait FromCell: Sized {
    fn from_cell(cell: Cell) -> Result<Self, BoxDynError>;
}

impl<T: FromCell> FromCell for Option<T> {
    fn from_cell(cell: Cell) -> Result<Self, BoxDynError> {
        (!cell.is_null()).then(|| T::from_cell(cell)).transpose()
    }
}

macro_rules! decoded_by_the_driver {
    ($($plain:ty),+) => {$(
        impl FromCell for $plain {
            fn from_cell(cell: Cell) -> Result<Self, BoxDynError> {
                cell.decode()
            }
        }
    )+};
}
decoded_by_the_driver!(bool, i32, i64, String);

/// Wraps the `Model` of a table that is read in bulk. Pass `read: by_place` to its `record!`.
#[macro_export]
macro_rules! read_by_place {
    (
        $(#[$($meta:tt)*])*
        pub struct $model:ident { $($(#[$($field_meta:tt)*])* pub $field:ident: $kind:ident $(<$inner:ident>)?,)+ }
    ) => {
        $(#[$($meta)*])*
        pub struct $model {
            $($(#[$($field_meta)*])* pub $field: $kind $(<$inner>)?,)+
        }

        impl $model {
            pub(crate) fn by_place(cells: &mut dyn $crate::row::Row) -> std::result::Result<Self, sea_orm::DbErr> {
                Ok(Self { $($field: cells.take()?,)+ })
            }
        }
    };
}
pub use read_by_place;
