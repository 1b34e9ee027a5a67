use crate::{
    domain::identity::accounts::api_key::{self, ApiKey, ApiKeyId, ApiKeyScope, CreateApiKeyInput, IssuedApiKey},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct ApiKeyQuery;

#[Object(crate = "executor")]
impl ApiKeyQuery {
    /// API keys, newest first. For adult members, of their own; for admins, of everyone's.
    #[graphql(guard = "Adults")]
    async fn api_keys(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<ApiKey>>> {
        api_key::list(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct ApiKeyMutation;

#[Object(crate = "executor")]
impl ApiKeyMutation {
    /// Makes a key with which a program acts as the viewer. It can do only what both its scopes and the viewer's rights
    /// allow at the time of each request. For staff, ministry leaders and admins.
    #[graphql(guard = "Can(Right::UseApiKeys)")]
    async fn create_api_key(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The key.")] input: CreateApiKeyInput,
    ) -> Result<IssuedApiKey> {
        api_key::create(ctx.scope()?, input).await
    }

    /// Stops a key working, at once and for good. For its owner and admins.
    #[graphql(guard = "Adults")]
    async fn revoke_api_key(&self, ctx: &Context<'_>, #[graphql(desc = "The key.")] id: ApiKeyId) -> Result<ApiKey> {
        api_key::revoke(ctx.scope()?, id).await
    }
}

/// A new API key, with its secret.
#[Object(crate = "executor")]
impl IssuedApiKey {
    /// Its record.
    async fn api_key(&self) -> &ApiKey {
        &self.key
    }

    /// Send it as `Authorization: Bearer …`. It is shown only this once.
    fn token(&self) -> &str {
        &self.token
    }
}

/// A key with which a program acts as its owner.
#[Object(crate = "executor")]
impl ApiKey {
    /// Its id, which the audit log gives as `machineId`.
    fn id(&self) -> ApiKeyId {
        self.id
    }

    /// What it is for.
    fn name(&self) -> &str {
        &self.name
    }

    /// The first characters of its token, by which to tell it from others.
    fn prefix(&self) -> &str {
        &self.prefix
    }

    /// Whom it acts as.
    async fn owner(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(Some(self.member_id)).await
    }

    /// What it may touch.
    fn scopes(&self) -> Vec<ApiKeyScope> {
        self.scopes.to_vec()
    }

    /// When it stops working.
    fn expires_at(&self) -> Instant {
        self.expires_at
    }

    /// When it was last used, to within five minutes.
    fn last_used_at(&self) -> Option<Instant> {
        self.last_used_at
    }

    /// When it was revoked, if it has been.
    fn revoked_at(&self) -> Option<Instant> {
        self.revoked_at
    }

    /// When it was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
