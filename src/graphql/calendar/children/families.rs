use crate::{
    domain::calendar::children::{
        bar::{self, BarPersonInput, PickupBar, PickupBarId},
        check_in_code::{self, CheckInCode},
        collector::{self, AddCollectorInput, Collector, CollectorId},
        visit::{self, RoomVisit, RoomVisitFilter},
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct CollectorQuery;

#[Object(crate = "executor")]
impl CollectorQuery {
    /// The viewer's code for finding their household at a station, if they have one. For adult members.
    #[graphql(guard = "Adults")]
    async fn my_check_in_code(&self, ctx: &Context<'_>) -> Result<Option<CheckInCode>> {
        check_in_code::of_viewer(ctx.scope()?).await
    }

    /// Those who have been named to collect a child, at most 20. For adult members: staff and the child's home
    /// guardians get them, and others none.
    #[graphql(guard = "Adults")]
    async fn collectors(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child.")] child_id: MemberId,
    ) -> Result<Option<Vec<Collector>>> {
        collector::list(ctx.scope()?, child_id).await.map(Some)
    }

    /// Who is barred from a child, at most 20. For the office, holders of `PASTORAL` and admins.
    #[graphql(guard = "Can(Right::BarPeople)")]
    async fn pickup_bars(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child.")] child_id: MemberId,
    ) -> Result<Option<Vec<PickupBar>>> {
        bar::list(ctx.scope()?, child_id).await.map(Some)
    }

    /// Stays in children's rooms, latest first. Adult members get their own and their children's; the office and admins
    /// get everyone's.
    #[graphql(guard = "Adults")]
    async fn room_visits(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Which visits.")] filter: Option<RoomVisitFilter>,
    ) -> Result<Option<Page<RoomVisit>>> {
        visit::list(ctx.scope()?, filter.unwrap_or_default(), ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct CollectorMutation;

#[Object(crate = "executor")]
impl CollectorMutation {
    /// Makes the viewer's code for finding their household at a station, and ends any earlier one. For adult members.
    #[graphql(guard = "Adults")]
    async fn issue_check_in_code(&self, ctx: &Context<'_>) -> Result<CheckInCode> {
        check_in_code::issue(ctx.scope()?).await
    }

    /// Names someone who may collect a child, and tells the other parent. For the child's home guardians, and admins.
    #[graphql(guard = "Adults")]
    async fn add_collector(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child and the person.")] input: AddCollectorInput,
    ) -> Result<Collector> {
        collector::add(ctx.scope()?, input).await
    }

    /// Takes a collector off a child's list, and tells the other parent. For the child's home guardians, and admins.
    #[graphql(guard = "Adults")]
    async fn remove_collector(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The collector.")] id: CollectorId,
    ) -> Result<Collector> {
        collector::remove(ctx.scope()?, id).await
    }

    /// Keeps a person from bringing or collecting a child, even as their guardian, and removes the collectors whom they
    /// named. For the office, holders of `PASTORAL` and admins.
    #[graphql(guard = "Can(Right::BarPeople)")]
    async fn bar_person(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The child and the person.")] input: BarPersonInput,
    ) -> Result<PickupBar> {
        bar::create(ctx.scope()?, input).await
    }

    /// Ends a bar. For the office, holders of `PASTORAL` and admins, unless it is on themselves.
    #[graphql(guard = "Can(Right::BarPeople)")]
    async fn lift_bar(&self, ctx: &Context<'_>, #[graphql(desc = "The bar.")] id: PickupBarId) -> Result<PickupBar> {
        bar::lift(ctx.scope()?, id).await
    }
}
