use crate::{
    domain::people::families::{self, Family},
    graphql::prelude::*,
};

orders!(FamilyOrder, FamilyOrderField, families::family::Column {
    /// Its name.
    Name => [SortName],
    /// When its record was made.
    CreatedAt => [CreatedAt],
});

#[derive(Default)]
pub struct FamilyQuery;

#[Object(crate = "executor")]
impl FamilyQuery {
    /// A family in which the viewer may see someone. For members.
    #[graphql(guard = "Members")]
    async fn family(&self, ctx: &Context<'_>, #[graphql(desc = "The family.")] id: FamilyId) -> Result<Option<Family>> {
        ctx.load(Some(id)).await
    }

    /// The families that the viewer may see, by name. For staff, ministry leaders and admins.
    #[graphql(guard = "Can(Right::ListFamilies)")]
    async fn families(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words in any order, matched in the family's name.")] search: Option<String>,
        #[graphql(desc = "By default, by name.")] order_by: Option<FamilyOrder>,
    ) -> Result<Page<Family>> {
        families::list(ctx.scope()?, search.as_deref(), ctx.page(first, after)?.sorted(order_by)).await
    }
}
