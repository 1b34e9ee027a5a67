use serde_json::Value as Json;

use super::MemberRule;
use crate::domain::prelude::*;

pub type MemberList = Model;
pub type MemberListId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "member_lists")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: MemberListId,
    pub church_id: ChurchId,
    /// Like the rule, it may be its owner's alone, so the audit log holds neither.
    #[serde(skip)]
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
    #[serde(skip)]
    pub rule: Json,
    pub is_shared: bool,
    /// Who saved it last. It is checked for newcomers as them.
    pub owner_id: Option<MemberId>,
    #[serde(skip)]
    pub task_title: Option<String>,
    pub task_assignee_id: Option<MemberId>,
    pub task_due_in_days: Option<i32>,
    /// When it is next checked. A job that was queued for another time does nothing.
    #[serde(skip)]
    pub check_at: Option<Instant>,
    pub created_at: Instant,
}

record!(MemberListId, "list");

impl MemberList {
    pub fn stored_rule(&self) -> Result<MemberRule> {
        Ok(serde_json::from_value(self.rule.clone())?)
    }
}

impl Visible for MemberList {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        if !viewer.can(Right::UseLists) {
            return nothing();
        }
        Condition::any().add(Column::IsShared.eq(true)).add(Column::OwnerId.eq(viewer.id))
    }
}
