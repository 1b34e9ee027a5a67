use crate::{
    domain::people::care::pathways::{
        Pathway, PathwayEnrollment, PathwayEnrollmentId, PathwayEnrollmentStatus, PathwayId, enrollment, pathway,
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct PathwayQuery;

#[Object(crate = "executor")]
impl PathwayQuery {
    /// A pathway. For members.
    #[graphql(guard = "Members")]
    async fn pathway(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The pathway.")] id: PathwayId,
    ) -> Result<Option<Pathway>> {
        ctx.load(Some(id)).await
    }

    /// The church's pathways, by name. For members.
    #[graphql(guard = "Members")]
    async fn pathways(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(default, desc = "True for the archived ones instead.")] is_archived: bool,
    ) -> Result<Page<Pathway>> {
        pathway::list(ctx.scope()?, is_archived, ctx.page(first, after)?).await
    }

    /// An enrollment that the viewer may see. For members.
    #[graphql(guard = "Members")]
    async fn pathway_enrollment(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The enrollment.")] id: PathwayEnrollmentId,
    ) -> Result<Option<PathwayEnrollment>> {
        ctx.load(Some(id)).await
    }

    /// Active people's enrollments, newest first. For members, who see their own and their children's; assigned leaders
    /// also see their people's, and staff and ministry leaders those of everyone whom they see.
    #[graphql(guard = "Members")]
    async fn pathway_enrollments(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those in this pathway.")] pathway_id: Option<PathwayId>,
        #[graphql(desc = "Only those with this status.")] status: Option<PathwayEnrollmentStatus>,
    ) -> Result<Page<PathwayEnrollment>> {
        enrollment::list(ctx.scope()?, pathway_id, status, ctx.page(first, after)?).await
    }
}
