//! Making, changing and deciding on bookings.

use async_graphql::Enum;

use super::{
    Booking, BookingId, BookingStatus, Resource, approver,
    booking::{Column, MAX_MARGIN_MINUTES},
    clashes::{self, Clash},
    equipment::{EquipmentId, MAX_QUANTITY},
    following, notices,
    skip::{self, Skip},
    usage::{BookedTime, MAX_MARGIN},
};
use crate::domain::{
    calendar::{Event, EventId, occurrence, ownership, rooms::RoomId},
    prelude::*,
};

const MAX_BOOKINGS: i64 = 50;

/// What to do with the dates that clash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum OnClash {
    /// Book nothing, and list them.
    Refuse,
    /// Book the other dates.
    Skip,
    /// Share the room with the other events, and skip only closures. For admins and holders of `OFFICE`.
    Share,
}

/// A room for every occurrence of an event. It replaces the event's earlier booking of that room.
#[derive(InputObject)]
pub struct BookRoomInput {
    /// The event.
    pub event_id: EventId,
    /// The room.
    pub room_id: RoomId,
    /// How long it is needed before each start, at most a day.
    #[graphql(default)]
    pub set_up_minutes: i32,
    /// How long it is needed after each end, at most a day.
    #[graphql(default)]
    pub clear_up_minutes: i32,
    /// What to do with the dates that clash.
    #[graphql(default_with = "OnClash::Refuse")]
    pub on_clash: OnClash,
}

/// Equipment for every occurrence of an event. It replaces the event's earlier booking of that equipment.
#[derive(InputObject)]
pub struct BookEquipmentInput {
    /// The event.
    pub event_id: EventId,
    /// The equipment.
    pub equipment_id: EquipmentId,
    /// How many.
    #[graphql(default = 1)]
    pub quantity: i32,
    /// How long it is needed before each start, at most a day.
    #[graphql(default)]
    pub set_up_minutes: i32,
    /// How long it is needed after each end, at most a day.
    #[graphql(default)]
    pub clear_up_minutes: i32,
    /// What to do with the dates that clash. Equipment cannot be shared.
    #[graphql(default_with = "OnClash::Refuse")]
    pub on_clash: OnClash,
}

pub struct Request {
    event_id: EventId,
    resource: Resource,
    quantity: i32,
    set_up_minutes: i32,
    clear_up_minutes: i32,
    on_clash: OnClash,
}

impl From<BookRoomInput> for Request {
    fn from(BookRoomInput { event_id, room_id, set_up_minutes, clear_up_minutes, on_clash }: BookRoomInput) -> Self {
        Self { event_id, resource: Resource::Room(room_id), quantity: 1, set_up_minutes, clear_up_minutes, on_clash }
    }
}

impl From<BookEquipmentInput> for Request {
    fn from(input: BookEquipmentInput) -> Self {
        let BookEquipmentInput { event_id, equipment_id, quantity, set_up_minutes, clear_up_minutes, on_clash } = input;
        let resource = Resource::Equipment(equipment_id);
        Self { event_id, resource, quantity, set_up_minutes, clear_up_minutes, on_clash }
    }
}

/// The dates that would clash. It books nothing.
pub async fn preview(scope: &Scope, request: Request) -> Result<Vec<Clash>> {
    let event = scope.get(request.event_id).await?;
    weigh(scope, &event, &request).await.map(|(_, clashes)| clashes)
}

pub async fn book(scope: &Scope, request: Request) -> Result<Booking> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let event = tx.get(request.event_id).await?;
    ownership::require_editor(&tx, &event).await?;
    ensure!(!event.is_cancelled, conflict("This event is cancelled. Restore it first."));
    let (mut booking, clashes) = weigh(&tx, &event, &request).await?;
    if request.on_clash == OnClash::Refuse {
        clashes::refuse(&tx, &booking, &clashes, "Send `onClash: SKIP` to book the other dates.").await?;
    } else if !event.is_recurring {
        clashes::refuse(&tx, &booking, &clashes, "The event has no other date.").await?;
    }

    if let Some(earlier) = request.resource.bookings(&tx).filter(Column::EventId.eq(event.id)).one(&tx).await? {
        tx.remove(earlier, "replaced").await?;
    }
    let count = tx.all::<Booking>().filter(Column::EventId.eq(event.id)).total(&tx).await?;
    ensure!(count < MAX_BOOKINGS, unprocessable(format!("An event has at most {MAX_BOOKINGS} bookings.")));
    approver::ask_if_needed(&tx, &mut booking).await?;
    let booking = tx.create(booking, "made").await?;
    skip::add(&tx, booking.id, clashes::dates(&clashes)).await?;
    following::plan_check(&tx, &booking, &event).await?;
    tx.finish(booking).await
}

