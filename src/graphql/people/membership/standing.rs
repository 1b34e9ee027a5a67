use crate::{
    domain::{kernel::scope::Grant, people::membership},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct StandingMutation;

#[Object(crate = "executor")]
impl StandingMutation {
    /// Replaces an adult's staff grants, from their next request on. For admins.
    #[graphql(guard = "Can(Right::ManageRoles)")]
    async fn set_member_grants(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
        #[graphql(desc = "All that they are to hold.")] grants: Vec<Grant>,
    ) -> Result<Member> {
        membership::set_grants(ctx.scope()?, id, grants).await
    }

    /// Changes an adult's role, from their next request on. The last admin keeps theirs. For admins.
    #[graphql(guard = "Can(Right::ManageRoles)")]
    async fn set_member_role(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
        #[graphql(desc = "Their new role.")] role: Role,
    ) -> Result<Member> {
        membership::set_role(ctx.scope()?, id, role).await
    }

    /// Shuts a member out until they are reinstated, and ends their sign-ins. For admins.
    #[graphql(guard = "Can(Right::ManageRoles)")]
    async fn suspend_member(&self, ctx: &Context<'_>, #[graphql(desc = "The person.")] id: MemberId) -> Result<Member> {
        membership::suspend(ctx.scope()?, id).await
    }

    /// Lets a suspended or deactivated person back in. For admins.
    #[graphql(guard = "Can(Right::ManageRoles)")]
    async fn reinstate_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
    ) -> Result<Member> {
        membership::reinstate(ctx.scope()?, id).await
    }

    /// Ends a person's access, sign-ins, feeds, role and grants, and those of their children unless another guardian is
    /// active. Their records stay. For admins.
    #[graphql(guard = "Can(Right::ManageRoles)")]
    async fn deactivate_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
    ) -> Result<Member> {
        membership::deactivate(ctx.scope()?, id).await
    }
}
