use serde_json::Value as Json;

use super::ListActionInput;
use crate::domain::{approvals::ApprovalId, prelude::*};

pub type ListAction = Model;
pub type ListActionId = Id<Entity>;

text_enum! {
    /// What is done to each person of a list.
    pub enum ListActionKind {
        /// A tag is put on.
        AddTag,
        /// A tag is taken off.
        RemoveTag,
        /// Their record is changed.
        Edit,
        /// They are put in a group.
        AddToGroup,
        /// They are put on a pathway.
        Enroll,
        /// They are sent a message.
        Message,
        /// They are invited to claim their record.
        Invite,
    }
}

text_enum! {
    /// Where an action on a list stands.
    pub enum ListActionStatus {
        /// It is a message, and waits in the approval queue.
        AwaitingApproval,
        /// It is under way.
        Running,
        /// Each person has had their turn.
        Finished,
        /// It was rejected, or whoever started it has lost the right. Those not yet reached stay as they are.
        Stopped,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "list_actions")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ListActionId,
    pub church_id: ChurchId,
    pub kind: ListActionKind,
    /// Its input, until it has ended.
    #[serde(skip)]
    pub details: Json,
    pub status: ListActionStatus,
    pub total: i32,
    pub done: i32,
    pub refused: i32,
    pub approval_id: Option<ApprovalId>,
    pub started_by_id: Option<MemberId>,
    pub created_at: Instant,
}

record!(ListActionId, "list action");

impl ListAction {
    pub fn input(&self) -> Result<ListActionInput> {
        Ok(serde_json::from_value(self.details.clone())?)
    }

    pub(super) fn end(&mut self, status: ListActionStatus) {
        self.status = status;
        self.details = serde_json::json!({});
    }
}

impl Visible for ListAction {
    fn visible_to(scope: &Scope) -> Condition {
        Condition::all().add(Column::StartedById.eq(scope.viewer().id))
    }
}
