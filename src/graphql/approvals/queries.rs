use crate::{
    domain::approvals::{self, Approval, ApprovalFilter, ApprovalId, ApprovalStatus},
    graphql::prelude::*,
};

orders!(ApprovalOrder, ApprovalOrderField, approvals::approval::Column {
    /// When it was made.
    CreatedAt => [CreatedAt],
});

#[derive(Default)]
pub struct ApprovalQuery;

#[Object(crate = "executor")]
impl ApprovalQuery {
    /// The approval queue, oldest first. For ministry leaders and admins.
    #[graphql(guard = "Can(Right::DecideApprovals)")]
    async fn approvals(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(default_with = "ApprovalStatus::Pending", desc = "Only requests with this status.")]
        status: ApprovalStatus,
        #[graphql(desc = "Narrows the list.")] filter: Option<ApprovalFilter>,
        #[graphql(desc = "By default, oldest first.")] order_by: Option<ApprovalOrder>,
    ) -> Result<Page<Approval>> {
        approvals::list(ctx.scope()?, status, filter.unwrap_or_default(), ctx.page(first, after)?.sorted(order_by))
            .await
    }

    /// One request. For whoever made it, ministry leaders and admins.
    #[graphql(guard = "SignedIn")]
    async fn approval(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The request.")] id: ApprovalId,
    ) -> Result<Option<Approval>> {
        ctx.load(Some(id)).await
    }

    /// The caller's own requests, newest first. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn my_requests(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<Approval>> {
        approvals::mine(ctx.scope()?, ctx.page(first, after)?).await
    }
}
