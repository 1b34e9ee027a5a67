use self::PassengerStatus::*;
use super::{Trip, TripId, trip};
use crate::domain::{
    community::prelude::*,
    people::members::{self, member},
};

pub type TripPassenger = Model;
pub type TripPassengerId = Id<Entity>;

text_enum! {
    /// Where a request for a seat stands.
    pub enum PassengerStatus {
        /// Waiting for the driver.
        Pending,
        /// Holds its seats.
        Confirmed,
        /// Refused by the driver, or unanswered when the trip began.
        Declined,
        /// Given up by the passenger, or ended with a cancelled trip.
        Cancelled,
    }
}

pub(super) const LIVE: &[PassengerStatus] = &[Pending, Confirmed];
pub(super) const ASK_AGAIN: Step<PassengerStatus> =
    Step { from: &[Declined, Cancelled], to: Pending, verb: "made_again" };
pub(super) const CONFIRM: Step<PassengerStatus> = Step { from: &[Pending], to: Confirmed, verb: "confirmed" };
pub(super) const DECLINE: Step<PassengerStatus> = Step { from: LIVE, to: Declined, verb: "declined" };
pub(super) const LAPSE: Step<PassengerStatus> = Step { from: &[Pending], to: Declined, verb: "declined" };
pub(super) const CANCEL: Step<PassengerStatus> = Step { from: LIVE, to: Cancelled, verb: "cancelled" };

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "trip_passengers")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: TripPassengerId,
    pub church_id: ChurchId,
    pub trip_id: TripId,
    pub member_id: MemberId,
    pub seats: i32,
    #[serde(skip)]
    pub note: Option<String>,
    pub status: PassengerStatus,
    pub requested_at: Instant,
    pub updated_at: Instant,
}
record!(TripPassengerId, "seat request");
workflow!(PassengerStatus);

impl Visible for TripPassenger {
    fn visible_to(scope: &Scope) -> Condition {
        let fellow = everything().add(Column::Status.eq(Confirmed)).add(Column::TripId.in_subquery(ridden(scope)));
        is_party(scope).add(fellow)
    }
}

/// Requests that the viewer made, or that were made to them.
fn is_party(scope: &Scope) -> Condition {
    let me = scope.viewer().id;
    let driven = scope.all::<Trip>().filter(trip::Column::DriverId.eq(me));
    Condition::any().add(Column::MemberId.eq(me)).add(Column::TripId.in_subquery(driven.only(trip::Column::Id)))
}

/// The ids of the trips on which the viewer is confirmed.
fn ridden(scope: &Scope) -> sea_orm::sea_query::SelectStatement {
    let mine = scope.all::<TripPassenger>().filter(Column::MemberId.eq(scope.viewer().id));
    mine.filter(Column::Status.eq(Confirmed)).only(Column::TripId)
}

pub(super) fn of_trip(scope: &Scope, id: TripId) -> SelectOf<TripPassenger> {
    scope.all::<TripPassenger>().filter(Column::TripId.eq(id))
}

pub async fn pages(scope: &Scope, requests: Vec<(TripId, PageRequest)>) -> Result<Pages<TripId, TripPassenger>> {
    Order::ascending([Column::RequestedAt])
        .page_each(scope.visible::<TripPassenger>(), Column::TripId, requests, scope)
        .await
}

pub async fn mine(scope: &Scope, ids: Vec<TripId>) -> Result<HashMap<TripId, TripPassenger>> {
    let mine =
        scope.all::<TripPassenger>().filter(among(Column::TripId, ids)).filter(Column::MemberId.eq(scope.viewer().id));
    Ok(mine.all(scope).await?.into_iter().map(|seat| (seat.trip_id, seat)).collect())
}

/// A note may say where its writer lives, so fellow passengers do not read it.
pub async fn notes(scope: &Scope, ids: Vec<TripPassengerId>) -> Result<HashMap<TripPassengerId, String>> {
    let seats = scope.all::<TripPassenger>().filter(among(Column::Id, ids)).filter(is_party(scope)).all(scope).await?;
    Ok(seats.into_iter().filter_map(|seat| Some((seat.id, seat.note?))).collect())
}

/// The drivers' phones, of the trips on which the viewer is confirmed.
pub async fn driver_phones(scope: &Scope, ids: Vec<TripId>) -> Result<HashMap<TripId, String>> {
    let trips = trip::sharing_phones(scope)
        .filter(among(trip::Column::Id, ids))
        .filter(trip::Column::Id.in_subquery(ridden(scope)));
    phones(scope, trips.all(scope).await?.into_iter().map(|trip| (trip.id, trip.driver_id)).collect()).await
}

/// The phones of confirmed passengers, on trips that the viewer drives.
pub async fn passenger_phones(scope: &Scope, ids: Vec<TripPassengerId>) -> Result<HashMap<TripPassengerId, String>> {
    let driven = trip::sharing_phones(scope).filter(trip::Column::DriverId.eq(scope.viewer().id));
    let seats = scope
        .all::<TripPassenger>()
        .filter(among(Column::Id, ids))
        .filter(Column::Status.eq(Confirmed))
        .filter(Column::TripId.in_subquery(driven.only(trip::Column::Id)));
    phones(scope, seats.all(scope).await?.into_iter().map(|seat| (seat.id, seat.member_id)).collect()).await
}

async fn phones<T>(scope: &Scope, owners: Vec<(Id<T>, MemberId)>) -> Result<HashMap<Id<T>, String>> {
    let people = members::active(scope).filter(among(member::Column::Id, owners.iter().map(|(_, person)| *person)));
    let phones: HashMap<_, _> = people.all(scope).await?.into_iter().map(|person| (person.id, person.phone)).collect();
    Ok(owners.into_iter().filter_map(|(id, person)| Some((id, phones.get(&person)?.clone()?))).collect())
}
