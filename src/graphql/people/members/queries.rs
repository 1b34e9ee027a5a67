use crate::{
    domain::people::{
        duplicates::merge,
        members::{self, MemberFilter},
    },
    graphql::prelude::*,
    platform::{checks, error::ensure, text::fold},
};

orders!(MemberOrder, MemberOrderField, members::member::Column {
    /// Last name, and then first name.
    LastName => [SortName],
    /// First name, and then last name.
    FirstName => [SearchName],
    /// When their record was made.
    CreatedAt => [CreatedAt],
    /// When their record last changed. For staff.
    UpdatedAt => [UpdatedAt],
});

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

    /// A person whom the viewer may see. The id of a record that was merged away finds the one that was kept. For anyone who is signed in.
    #[graphql(guard = "SignedIn")]
    async fn member(&self, ctx: &Context<'_>, #[graphql(desc = "The person.")] id: MemberId) -> Result<Option<Member>> {
        match ctx.load(Some(id)).await? {
            None => ctx.batch(merge::survivors, id).await,
            found => Ok(found),
        }
    }

    /// The people whom the viewer may see, by last name and then first name. For adult members.
    #[expect(clippy::too_many_arguments, reason = "they are the field's arguments")]
    #[graphql(guard = "Adults")]
    async fn members(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words in any order, matched in names and in the contact details that the viewer may see.")]
        search: Option<String>,
        #[graphql(desc = "Narrows the list.")] filter: Option<MemberFilter>,
        #[graphql(desc = "By default, by last name.")] order_by: Option<MemberOrder>,
        #[graphql(desc = "Starts a list that is sorted by a name at these letters, as \"M\". A cursor overrides it.")]
        starting_at: Option<String>,
    ) -> Result<Page<Member>> {
        let scope = ctx.scope()?;
        let field = order_by.map_or(MemberOrderField::LastName, |order| order.field);
        if field == MemberOrderField::UpdatedAt {
            scope.require(Can(Right::ReadPeople))?;
        }
        let mut page = ctx.page(first, after)?.sorted(order_by);
        if let Some(letters) = checks::optional("startingAt", starting_at, members::NAME)? {
            let is_by_name = matches!(field, MemberOrderField::LastName | MemberOrderField::FirstName);
            ensure!(is_by_name, invalid("startingAt", "must be left out unless the list is sorted by a name"));
            page = page.starting_at(&fold(&letters));
        }
        members::list(scope, search.as_deref(), filter.unwrap_or_default(), page).await
    }
}
