//! What another system calls a household.

use crate::domain::prelude::*;

pub type FamilySourceId = Model;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "family_source_ids")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: Id<Entity>,
    pub church_id: ChurchId,
    pub family_id: FamilyId,
    pub source: String,
    pub source_id: String,
}
record!(Id<Entity>, "family source id");

impl FamilySourceId {
    pub fn new(scope: &Scope, family_id: FamilyId, source: &str, source_id: &str) -> Self {
        let source = source.to_owned();
        let source_id = source_id.to_owned();
        Self { id: Id::generate(), church_id: scope.church_id(), family_id, source, source_id }
    }
}
