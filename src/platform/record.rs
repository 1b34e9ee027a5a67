//! What all of a church's tables have in common, so that loading, paging and auditing are written once.

use std::{fmt::Debug, hash::Hash};

use sea_orm::{
    ColumnTrait, EntityTrait, FromQueryResult, Iterable, ModelTrait, QueryFilter, Select, Value,
    sea_query::{InsertStatement, Query},
};

use super::id::{AnyId, ChurchId};

pub type ColumnOf<R> = <<R as ModelTrait>::Entity as EntityTrait>::Column;
pub type SelectOf<R> = Select<<R as ModelTrait>::Entity>;

/// A row that belongs to one church. Implement it with [`record!`].
pub trait Record: ModelTrait<Entity: EntityTrait<Model = Self>> + FromQueryResult + Send + Sync + 'static {
    type Id: RecordId<Record = Self>;

    /// What errors and the audit log call it.
    const NOUN: &'static str;
    const ID: ColumnOf<Self>;
    const CHURCH: ColumnOf<Self>;

    fn key(&self) -> Self::Id;

    fn owning_church(&self) -> ChurchId;

    #[expect(clippy::disallowed_methods, reason = "this is where the church's filter is added")]
    fn of_church(church: ChurchId) -> SelectOf<Self> {
        Self::Entity::find().filter(Self::CHURCH.eq(church))
    }
}

/// Leads from an id to its kind of record, so that `scope.get(id)` needs no annotation.
pub trait RecordId: Copy + Eq + Hash + Debug + Into<Value> + Send + Sync + 'static {
    type Record: Record<Id = Self>;

    fn erased(self) -> AnyId;
}

/// Completes an entity whose `Model` has `id` and `church_id`: `record!(FamilyId, "family")`.
macro_rules! record {
    ($id:ty, $noun:literal) => {
        record!($id, $noun, church: church_id / ChurchId);
    };
    ($id:ty, $noun:literal, church: $field:ident / $column:ident) => {
        #[derive(Clone, Copy, Debug, sea_orm::EnumIter, sea_orm::DeriveRelation)]
        pub enum Relation {}

        impl sea_orm::ActiveModelBehavior for ActiveModel {}

        impl $crate::platform::record::Record for Model {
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
        }

        impl $crate::platform::record::RecordId for $id {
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
