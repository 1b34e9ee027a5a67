use crate::{
    domain::{
        identity::invitations::{self, Invitation, InvitationPreview},
        people::membership::role_ledger::{self, RoleAssignment},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct MembershipQuery;

#[Object(crate = "executor")]
impl MembershipQuery {
    /// Invitations, newest first. Staff and ministry leaders see all; other adult members, those that they made.
    #[graphql(guard = "Adults")]
    async fn invitations(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(default = false, desc = "Only those that still work.")] open_only: bool,
    ) -> Result<Page<Invitation>> {
        invitations::list(ctx.scope()?, open_only, ctx.page(first, after)?).await
    }

    /// What an invitation's code is for, or null if it does not work. For anyone.
    #[graphql(guard = "Anyone")]
    async fn invitation_preview(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The code.")] code: String,
    ) -> Result<Option<InvitationPreview>> {
        invitations::preview(ctx.anonymous()?, &code).await
    }

    /// The ledger of roles and staff grants, newest first. Admins see everyone's; other adult members, their own.
    #[graphql(guard = "Adults")]
    async fn role_assignments(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only this person's.")] member_id: Option<MemberId>,
    ) -> Result<Page<RoleAssignment>> {
        role_ledger::list(ctx.scope()?, member_id, ctx.page(first, after)?).await
    }
}
