//! What all of a church's tables have in common, so that loading, paging and auditing are written once.

use std::{fmt::Debug, hash::Hash};

use sea_orm::{
    ColumnTrait, DbErr, EntityName, EntityTrait, FromQueryResult, IdenStatic, Iterable, ModelTrait, QueryFilter,
    QueryTrait, Select, Value,
    sea_query::{InsertStatement, Query},
};

use crate::platform::{
    db::Connected,
    error::Result,
    id::{AnyId, ChurchId},
    row::{Cells, Row},
};

pub type ColumnOf<R> = <<R as ModelTrait>::Entity as EntityTrait>::Column;
type ReadRow<R> = fn(&mut dyn Row) -> Result<R, DbErr>;
pub type SelectOf<R> = Select<<R as ModelTrait>::Entity>;

/// A row that belongs to one church. Implement it with [`record!`].
pub trait Record: ModelTrait<Entity: EntityTrait<Model = Self>> + FromQueryResult + Send + Sync + 'static {
    type Id: RecordId<Record = Self>;

    /// What errors and the audit log call it.
    const NOUN: &'static str;
    const ID: ColumnOf<Self>;
    const CHURCH: ColumnOf<Self>;
    /// How to read its cells in order, for a table that is read in bulk.
    const BY_PLACE: Option<ReadRow<Self>> = None;

    fn key(&self) -> Self::Id;

    fn owning_church(&self) -> ChurchId;

    /// Notes that an edit is being saved, where `record!` names a column for that.
    fn touch(&mut self, _now: crate::platform::time::Instant) {}

    /// The whole table, with no regard to churches.
    fn whole_table() -> SelectOf<Self>;

    #[expect(clippy::disallowed_methods, reason = "this is where the church's filter is added")]
    fn of_church(church: ChurchId) -> SelectOf<Self> {
        Self::whole_table().filter(Self::CHURCH.eq(church))
    }

    /// Reads a row that has the columns of [`column_list`].
    fn read(cells: &mut Cells) -> Result<Self, DbErr> {
        match Self::BY_PLACE {
            Some(read) => read(cells),
            None => Self::from_query_result(cells.row(), ""),
        }
    }
}

/// A table's columns as SQL, in the order of its `Model`.
pub fn column_list<R: Record>() -> String {
    let table = R::Entity::default().table_name();
    ColumnOf::<R>::iter().map(|column| format!(r#""{table}"."{}""#, column.as_str())).collect::<Vec<_>>().join(", ")
}

pub trait Records<R> {
    /// As `all`, and quicker for a record that is read by place. The query's columns must be untouched.
    fn records(self, connection: &impl Connected) -> impl Future<Output = Result<Vec<R>>> + Send;
}

impl<R: Record, E: EntityTrait<Model = R>> Records<R> for Select<E> {
    async fn records(self, connection: &impl Connected) -> Result<Vec<R>> {
        let statement = self.build(connection.get_database_backend());
        match R::BY_PLACE {
            Some(read) => Ok(connection.as_connection().rows(statement, read).await?),
            None => {
                connection.query_all_raw(statement).await?.iter().map(|row| Ok(R::read(&mut Cells::of(row))?)).collect()
            }
        }
    }
}

/// Leads from an id to its kind of record, so that `scope.get(id)` needs no annotation.
pub trait RecordId: Copy + Eq + Hash + Debug + Into<Value> + Send + Sync + 'static {
    type Record: Record<Id = Self>;

    fn erased(self) -> AnyId;
}

/// Completes an entity whose `Model` has `id` and `church_id`: `record!(FamilyId, "family")`.
macro_rules! record {
    ($id:ty, $noun:literal $(, read: $read:ident)? $(, touch: $touch:ident)?) => {
        record!($id, $noun, church: church_id / ChurchId $(, read: $read)? $(, touch: $touch)?);
    };
    ($id:ty, $noun:literal, church: $field:ident / $column:ident $(, read: $read:ident)? $(, touch: $touch:ident)?) => {
        #[derive(Clone, Copy, Debug, sea_orm::EnumIter, sea_orm::DeriveRelation)]
        pub enum Relation {}

        impl sea_orm::ActiveModelBehavior for ActiveModel {}

        impl $crate::domain::kernel::record::Record for Model {
            type Id = $id;

            const NOUN: &'static str = $noun;
            const ID: Column = Column::Id;
            const CHURCH: Column = Column::$column;

            fn key(&self) -> $id {
                self.id
            }

            fn owning_church(&self) -> $crate::platform::id::ChurchId {
                self.$field
            }

            $(fn touch(&mut self, now: $crate::platform::time::Instant) {
                self.$touch = now;
            })?

            #[expect(clippy::disallowed_methods, reason = "every query starts from here")]
            fn whole_table() -> sea_orm::Select<Entity> {
                use std::sync::LazyLock;

                use sea_orm::{EntityTrait, QuerySelect, Select, sea_query::Expr};

                // As one piece of text, the columns cost nothing to copy into each query and subquery.
                static COLUMNS: LazyLock<String> = LazyLock::new($crate::domain::kernel::record::column_list::<Model>);
                static SELECT: LazyLock<Select<Entity>> =
                    LazyLock::new(|| Entity::find().select_only().expr(Expr::cust(COLUMNS.as_str())));
                SELECT.clone()
            }

            $(const BY_PLACE: Option<fn(&mut dyn $crate::platform::row::Row) -> std::result::Result<Self, sea_orm::DbErr>> =
                Some(Self::$read);)?
        }

        impl $crate::domain::kernel::record::RecordId for $id {
            type Record = Model;

            fn erased(self) -> $crate::platform::id::AnyId {
                self.any()
            }
        }
    };
}
pub(crate) use record;

/// One `INSERT` of whole rows.
pub fn insertion<R: Record>(rows: &[R]) -> InsertStatement {
    let mut insert = Query::insert();
    insert.into_table(R::Entity::default()).columns(ColumnOf::<R>::iter());
    for row in rows {
        insert.values_panic(ColumnOf::<R>::iter().map(|column| row.get(column).into()));
    }
    insert
}
