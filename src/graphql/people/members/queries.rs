use crate::{
    domain::people::members::{self, MemberFilter},
    graphql::prelude::*,
};

#[derive(Default)]
pub struct MemberQuery;

#[Object(crate = "executor")]
impl MemberQuery {
    /// The caller's own record. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn me(&self, ctx: &Context<'_>) -> Result<Member> {
        let scope = ctx.scope()?;
        scope.get_any(scope.viewer().id).await
    }

    /// A person whom the viewer may see. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn member(&self, ctx: &Context<'_>, #[graphql(desc = "The person.")] id: MemberId) -> Result<Option<Member>> {
        ctx.load(Some(id)).await
    }

    /// The people whom the viewer may see, by last name and then first name. For adult members.
    #[graphql(guard = "Adults")]
    async fn members(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words in any order, matched in names and in the contact details that the viewer may see.")]
        search: Option<String>,
        #[graphql(desc = "Narrows the list.")] filter: Option<MemberFilter>,
    ) -> Result<Page<Member>> {
        members::list(ctx.scope()?, search.as_deref(), filter.unwrap_or_default(), ctx.page(first, after)?).await
    }
}
