use crate::{
    domain::{
        groups::{self, Group, GroupFilter, GroupId},
        kernel::scope::ChildArea,
    },
    graphql::prelude::*,
};

orders!(GroupOrder, GroupOrderField, groups::group::Column {
    /// Its name.
    Name => [SortName],
    /// When it was made.
    CreatedAt => [CreatedAt],
});

#[derive(Default)]
pub struct DirectoryQuery;

#[Object(crate = "executor")]
impl DirectoryQuery {
    /// A group that the viewer may see. For members, and children with the `GROUPS` area.
    #[graphql(guard = "Area(ChildArea::Groups)")]
    async fn group(&self, ctx: &Context<'_>, #[graphql(desc = "The group.")] id: GroupId) -> Result<Option<Group>> {
        ctx.load(Some(id)).await
    }

    /// The groups that the viewer may see, by name. For members, and children with the `GROUPS` area.
    #[graphql(guard = "Area(ChildArea::Groups)")]
    async fn groups(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words in any order, matched in the group's name.")] search: Option<String>,
        #[graphql(desc = "Narrows the list.")] filter: Option<GroupFilter>,
        #[graphql(desc = "By default, by name.")] order_by: Option<GroupOrder>,
    ) -> Result<Page<Group>> {
        groups::list(
            ctx.scope()?,
            search.as_deref(),
            filter.unwrap_or_default(),
            ctx.page(first, after)?.sorted(order_by),
        )
        .await
    }
}
