use crate::{
    domain::calendar::{
        Event, Occurrence,
        bookings::{
            Booking, BookingId, BookingStatus,
            clashes::BUSY,
            closure::{RoomClosure, RoomClosureId},
            equipment::{Equipment, EquipmentId},
            skip,
            usage::{self, BookedTime},
        },
        rooms::Room,
        timetable,
    },
    graphql::prelude::*,
    platform::time::Day,
};

/// An event's hold on a room, or on some equipment, at each of its occurrences.
#[Object(crate = "executor")]
impl Booking {
    /// Its id.
    fn id(&self) -> BookingId {
        self.id
    }

    /// The event, if the viewer may see it.
    async fn event(&self, ctx: &Context<'_>) -> Result<Option<Event>> {
        ctx.load(Some(self.event_id)).await
    }

    /// The room. Null for equipment.
    async fn room(&self, ctx: &Context<'_>) -> Result<Option<Room>> {
        ctx.load(self.room_id).await
    }

    /// The equipment. Null for a room.
    async fn equipment(&self, ctx: &Context<'_>) -> Result<Option<Equipment>> {
        ctx.load(self.equipment_id).await
    }

    /// How many of the equipment. 1 for a room.
    fn quantity(&self) -> i32 {
        self.quantity
    }

    /// How long it is held before each start.
    fn set_up_minutes(&self) -> i32 {
        self.set_up_minutes
    }

    /// How long it is held after each end.
    fn clear_up_minutes(&self) -> i32 {
        self.clear_up_minutes
    }

    /// Whether it waits for approval.
    fn status(&self) -> BookingStatus {
        self.status
    }

    /// Whether it was let into its room beside other events.
    fn is_shared(&self) -> bool {
        self.is_shared
    }

    /// The days that name the occurrences which go without it, in order.
    async fn skipped_dates(&self, ctx: &Context<'_>) -> Result<Vec<Day>> {
        Ok(ctx.batch(skip::of_bookings, self.id).await?.into_iter().flatten().collect())
    }

    /// The next 10 times that it holds.
    async fn next_times(&self, ctx: &Context<'_>) -> Result<Vec<BookedTime>> {
        Ok(ctx.batch(usage::next_of, self.id).await?.unwrap_or_default())
    }

    /// How far ahead its dates have been checked for clashes. It moves on every 30 days.
    fn checked_until(&self) -> Instant {
        self.checked_until
    }
}

/// A time at which a room, or some equipment, is held.
#[Object(crate = "executor")]
impl BookedTime {
    /// When setting up starts.
    fn starts_at(&self) -> Instant {
        self.span.starts_at
    }

    /// When clearing up ends.
    fn ends_at(&self) -> Instant {
        self.span.ends_at
    }

    /// The room. Null for equipment.
    async fn room(&self, ctx: &Context<'_>) -> Result<Option<Room>> {
        ctx.load(self.booking.room_id).await
    }

    /// The title of what takes place, or "Busy" if the viewer may not see it.
    async fn title(&self, ctx: &Context<'_>) -> Result<String> {
        let occurrence = ctx.batch(timetable::by_keys, self.occurrence_key()).await?;
        Ok(occurrence.as_ref().map_or(BUSY, Occurrence::own_title).to_owned())
    }

    /// What takes place, if the viewer may see it.
    async fn occurrence(&self, ctx: &Context<'_>) -> Result<Option<Occurrence>> {
        ctx.batch(timetable::by_keys, self.occurrence_key()).await
    }

    /// The booking, if the viewer may see it.
    async fn booking(&self, ctx: &Context<'_>) -> Result<Option<Booking>> {
        ctx.load(Some(self.booking.id)).await
    }
}

/// Something that the church has a number of, and that events book.
#[Object(crate = "executor")]
impl Equipment {
    /// Its id.
    fn id(&self) -> EquipmentId {
        self.id
    }

    /// What it is called.
    fn name(&self) -> &str {
        &self.name
    }

    /// How many there are.
    fn quantity(&self) -> i32 {
        self.quantity
    }
}

/// A time at which a room cannot be booked.
#[Object(crate = "executor")]
impl RoomClosure {
    /// Its id.
    fn id(&self) -> RoomClosureId {
        self.id
    }

    /// The room.
    async fn room(&self, ctx: &Context<'_>) -> Result<Option<Room>> {
        ctx.load(Some(self.room_id)).await
    }

    /// When it closes.
    fn starts_at(&self) -> Instant {
        self.starts_at
    }

    /// When it opens again.
    fn ends_at(&self) -> Instant {
        self.ends_at
    }

    /// Why.
    fn reason(&self) -> &str {
        &self.reason
    }
}
