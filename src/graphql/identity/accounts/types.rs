use crate::{
    domain::identity::accounts::{Session, sign_ins::SignIn},
    graphql::prelude::*,
    platform::id::SessionId,
};

/// A sign-in, with the tokens that carry it.
#[Object(crate = "executor")]
impl Session {
    /// Send it as `Authorization: Bearer …`. It lasts 15 minutes.
    fn access_token(&self) -> &str {
        &self.access_token
    }

    /// Gets the next pair of tokens, once, within 30 days.
    fn refresh_token(&self) -> &str {
        &self.refresh_token
    }

    /// When the access token expires.
    fn expires_at(&self) -> Instant {
        self.expires_at
    }

    /// Who signed in.
    async fn member(&self, ctx: &Context<'_>) -> Result<&Member> {
        ctx.continue_as(&self.scope).map(|()| &self.member)
    }
}

/// A device on which someone is signed in.
#[Object(crate = "executor")]
impl SignIn {
    /// Its id.
    fn id(&self) -> SessionId {
        self.id
    }

    /// Whether this request came from it.
    fn is_current(&self, ctx: &Context<'_>) -> Result<bool> {
        Ok(ctx.scope()?.viewer().session_id == Some(self.id))
    }

    /// Where it last renewed its tokens from.
    fn ip_address(&self) -> Option<&str> {
        self.ip_address.as_deref()
    }

    /// What it then said that it was.
    fn user_agent(&self) -> Option<&str> {
        self.user_agent.as_deref()
    }

    /// When it signed in.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it last renewed its tokens.
    fn refreshed_at(&self) -> Instant {
        self.refreshed_at
    }

    /// When it ends, unless it renews them.
    fn expires_at(&self) -> Instant {
        self.expires_at
    }
}
