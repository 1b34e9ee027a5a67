//! Reads a row's cells by place. SeaORM looks each up by name and formats an error for each null, which took a quarter
//! of the time of a page of people.

use sea_orm::{DbErr, QueryResult, TryGetable};
use sqlx::{Row, ValueRef};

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

    pub fn required<T: TryGetable>(&mut self) -> Result<T, DbErr> {
        self.place += 1;
        self.row.try_get_by_index(self.place - 1)
    }

    pub fn optional<T: TryGetable>(&mut self) -> Result<Option<T>, DbErr> {
        if self.is_null() {
            self.place += 1;
            return Ok(None);
        }
        self.required().map(Some)
    }

    fn is_null(&self) -> bool {
        fn is_null_in<R: Row>(row: &R, place: usize) -> bool
        where
            usize: sqlx::ColumnIndex<R>,
        {
            row.try_get_raw(place).is_ok_and(|cell| cell.is_null())
        }
        self.row.try_as_pg_row().is_some_and(|row| is_null_in(row, self.place))
            || self.row.try_as_sqlite_row().is_some_and(|row| is_null_in(row, self.place))
    }
}

/// Wraps the `Model` of a table that is read in bulk. Pass `read: by_place` to its `record!`.
macro_rules! read_by_place {
    (@cell $cells:ident Option) => { $cells.optional()? };
    (@cell $cells:ident $plain:ident) => { $cells.required()? };
    (
        $(#[$($meta:tt)*])*
        pub struct $model:ident { $($(#[$($field_meta:tt)*])* pub $field:ident: $kind:ident $(<$inner:ident>)?,)+ }
    ) => {
        $(#[$($meta)*])*
        pub struct $model {
            $($(#[$($field_meta)*])* pub $field: $kind $(<$inner>)?,)+
        }

        impl $model {
            fn by_place(cells: &mut $crate::platform::row::Cells) -> std::result::Result<Self, sea_orm::DbErr> {
                Ok(Self { $($field: read_by_place!(@cell cells $kind),)+ })
            }
        }
    };
}
pub(crate) use read_by_place;
