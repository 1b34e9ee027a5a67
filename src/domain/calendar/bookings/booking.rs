use super::{
    approver,
    equipment::{Equipment, EquipmentId},
};
use crate::domain::{
    calendar::{
        Event, EventId, event,
        recurrence::Timing,
        rooms::{Room, RoomId},
        timetable::Span,
    },
    prelude::*,
};

pub type Booking = Model;
pub type BookingId = Id<Entity>;

/// The most time that a booking may take to set up, or to clear up.
pub(super) const MAX_MARGIN_MINUTES: i32 = 24 * 60;

text_enum! {
    /// Where a booking stands. It holds its room in either case.
    pub enum BookingStatus {
        /// It waits for one of the room's approvers.
        Pending,
        /// It is approved, or needs no approval.
        Confirmed,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "bookings")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: BookingId,
    pub church_id: ChurchId,
    pub event_id: EventId,
    pub room_id: Option<RoomId>,
    pub equipment_id: Option<EquipmentId>,
    pub quantity: i32,
    pub set_up_minutes: i32,
    pub clear_up_minutes: i32,
    pub status: BookingStatus,
    /// It was let into its room beside whatever else is there.
    pub is_shared: bool,
    /// Its dates up to here have been checked for clashes.
    #[serde(skip)]
    pub checked_until: Instant,
    pub booked_by_id: Option<MemberId>,
    pub created_at: Instant,
}
record!(BookingId, "booking");

#[derive(Clone, Copy)]
pub enum Resource {
    Room(RoomId),
    Equipment(EquipmentId),
}

impl Resource {
    pub(super) fn bookings(self, scope: &Scope) -> SelectOf<Booking> {
        scope.all::<Booking>().filter(match self {
            Self::Room(id) => Column::RoomId.eq(id),
            Self::Equipment(id) => Column::EquipmentId.eq(id),
        })
    }

    /// Its name, and how many of it there are.
    pub(super) async fn stock(self, scope: &Scope) -> Result<(String, i32)> {
        match self {
            Self::Room(id) => scope.get_any(id).await.map(|room: Room| (room.name, 1)),
            Self::Equipment(id) => scope.get_any(id).await.map(|it: Equipment| (it.name, it.quantity)),
        }
    }
}

impl Booking {
    pub(super) fn resource(&self) -> Resource {
        self.room_id.map_or(Resource::Equipment(self.equipment_id.unwrap_or(Id::NONE)), Resource::Room)
    }

    /// An occurrence's times, with those for setting up and clearing up.
    pub(super) fn span_of(&self, timing: &Timing) -> Span {
        let minutes = |count: i32| SignedDuration::from_mins(count.into());
        Span::of(timing).widened(minutes(self.set_up_minutes), minutes(self.clear_up_minutes))
    }
}

impl Visible for Booking {
    fn visible_to(scope: &Scope) -> Condition {
        if !scope.viewer().is_adult_member() {
            return nothing();
        }
        let seen = Column::EventId.in_subquery(scope.visible::<Event>().only(event::Column::Id));
        Condition::any().add(seen).add(decided_by_viewer(scope))
    }
}

/// The condition on bookings that they wait for the viewer's decision.
fn decided_by_viewer(scope: &Scope) -> Condition {
    Condition::all().add(Column::Status.eq(BookingStatus::Pending)).add(approver::decides(scope, Column::RoomId))
}

/// Oldest first.
pub async fn to_approve(scope: &Scope, page: PageRequest) -> Result<Page<Booking>> {
    let running = scope.all::<Event>().filter(event::Column::ReachTo.gte(scope.today()));
    let running = running.filter(event::Column::IsCancelled.eq(false)).only(event::Column::Id);
    let waiting = scope.visible::<Booking>().filter(decided_by_viewer(scope));
    Order::ascending([Column::CreatedAt]).page(waiting.filter(Column::EventId.in_subquery(running)), &page, scope).await
}

pub async fn of_events(scope: &Scope, events: Vec<EventId>) -> Result<HashMap<EventId, Vec<Booking>>> {
    let bookings = scope.visible::<Booking>().filter(among(Column::EventId, events)).order_by_asc(Column::Id);
    Ok(group_by(bookings.all(scope).await?, |booking| booking.event_id))
}
