use crate::{
    domain::{
        calendar::rotas::{
            Assignment,
            assignment::{self, AssignmentFilter},
            blockout::{self, Blockout},
            cover_request::{self, CoverRequest},
            drafting::{self, ServingCandidate},
            grid::{self, Rota, RotaSlot, RotaSlotInput, Term},
            preferences::{self, ServingPreferences},
        },
        groups::GroupId,
        kernel::scope::ChildArea,
    },
    graphql::prelude::*,
    platform::time::Day,
};

#[derive(Default)]
pub struct ServingQuery;

#[Object(crate = "executor")]
impl ServingQuery {
    /// A serving team's rota. For its people, its managers and staff; null for other adult members.
    #[graphql(guard = "Adults")]
    async fn rota(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The serving team.")] team_id: GroupId,
        #[graphql(desc = "The first day.")] from: Day,
        #[graphql(desc = "The last day, at most 190 days on.")] to: Day,
    ) -> Result<Option<Rota>> {
        grid::rota(ctx.scope()?, team_id, Term::new(from, to)?).await
    }

    /// Assignments, soonest first. Members, and children with the `CALENDAR` area, get their own and their children's.
    /// Adults also get those of the rotas that they read.
    #[graphql(guard = "Area(ChildArea::Calendar)")]
    async fn assignments(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "By default, the viewer's own and their children's that are still to come.")] filter: Option<
            AssignmentFilter,
        >,
    ) -> Result<Option<Page<Assignment>>> {
        assignment::list(ctx.scope()?, filter.unwrap_or_default(), ctx.page(first, after)?).await.map(Some)
    }

    /// The published places that the viewer could take in the next 190 days, soonest first. For adult members.
    #[graphql(guard = "Adults")]
    async fn open_places(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<RotaSlot>>> {
        grid::open_places(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }

    /// The team's people as candidates for a place, those who are free first. For those who manage the team.
    #[graphql(guard = "Adults")]
    async fn serving_candidates(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The position and the service.")] slot: RotaSlotInput,
    ) -> Result<Option<Vec<ServingCandidate>>> {
        drafting::candidates(ctx.scope()?, slot).await.map(Some)
    }

    /// The requests for cover or a swap that wait, oldest first. Adult members get those that they or their children
    /// made or could answer, and managers get their teams'.
    #[graphql(guard = "Adults")]
    async fn cover_requests(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<CoverRequest>>> {
        cover_request::list(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }

    /// Blockouts that are not over, soonest first. Adult members get their own, their children's, and those that they
    /// added for their household.
    #[graphql(guard = "Adults")]
    async fn blockouts(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Blockout>>> {
        blockout::list(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }

    /// How someone would like to serve. For adult members, about themselves and their household.
    #[graphql(guard = "Adults")]
    async fn serving_preferences(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The person. By default, the viewer.")] member_id: Option<MemberId>,
    ) -> Result<Option<ServingPreferences>> {
        preferences::get(ctx.scope()?, member_id).await.map(Some)
    }
}
