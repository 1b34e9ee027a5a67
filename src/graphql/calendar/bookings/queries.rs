use crate::{
    domain::calendar::{
        bookings::{
            Booking, booking,
            clashes::Clash,
            closure::{self, RoomClosure},
            equipment::{self, Equipment},
            making::{self, BookEquipmentInput, BookRoomInput},
            usage::{self, BookedTime},
        },
        rooms::{Room, RoomId},
    },
    graphql::{guards::Organizers, prelude::*},
};

#[derive(Default)]
pub struct BookingQuery;

#[Object(crate = "executor")]
impl BookingQuery {
    /// The rooms that are neither booked nor closed at any moment of a time, by name. For adult members.
    #[expect(clippy::too_many_arguments, reason = "they are the field's arguments")]
    #[graphql(guard = "Adults")]
    async fn free_rooms(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The start of the time.")] from: Instant,
        #[graphql(desc = "Its end, exclusive, at most 62 days on.")] to: Instant,
        #[graphql(desc = "Only those at this campus.")] campus_id: Option<CampusId>,
        #[graphql(desc = "Only those that hold so many, or have no limit.")] seats: Option<i32>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Room>>> {
        usage::free_rooms(ctx.scope()?, usage::window(from, to)?, campus_id, seats, ctx.page(first, after)?)
            .await
            .map(Some)
    }

    /// When rooms are held, by start. An event that the viewer may not see shows as "Busy". For adult members.
    #[graphql(guard = "Adults")]
    async fn room_schedule(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The start of the time.")] from: Instant,
        #[graphql(desc = "Its end, exclusive, at most 62 days on.")] to: Instant,
        #[graphql(desc = "Only this room's.")] room_id: Option<RoomId>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<BookedTime>>> {
        usage::of_rooms(ctx.scope()?, usage::window(from, to)?, room_id, ctx.page(first, after)?).await.map(Some)
    }

    /// Every date on which `bookRoom` would clash. It books nothing. For those who create events.
    #[graphql(guard = "Organizers")]
    async fn room_clashes(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The booking to try.")] input: BookRoomInput,
    ) -> Result<Option<Vec<Clash>>> {
        making::preview(ctx.scope()?, input.into()).await.map(Some)
    }

    /// Every date on which `bookEquipment` would clash. It books nothing. For those who create events.
    #[graphql(guard = "Organizers")]
    async fn equipment_clashes(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The booking to try.")] input: BookEquipmentInput,
    ) -> Result<Option<Vec<Clash>>> {
        making::preview(ctx.scope()?, input.into()).await.map(Some)
    }

    /// The bookings that wait for the viewer's decision, oldest first. Adult members get those of the rooms that they
    /// approve; admins and holders of `OFFICE` get all.
    #[graphql(guard = "Adults")]
    async fn bookings_to_approve(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Booking>>> {
        booking::to_approve(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }

    /// The closures that are not over, soonest first. For adult members.
    #[graphql(guard = "Adults")]
    async fn room_closures(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only this room's.")] room_id: Option<RoomId>,
    ) -> Result<Option<Page<RoomClosure>>> {
        closure::list(ctx.scope()?, room_id, ctx.page(first, after)?).await.map(Some)
    }

    /// The equipment that events can book, by name. For adult members.
    #[graphql(guard = "Adults")]
    async fn equipment(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Equipment>>> {
        equipment::list(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }
}
