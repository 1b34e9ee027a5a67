use super::TagId;
use crate::domain::{people::members, prelude::*};

pub type MemberTag = Model;
pub type MemberTagId = Id<Entity>;

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "member_tags")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: MemberTagId,
    pub church_id: ChurchId,
    pub member_id: MemberId,
    pub tag_id: TagId,
}

record!(MemberTagId, "member tag");

impl MemberTag {
    pub fn new(scope: &Scope, member_id: MemberId, tag_id: TagId) -> Self {
        Self { id: Id::generate(), church_id: scope.church_id(), member_id, tag_id }
    }
}

impl Visible for MemberTag {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        if viewer.can(Right::ReadPeople) {
            return everything();
        }
        Condition::any()
            .add_option(viewer.can(Right::ReadCareRecords).then(|| members::is_visible(scope, Column::MemberId)))
    }
}
