use crate::{domain::accounts::SignedIn, graphql::prelude::*};

/// A sign-in, with the tokens that carry it.
#[Object(name = "Session")]
impl SignedIn {
    /// Send it as `Authorization: Bearer …`. It lasts 15 minutes.
    async fn access_token(&self) -> &str {
        &self.access_token
    }

    /// Gets the next pair of tokens, once, within 30 days.
    async fn refresh_token(&self) -> &str {
        &self.refresh_token
    }

    /// When the access token expires.
    async fn expires_at(&self) -> Instant {
        self.expires_at
    }

    /// Who signed in.
    async fn member(&self, ctx: &Context<'_>) -> Result<&Member> {
        ctx.continue_as(&self.scope).map(|()| &self.member)
    }
}
