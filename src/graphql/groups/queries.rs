use crate::{
    domain::{
        groups::{self, Group, GroupId, GroupKind},
        scope::ChildArea,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct GroupQuery;

#[Object]
impl GroupQuery {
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
        #[graphql(desc = "Only groups of this kind.")] kind: Option<GroupKind>,
    ) -> Result<Page<Group>> {
        groups::list(ctx.scope()?, kind, search.as_deref(), PageRequest::new(first, after)?).await
    }
}
