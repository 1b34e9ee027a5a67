use crate::{
    domain::identity::accounts::{
        self, SignInChildInput, SignInInput, refresh_token,
        sign_ins::{self, SignIn},
    },
    graphql::prelude::*,
    platform::id::SessionId,
};

#[derive(Default)]
pub struct SessionMutation;

#[Object(crate = "executor")]
impl SessionMutation {
    /// Signs an adult in. `MFA_REQUIRED` asks for the same call with a good `mfaCode`. For anyone.
    #[graphql(guard = "Anyone")]
    async fn sign_in(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Who is signing in.")] input: SignInInput,
    ) -> Result<accounts::Session> {
        accounts::sign_in(ctx.anonymous()?, input).await
    }

    /// Signs a child in. For anyone.
    #[graphql(guard = "Anyone")]
    async fn sign_in_child(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Who is signing in.")] input: SignInChildInput,
    ) -> Result<accounts::Session> {
        accounts::sign_in_child(ctx.anonymous()?, input).await
    }

    /// Trades a refresh token for a new pair. A token that was used before ends its whole sign-in. For anyone.
    #[graphql(guard = "Anyone")]
    async fn refresh_session(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The latest refresh token.")] refresh_token: String,
    ) -> Result<accounts::Session> {
        refresh_token::refresh(ctx.anonymous()?, &refresh_token).await
    }

    /// Ends this sign-in, with both its tokens. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn sign_out(&self, ctx: &Context<'_>) -> Result<bool> {
        sign_ins::sign_out(ctx.scope()?).await.map(|()| true)
    }

    /// Ends one sign-in at once. For anyone who is signed in, on their own; for parents, on their children's; for
    /// admins, on anyone's.
    #[graphql(guard = "SignedIn")]
    async fn end_sign_in(&self, ctx: &Context<'_>, #[graphql(desc = "The sign-in.")] id: SessionId) -> Result<SignIn> {
        sign_ins::end(ctx.scope()?, id).await
    }

    /// Ends all of the viewer's sign-ins but this one, and returns how many. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn end_other_sign_ins(&self, ctx: &Context<'_>) -> Result<usize> {
        let scope = ctx.scope()?;
        sign_ins::end_others(scope, scope.viewer().id).await
    }

    /// Ends all of a person's sign-ins, and returns how many. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn end_member_sign_ins(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person.")] id: MemberId,
    ) -> Result<usize> {
        sign_ins::end_others(ctx.scope()?, id).await
    }
}
