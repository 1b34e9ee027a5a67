use crate::{
    domain::{
        calendar::{
            bookings::approver,
            rooms::{self, CreateRoomInput, Room, RoomFilter, RoomId, UpdateRoomInput},
        },
        church::campus::Campus,
    },
    graphql::prelude::*,
};

/// A room of the church's. With ages or grades, it takes children at check-in.
#[Object(crate = "executor")]
impl Room {
    /// Its id.
    fn id(&self) -> RoomId {
        self.id
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.name
    }

    /// Where it is.
    async fn campus(&self, ctx: &Context<'_>) -> Result<Option<Campus>> {
        ctx.load(self.campus_id).await
    }

    /// Whether its bookings wait for approval.
    async fn needs_approval(&self, ctx: &Context<'_>) -> Result<bool> {
        Ok(ctx.batch(approver::of_rooms, self.id).await?.is_some())
    }

    /// Those who approve its bookings, and whom the viewer may see.
    async fn approvers(&self, ctx: &Context<'_>) -> Result<Vec<Member>> {
        let people = ctx.batch(approver::of_rooms, self.id).await?.unwrap_or_default();
        let people: Vec<_> = people.into_iter().map(|id| ctx.load(Some(id))).collect();
        Ok(futures_util::future::try_join_all(people).await?.into_iter().flatten().collect())
    }

    /// How many it holds. Check-in never puts more children in it. Null is no limit.
    fn capacity(&self) -> Option<i32> {
        self.capacity
    }

    /// How many children it takes before staff have to override.
    fn soft_capacity(&self) -> Option<i32> {
        self.soft_capacity
    }

    /// The youngest age that it takes, in whole months.
    fn min_age_months(&self) -> Option<i32> {
        self.min_age_months
    }

    /// The oldest age that it takes, in whole months.
    fn max_age_months(&self) -> Option<i32> {
        self.max_age_months
    }

    /// The lowest school grade that it takes. Kindergarten is 0.
    fn min_grade(&self) -> Option<i32> {
        self.min_grade
    }

    /// The highest school grade that it takes.
    fn max_grade(&self) -> Option<i32> {
        self.max_grade
    }

    /// How many children it takes for each checked-in adult who has a current background check.
    fn children_per_adult(&self) -> Option<i32> {
        self.children_per_adult
    }

    /// How many such adults it needs before it takes any child.
    fn min_adults(&self) -> i32 {
        self.min_adults
    }

    /// The room that takes its children when it is full or closed.
    async fn overflow_room(&self, ctx: &Context<'_>) -> Result<Option<Room>> {
        ctx.load(self.overflow_room_id).await
    }

    /// Whether it takes no more children for now.
    fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// When it went out of use.
    fn archived_at(&self) -> Option<Instant> {
        self.archived_at
    }
}

#[derive(Default)]
pub struct RoomQuery;

#[Object(crate = "executor")]
impl RoomQuery {
    /// One room, even if it is archived. For adult members.
    #[graphql(guard = "Adults")]
    async fn room(&self, ctx: &Context<'_>, #[graphql(desc = "The room.")] id: RoomId) -> Result<Option<Room>> {
        ctx.load(Some(id)).await
    }

    /// The church's rooms, by name. For adult members.
    #[graphql(guard = "Adults")]
    async fn rooms(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "By default, those in use.")] filter: Option<RoomFilter>,
    ) -> Result<Option<Page<Room>>> {
        rooms::list(ctx.scope()?, filter.unwrap_or_default(), ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct RoomMutation;

#[Object(crate = "executor")]
impl RoomMutation {
    /// Adds a room. For the office and admins.
    #[graphql(guard = "Can(Right::ManageRooms)")]
    async fn create_room(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The room.")] input: CreateRoomInput,
    ) -> Result<Room> {
        rooms::create(ctx.scope()?, input).await
    }

    /// Changes, closes or archives a room. For the office and admins.
    #[graphql(guard = "Can(Right::ManageRooms)")]
    async fn update_room(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The room.")] id: RoomId,
        #[graphql(desc = "What to change.")] input: UpdateRoomInput,
    ) -> Result<Room> {
        rooms::update(ctx.scope()?, id, input).await
    }
}
