use crate::{
    domain::{
        approvals::Approval,
        membership::{self, AddChildInput, RequestSpouseInput, SignUpInput},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct MembershipMutation;

#[Object]
impl MembershipMutation {
    /// Asks to join. The answer is the same whether or not the address is known. For anyone.
    #[graphql(guard = "Anyone")]
    async fn sign_up(&self, ctx: &Context<'_>, #[graphql(desc = "Who is asking.")] input: SignUpInput) -> Result<bool> {
        membership::sign_up(ctx.lobby()?, input).await.map(|()| true)
    }

    /// Asks for a spouse to be added to a family. For its primary member, and for the office.
    #[graphql(guard = "Adults")]
    async fn request_spouse(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The family.")] family_id: FamilyId,
        #[graphql(desc = "The spouse.")] input: RequestSpouseInput,
    ) -> Result<Approval> {
        membership::request_spouse(ctx.scope()?, family_id, input).await
    }

    /// Adds a child to a family at once. For its primary member and their spouse, and for the office.
    #[graphql(guard = "Adults")]
    async fn add_child(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child's home family.")] family_id: FamilyId,
        #[graphql(desc = "The child.")] input: AddChildInput,
    ) -> Result<Member> {
        membership::add_child(ctx.scope()?, family_id, input).await
    }

    /// Changes an adult's role, from their next request on. The last admin keeps theirs. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn set_member_role(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
        #[graphql(desc = "Their new role.")] role: Role,
    ) -> Result<Member> {
        membership::set_role(ctx.scope()?, id, role).await
    }

    /// Shuts a member out until they are reinstated, and ends their sign-ins. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn suspend_member(&self, ctx: &Context<'_>, #[graphql(desc = "The person.")] id: MemberId) -> Result<Member> {
        membership::suspend(ctx.scope()?, id).await
    }

    /// Lets a suspended or deactivated person back in. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn reinstate_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
    ) -> Result<Member> {
        membership::reinstate(ctx.scope()?, id).await
    }

    /// Ends a person's access, sign-ins, feeds, role and grants, and those of their children unless another guardian is
    /// active. Their records stay. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn deactivate_member(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
    ) -> Result<Member> {
        membership::deactivate(ctx.scope()?, id).await
    }
}
