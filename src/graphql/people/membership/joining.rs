use crate::{
    domain::{
        approvals::Approval,
        identity::accounts,
        people::membership::{
            self, RequestSpouseInput, RequestToJoinInput, SignInWithProviderInput, SignUpInput, SpouseRequest,
        },
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct JoiningMutation;

#[Object(crate = "executor")]
impl JoiningMutation {
    /// Asks to join. The answer is the same whether or not the address is known. For anyone.
    #[graphql(guard = "Anyone")]
    async fn sign_up(&self, ctx: &Context<'_>, #[graphql(desc = "Who is asking.")] input: SignUpInput) -> Result<bool> {
        membership::sign_up(ctx.anonymous()?, input).await.map(|()| true)
    }

    /// Asks for a spouse to be added to a family, and invites them. For its primary member, and for the office.
    #[graphql(guard = "Adults")]
    async fn request_spouse(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The family.")] family_id: FamilyId,
        #[graphql(desc = "The spouse.")] input: RequestSpouseInput,
    ) -> Result<SpouseRequest> {
        membership::request_spouse(ctx.scope()?, family_id, input).await
    }

    /// Signs in with a token from Clerk or an OpenID Connect issuer. A first sign-in claims the record that its
    /// verified address was invited to, or else makes a visitor, who goes on to `requestToJoin`. For anyone.
    #[graphql(guard = "Anyone")]
    async fn sign_in_with_provider(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Who is signing in.")] input: SignInWithProviderInput,
    ) -> Result<accounts::Session> {
        membership::sign_in_with_provider(ctx.anonymous()?, input).await
    }

    /// Completes a visitor's request to join. For any adult who is signed in and not yet admitted.
    #[graphql(guard = "SignedInAdults")]
    async fn request_to_join(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Who is asking.")] input: RequestToJoinInput,
    ) -> Result<Approval> {
        membership::request_to_join(ctx.scope()?, input).await
    }

    /// Gives an applicant's sign-in to the record that the church already has of them, and closes the applicant's own.
    /// Returns the record that is kept. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn link_applicant(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The applicant.")] applicant_id: MemberId,
        #[graphql(desc = "The record to keep.")] member_id: MemberId,
    ) -> Result<Member> {
        membership::link_applicant(ctx.scope()?, applicant_id, member_id).await
    }
}
