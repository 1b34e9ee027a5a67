//! Reads a row's cells by place. SeaORM looks each up by name and formats an error for each null, which took a quarter
//! of the time of a page of people.

use sea_orm::{DbErr, QueryResult};
use sqlx::{Decode, Postgres, Row, Sqlite, ValueRef, error::BoxDynError, postgres::PgValueRef, sqlite::SqliteValueRef};

/// A row's cells, from left to right.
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
        let value = self.cell().and_then(T::from_cell);
        self.place += 1;
        value.map_err(|error| DbErr::Type(format!("column {}: {error}", self.place)))
    }

    fn cell(&self) -> Result<Cell<'r>, BoxDynError> {
        Ok(match self.row.try_as_pg_row() {
            Some(row) => Cell::Postgres(row.try_get_raw(self.place)?),
            None => Cell::Sqlite(self.row.try_as_sqlite_row().ok_or("an unknown engine")?.try_get_raw(self.place)?),
        })
    }
}

pub enum Cell<'r> {
    Postgres(PgValueRef<'r>),
    Sqlite(SqliteValueRef<'r>),
}

impl<'r> Cell<'r> {
    pub fn decode<T: Decode<'r, Postgres> + Decode<'r, Sqlite>>(self) -> Result<T, BoxDynError> {
        match self {
            _ if self.is_null() => Err("it is null".into()),
            Self::Postgres(cell) => Decode::<Postgres>::decode(cell),
            Self::Sqlite(cell) => Decode::<Sqlite>::decode(cell),
        }
    }

    fn is_null(&self) -> bool {
        match self {
            Self::Postgres(cell) => cell.is_null(),
            Self::Sqlite(cell) => cell.is_null(),
        }
    }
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
decoded_by_the_driver!(bool, i32, String);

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
            fn by_place(cells: &mut $crate::row::Cells) -> std::result::Result<Self, sea_orm::DbErr> {
                Ok(Self { $($field: cells.take()?,)+ })
            }
        }
    };
}
pub use read_by_place;
