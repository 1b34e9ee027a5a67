//! What another system calls a person.

use crate::domain::prelude::*;

pub type MemberSourceId = Model;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "member_source_ids")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: Id<Entity>,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub source: String,
    pub source_id: String,
}
record!(Id<Entity>, "member source id");

impl MemberSourceId {
    pub fn new(scope: &Scope, member_id: MemberId, source: &str, source_id: &str) -> Self {
        let source = source.to_owned();
        let source_id = source_id.to_owned();
        Self { id: Id::generate(), church_id: scope.church_id(), member_id, source, source_id }
    }
}
