use crate::{
    domain::accounts::{self, SignInChildInput, SignInInput, refresh_token, session},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct AccountMutation;

#[Object]
impl AccountMutation {
    /// Signs an adult in. For anyone.
    #[graphql(guard = "Anyone")]
    async fn sign_in(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Who is signing in.")] input: SignInInput,
    ) -> Result<accounts::SignedIn> {
        accounts::sign_in(ctx.lobby()?, input).await
    }

    /// Signs a child in. For anyone.
    #[graphql(guard = "Anyone")]
    async fn sign_in_child(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Who is signing in.")] input: SignInChildInput,
    ) -> Result<accounts::SignedIn> {
        accounts::sign_in_child(ctx.lobby()?, input).await
    }

    /// Trades a refresh token for a new pair. A token that was used before ends its whole sign-in. For anyone.
    #[graphql(guard = "Anyone")]
    async fn refresh_session(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The latest refresh token.")] refresh_token: String,
    ) -> Result<accounts::SignedIn> {
        refresh_token::refresh(ctx.lobby()?, &refresh_token).await
    }

    /// Ends this sign-in, with both its tokens. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn sign_out(&self, ctx: &Context<'_>) -> Result<bool> {
        session::sign_out(ctx.scope()?).await.map(|()| true)
    }
}
