use crate::domain::{
    groups::{self, GroupId},
    prelude::*,
};

pub type Approval = Model;
pub type ApprovalId = Id<Entity>;

text_enum! {
    /// What is asked for.
    pub enum ApprovalKind {
        /// Someone asks to join the church.
        MemberJoin,
        /// A member asks for their spouse to be added to their family.
        SpouseAdd,
        /// A parent adds a child. It is approved at once.
        ChildAdd,
        /// An author asks for an announcement to be published.
        ContentPublish,
        /// Someone asks to write to the people of a list. It has no subject, and its `message` holds the text.
        ListMessage,
    }
}

text_enum! {
    /// Where a request stands.
    pub enum ApprovalStatus {
        /// It waits for a decision.
        Pending,
        /// An approver granted it.
        Approved,
        /// It needed no approver.
        AutoApproved,
        /// An approver refused it.
        Rejected,
        /// It was taken back, or its subject changed, before a decision.
        Withdrawn,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "approvals")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ApprovalId,
    pub church_id: ChurchId,
    pub kind: ApprovalKind,
    pub status: ApprovalStatus,
    pub requested_by_id: Option<MemberId>,
    pub member_id: Option<MemberId>,
    pub family_id: Option<FamilyId>,
    pub announcement_id: Option<AnyId>,
    /// The group that the subject is addressed to. A confidential one hides the request from other approvers.
    pub group_id: Option<GroupId>,
    pub message: Option<String>,
    pub assignee_id: Option<MemberId>,
    pub decided_by_id: Option<MemberId>,
    pub decided_at: Option<Instant>,
    pub note: Option<String>,
    pub reason: Option<String>,
    pub created_at: Instant,
}
record!(ApprovalId, "approval");

impl Approval {
    /// A pending request of the viewer's, still without its subject.
    pub fn new(scope: &Scope, kind: ApprovalKind) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            kind,
            status: ApprovalStatus::Pending,
            requested_by_id: scope.actor_id(),
            member_id: None,
            family_id: None,
            announcement_id: None,
            group_id: None,
            message: None,
            assignee_id: None,
            decided_by_id: None,
            decided_at: None,
            note: None,
            reason: None,
            created_at: scope.now(),
        }
    }
}

impl Visible for Approval {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        Condition::any()
            .add(Column::RequestedById.eq(viewer.id))
            .add_option(viewer.can(Right::DecideApprovals).then(|| groups::none_or_visible(scope, Column::GroupId)))
    }
}
