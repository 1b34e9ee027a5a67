use crate::{
    domain::approvals::{self, Approval, ApprovalId, decisions},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct ApprovalMutation;

#[Object(crate = "executor")]
impl ApprovalMutation {
    /// Grants a pending request. For ministry leaders and admins.
    #[graphql(guard = "Can(Right::DecideApprovals)")]
    async fn approve(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: ApprovalId,
        #[graphql(desc = "A remark for the record.")] note: Option<String>,
    ) -> Result<Approval> {
        decisions::approve(ctx.scope()?, id, note).await
    }

    /// As `approve`, for each request in turn. For ministry leaders and admins.
    #[graphql(guard = "Can(Right::DecideApprovals)")]
    async fn approve_requests(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "At most 100 requests.")] ids: Vec<ApprovalId>,
        #[graphql(desc = "A remark for the record of each.")] note: Option<String>,
    ) -> Result<Outcomes<Approval>> {
        let scope = ctx.scope()?;
        bulk::each("ids", ids, |id| Box::pin(decisions::approve(scope, id, note.clone()))).await
    }

    /// Refuses a pending request. For ministry leaders and admins.
    #[graphql(guard = "Can(Right::DecideApprovals)")]
    async fn reject(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: ApprovalId,
        #[graphql(desc = "Why. The requester can read it.")] reason: String,
    ) -> Result<Approval> {
        decisions::reject(ctx.scope()?, id, reason).await
    }

    /// Asks one approver to look at a pending request. Any of them can still decide it. For ministry leaders and admins.
    #[graphql(guard = "Can(Right::DecideApprovals)")]
    async fn assign_approval(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: ApprovalId,
        #[graphql(desc = "The approver, or null for nobody.")] assignee_id: Option<MemberId>,
    ) -> Result<Approval> {
        approvals::assign(ctx.scope()?, id, assignee_id).await
    }
}
