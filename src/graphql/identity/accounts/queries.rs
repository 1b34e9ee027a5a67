use crate::{
    domain::identity::accounts::{
        credential,
        overview::{self, Account, SignInProvider},
        sign_ins::{self, SignIn},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct AccountQuery;

#[Object(crate = "executor")]
impl AccountQuery {
    /// How a person signs in, or null if they cannot. For anyone who is signed in, of themselves; for guardians, of
    /// their children; for admins, of anyone.
    #[graphql(guard = "SignedIn")]
    async fn account(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person. By default, the viewer.")] member_id: Option<MemberId>,
    ) -> Result<Option<Account>> {
        overview::account(ctx.scope()?, member_id).await
    }

    /// The devices on which a person is signed in, newest first. For anyone who is signed in, of themselves; for
    /// parents, of their children; for admins, of anyone.
    #[graphql(guard = "SignedIn")]
    async fn sign_ins(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "The person. By default, the viewer.")] member_id: Option<MemberId>,
    ) -> Result<Page<SignIn>> {
        sign_ins::list(ctx.scope()?, member_id, ctx.page(first, after)?).await
    }

    /// A username that is free now, to offer for a child: `mia.reed42`. For adult members.
    #[graphql(guard = "Adults")]
    async fn suggested_username(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child's given name.")] first_name: String,
        #[graphql(desc = "Their family name.")] last_name: Option<String>,
    ) -> Result<Option<String>> {
        credential::suggest_username(ctx.scope()?, first_name, last_name).await.map(Some)
    }

    /// The identity providers whose tokens `signInWithProvider` takes. For anyone.
    #[graphql(guard = "Anyone")]
    fn sign_in_providers(&self, ctx: &Context<'_>) -> Result<Vec<SignInProvider>> {
        Ok(overview::providers(ctx.anonymous()?))
    }
}
