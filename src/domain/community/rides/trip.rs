use self::TripStatus::*;
use super::{TripPassenger, passenger};
use crate::domain::community::prelude::*;

pub type Trip = Model;
pub type TripId = Id<Entity>;

text_enum! {
    /// Where a trip stands.
    pub enum TripStatus {
        /// Has a seat left.
        Open,
        /// Every seat is confirmed.
        Full,
        /// On its way.
        Departed,
        /// Over.
        Completed,
        /// Called off.
        Cancelled,
    }
}

pub(super) const BOARDING: &[TripStatus] = &[Open, Full];
pub(super) const START: Step<TripStatus> = Step { from: BOARDING, to: Departed, verb: "started" };
pub(super) const COMPLETE: Step<TripStatus> = Step { from: &[Departed], to: Completed, verb: "completed" };
pub(super) const CANCEL: Step<TripStatus> = Step { from: BOARDING, to: Cancelled, verb: "cancelled" };

/// Ends the sharing of phones on a trip that nobody marks as completed.
const PHONES_SHARED_FOR: SignedDuration = SignedDuration::from_hours(48);

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "trips")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: TripId,
    pub church_id: ChurchId,
    pub driver_id: MemberId,
    pub origin: String,
    pub destination: String,
    pub departure_at: Instant,
    pub seats: i32,
    /// The table refuses more than `seats`.
    pub seats_taken: i32,
    pub notes: Option<String>,
    pub status: TripStatus,
    #[serde(skip)]
    pub search_origin: String,
    #[serde(skip)]
    pub search_destination: String,
    pub created_at: Instant,
    pub updated_at: Instant,
}
record!(TripId, "trip");
workflow!(TripStatus);

impl Trip {
    pub fn free_seats(&self) -> i32 {
        self.seats - self.seats_taken
    }

    pub(super) fn is_to_come(&self, now: Instant) -> bool {
        BOARDING.contains(&self.status) && self.departure_at > now
    }

    pub(super) fn follow_seats(&mut self, now: Instant) {
        self.enter(if self.free_seats() == 0 { Full } else { Open }, now);
    }
}

impl Visible for Trip {
    fn visible_to(scope: &Scope) -> Condition {
        if !scope.allows(Access::Adults) {
            return nothing();
        }
        Condition::any().add(upcoming(scope)).add(involving(scope, scope.viewer().id))
    }
}

pub(super) fn upcoming(scope: &Scope) -> Condition {
    everything()
        .add(Column::Status.is_in(BOARDING.iter().copied()))
        .add(Column::DepartureAt.gt(scope.now()))
        .add(people::is_present(scope, Column::DriverId))
}

/// Trips that `person` drives or has asked to join.
pub(super) fn involving(scope: &Scope, person: MemberId) -> Condition {
    let asked = scope.all::<TripPassenger>().filter(passenger::Column::MemberId.eq(person));
    Condition::any().add(Column::DriverId.eq(person)).add(Column::Id.in_subquery(asked.only(passenger::Column::TripId)))
}

pub(super) fn sharing_phones(scope: &Scope) -> SelectOf<Trip> {
    scope
        .all::<Trip>()
        .filter(Column::Status.is_in([Open, Full, Departed]))
        .filter(Column::DepartureAt.gt(scope.now() - PHONES_SHARED_FOR))
}

impl Topic for Trip {
    const SOURCE: NotificationSource = NotificationSource::Ride;

    fn summary(&self, scope: &Scope) -> String {
        let leaves = scope.church().zone().to_datetime(*self.departure_at);
        format!("{} to {}, {}", self.origin, self.destination, leaves.strftime("%a %-d %b at %H:%M"))
    }
}

pub(super) async fn lock_driven(tx: &Tx, id: TripId) -> Result<Locked<Trip>> {
    let trip = tx.lock(id).await?;
    people::require_viewer(tx, trip.driver_id, "Only the trip's driver does this.")?;
    Ok(trip)
}