async fn weigh(scope: &Scope, event: &Event, request: &Request) -> Result<(Booking, Vec<Clash>)> {
    let mut checks = Checks::default();
    let is_shared = request.on_clash == OnClash::Share;
    let (room_id, equipment_id) = match request.resource {
        Resource::Room(id) => {
            ensure!(scope.get(id).await?.archived_at.is_none(), conflict("That room is archived."));
            (Some(id), None)
        }
        Resource::Equipment(id) => {
            checks.that(!is_shared, "onClash", "must be REFUSE or SKIP for equipment");
            (None, Some(scope.get(id).await?.id))
        }
    };
    let horizon = clashes::horizon(scope, event);
    let booking = Booking {
        id: Id::generate(),
        church_id: scope.church_id(),
        event_id: event.id,
        room_id,
        equipment_id,
        quantity: checks.required("quantity", request.quantity, 1..=MAX_QUANTITY),
        set_up_minutes: checks.required("setUpMinutes", request.set_up_minutes, 0..=MAX_MARGIN_MINUTES),
        clear_up_minutes: checks.required("clearUpMinutes", request.clear_up_minutes, 0..=MAX_MARGIN_MINUTES),
        status: BookingStatus::Confirmed,
        is_shared,
        checked_until: horizon.ends_at,
        booked_by_id: scope.actor_id(),
        created_at: scope.now(),
    };
    checks.done()?;
    if is_shared {
        scope.require(Access::Can(Right::ManageRooms))?;
    }
    let clashes = clashes::find(scope, &booking, horizon, &|_| true, &|_| true).await?;
    Ok((booking, clashes))
}

/// Locks a booking of an event that the viewer may change.
async fn lock_own(tx: &Tx, id: BookingId) -> Result<(Locked<Booking>, Event)> {
    tx.lock_church().await?;
    let booking = tx.lock(id).await?;
    let event = tx.get(booking.event_id).await?;
    ownership::require_editor(tx, &event).await?;
    Ok((booking, event))
}

pub async fn cancel(scope: &Scope, id: BookingId) -> Result<Booking> {
    let tx = scope.begin().await?;
    let (booking, _) = lock_own(&tx, id).await?;
    let booking = tx.remove(booking.unchanged(), "cancelled").await?;
    tx.finish(booking).await
}

pub async fn skip_date(scope: &Scope, id: BookingId, day: Day) -> Result<Booking> {
    let tx = scope.begin().await?;
    let (booking, event) = lock_own(&tx, id).await?;
    occurrence::of(&tx, event, day).await?.ok_or_else(occurrence::no_such_day)?;
    skip::add(&tx, id, vec![day]).await?;
    tx.finish(booking.unchanged()).await
}

pub async fn restore_date(scope: &Scope, id: BookingId, day: Day) -> Result<Booking> {
    let tx = scope.begin().await?;
    let (mut booking, event) = lock_own(&tx, id).await?;
    let occurrence = occurrence::of(&tx, event, day).await?.ok_or_else(occurrence::no_such_day)?;
    let skip = tx.delete::<Skip>().filter(skip::Column::BookingId.eq(id)).filter(skip::Column::OccurrenceDate.eq(day));
    ensure!(skip.exec(&tx).await?.rows_affected > 0, conflict("That date is not skipped."));
    let window = booking.span_of(&occurrence.timing).widened(MAX_MARGIN, MAX_MARGIN);
    let is_that_day = |time: &BookedTime| time.occurrence_date == day;
    let clashes = clashes::find(&tx, &booking, window, &is_that_day, &|_| true).await?;
    clashes::refuse(&tx, &booking, &clashes, "The date stays skipped.").await?;
    tx.audit(id, "date_restored", serde_json::json!({ "date": day })).await?;
    approver::ask_if_needed(&tx, &mut booking).await?;
    let booking = tx.change(booking, "reopened").await?;
    tx.finish(booking).await
}

async fn lock_pending(tx: &Tx, id: BookingId) -> Result<Locked<Booking>> {
    tx.lock_church().await?;
    let booking = tx.lock(id).await?;
    ensure!(booking.status == BookingStatus::Pending, conflict("This booking waits for no decision."));
    ensure!(approver::is_decider(tx, &booking).await?, forbidden("Only the room's approvers and the office decide."));
    Ok(booking)
}

pub async fn approve(scope: &Scope, id: BookingId) -> Result<Booking> {
    let tx = scope.begin().await?;
    let mut booking = lock_pending(&tx, id).await?;
    let horizon = clashes::horizon(&tx, &tx.get_any(booking.event_id).await?);
    let is_checked = |time: &BookedTime| time.span.starts_at < time.booking.checked_until;
    let clashes =
        clashes::find(&tx, &booking, horizon, &is_checked, &|it| is_checked(it) && !it.booking.is_shared).await?;
    clashes::refuse(&tx, &booking, &clashes, "Its organizer must skip those dates first.").await?;
    booking.status = BookingStatus::Confirmed;
    let booking = tx.change(booking, "approved").await?;
    notices::tell_booker(&tx, &booking, "is approved", "").await?;
    tx.finish(booking).await
}

/// The booking is deleted, which frees its room.
pub async fn decline(scope: &Scope, id: BookingId, note: Option<String>) -> Result<Booking> {
    let note = checks::optional("note", note, Text(1000))?;
    let tx = scope.begin().await?;
    let booking = tx.remove(lock_pending(&tx, id).await?.unchanged(), "declined").await?;
    notices::tell_booker(&tx, &booking, "was declined", &note.unwrap_or_default()).await?;
    tx.finish(booking).await
}
