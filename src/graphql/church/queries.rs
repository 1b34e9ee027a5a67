use crate::{
    domain::{
        church::{Campus, campus, founding::first_run},
        kernel::scope::Church,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct ChurchSettingsQuery;

#[Object(crate = "executor")]
impl ChurchSettingsQuery {
    /// The caller's church. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn church(&self, ctx: &Context<'_>) -> Result<Church> {
        Ok(ctx.scope()?.church().clone())
    }

    /// Whether this server holds a church yet. For anyone.
    #[graphql(guard = "Anyone")]
    async fn has_church(&self, ctx: &Context<'_>) -> Result<Option<bool>> {
        first_run::has_church(ctx.anonymous()?).await.map(Some)
    }

    /// The church's campuses, by name. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn campuses(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<Campus>> {
        campus::list(ctx.scope()?, ctx.page(first, after)?).await
    }
}
