use crate::{
    domain::calendar::{
        bookings::{
            Booking, BookingId, approver,
            closure::{self, AddRoomClosureInput, RoomClosure, RoomClosureId},
            equipment::{self, Equipment, EquipmentId},
            making::{self, BookEquipmentInput, BookRoomInput},
        },
        rooms::{Room, RoomId},
    },
    graphql::{guards::Organizers, prelude::*},
    platform::time::Day,
};

#[derive(Default)]
pub struct BookingMutation;

#[Object(crate = "executor")]
impl BookingMutation {
    /// Books a room for an event. Dates that clash, in the next two years, are a `CONFLICT` that lists them all, unless
    /// `onClash` says otherwise. For those who may change the event.
    #[graphql(guard = "Organizers")]
    async fn book_room(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The booking.")] input: BookRoomInput,
    ) -> Result<Booking> {
        making::book(ctx.scope()?, input.into()).await
    }

    /// Books equipment for an event, as `bookRoom` does a room. For those who may change the event.
    #[graphql(guard = "Organizers")]
    async fn book_equipment(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The booking.")] input: BookEquipmentInput,
    ) -> Result<Booking> {
        making::book(ctx.scope()?, input.into()).await
    }

    /// Deletes a booking. For those who may change the event.
    #[graphql(guard = "Organizers")]
    async fn cancel_booking(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The booking.")] id: BookingId,
    ) -> Result<Booking> {
        making::cancel(ctx.scope()?, id).await
    }

    /// Lets one occurrence go without what its event booked. For those who may change the event.
    #[graphql(guard = "Organizers")]
    async fn skip_booking_date(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The booking.")] id: BookingId,
        #[graphql(desc = "The day that names the occurrence.")] occurrence_date: Day,
    ) -> Result<Booking> {
        making::skip_date(ctx.scope()?, id, occurrence_date).await
    }

    /// Books a skipped date after all, if it is free. For those who may change the event.
    #[graphql(guard = "Organizers")]
    async fn restore_booking_date(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The booking.")] id: BookingId,
        #[graphql(desc = "The day that names the occurrence.")] occurrence_date: Day,
    ) -> Result<Booking> {
        making::restore_date(ctx.scope()?, id, occurrence_date).await
    }

    /// Confirms a booking that waits, having checked it again. For the room's approvers, admins and holders of
    /// `OFFICE`.
    #[graphql(guard = "Adults")]
    async fn approve_booking(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The booking.")] id: BookingId,
    ) -> Result<Booking> {
        making::approve(ctx.scope()?, id).await
    }

    /// Deletes a booking that waits, and tells whoever made it. For the room's approvers, admins and holders of
    /// `OFFICE`.
    #[graphql(guard = "Adults")]
    async fn decline_booking(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The booking.")] id: BookingId,
        #[graphql(desc = "A word to whoever made it.")] note: Option<String>,
    ) -> Result<Booking> {
        making::decline(ctx.scope()?, id, note).await
    }

    /// Says who approves a room's bookings from now on. For admins and holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageRooms)")]
    async fn set_room_approvers(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The room.")] room_id: RoomId,
        #[graphql(desc = "At most 10 adults. With none, the room needs no approval.")] member_ids: Vec<MemberId>,
    ) -> Result<Room> {
        approver::set(ctx.scope()?, room_id, member_ids).await
    }

    /// Closes a room for a time. Its bookings skip those dates, and those who made them are told. For admins and
    /// holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageRooms)")]
    async fn add_room_closure(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The closure.")] input: AddRoomClosureInput,
    ) -> Result<RoomClosure> {
        closure::add(ctx.scope()?, input).await
    }

    /// Deletes a closure. Dates that were skipped for it stay skipped. For admins and holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageRooms)")]
    async fn remove_room_closure(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The closure.")] id: RoomClosureId,
    ) -> Result<RoomClosure> {
        closure::remove(ctx.scope()?, id).await
    }

    /// Adds equipment that events can book. For admins and holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageRooms)")]
    async fn create_equipment(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What it is called.")] name: String,
        #[graphql(desc = "How many there are, at most 100000.")] quantity: i32,
    ) -> Result<Equipment> {
        equipment::create(ctx.scope()?, name, quantity).await
    }

    /// Renames or recounts equipment. It cannot fall below what is booked at one time. For admins and holders of
    /// `OFFICE`.
    #[graphql(guard = "Can(Right::ManageRooms)")]
    async fn update_equipment(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The equipment.")] id: EquipmentId,
        #[graphql(desc = "What it is called.")] name: Option<String>,
        #[graphql(desc = "How many there are.")] quantity: Option<i32>,
    ) -> Result<Equipment> {
        equipment::update(ctx.scope()?, id, name, quantity).await
    }
}
