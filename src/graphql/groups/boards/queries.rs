use crate::{
    domain::{
        groups::boards::{GroupThread, GroupThreadId},
        kernel::scope::ChildArea,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct BoardQuery;

#[Object(crate = "executor")]
impl BoardQuery {
    /// A discussion. For the group's own people, children with the `GROUPS` area among them, and those who manage it.
    #[graphql(guard = "Area(ChildArea::Groups)")]
    async fn group_thread(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The thread.")] id: GroupThreadId,
    ) -> Result<Option<GroupThread>> {
        ctx.load(Some(id)).await
    }
}
