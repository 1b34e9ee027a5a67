//! What a station or a greeter has to work with: its services, its rooms, and its allowance of wrong guesses.

use async_graphql::SimpleObject;

use crate::domain::{
    calendar::{
        self, EventId, Occurrence, OccurrenceFilter, OccurrenceKey, check_in, occurrence,
        rooms::{Room, RoomId, room::Column},
    },
    identity::stations::{self, NewStation, Station, StationPairing},
    kernel::{limits::guesses::Target, scope::StationKind},
    prelude::*,
};

const MAX_SERVICES: usize = 100;
const DAY: SignedDuration = SignedDuration::from_hours(24);

/// A new check-in station.
#[derive(InputObject)]
pub(crate) struct CreateStationInput {
    /// What it is called, as "North door".
    pub name: String,
    /// What it is for.
    pub kind: StationKind,
    /// The campus whose services and rooms it serves. A `ROOM` station has its room's.
    pub campus_id: Option<CampusId>,
    /// Its room. For a `ROOM` station, and no other.
    pub room_id: Option<RoomId>,
}

pub(crate) async fn create_station(scope: &Scope, input: CreateStationInput) -> Result<StationPairing> {
    let CreateStationInput { name, kind, mut campus_id, room_id } = input;
    let mut checks = Checks::default();
    let name = checks.required("name", name, Line(80));
    scope.check_reference(&mut checks, "campusId", campus_id).await?;
    scope.check_reference(&mut checks, "roomId", room_id).await?;
    checks.that(room_id.is_some() == (kind == StationKind::Room), "roomId", "must be given for a ROOM station alone");
    checks.done()?;
    if let Some(id) = room_id {
        campus_id = scope.get(id).await?.campus_id;
    }
    stations::create(scope, NewStation { name, kind, campus_id, room_id }).await
}

/// An occurrence that people can be checked in to.
#[derive(SimpleObject)]
pub(crate) struct CheckInService {
    /// Its event.
    pub event_id: EventId,
    /// The day that names it.
    pub occurrence_date: Day,
    /// What it is called.
    pub title: String,
    /// When it starts.
    pub starts_at: Instant,
    /// When it ends.
    pub ends_at: Instant,
    /// Whether the caller can check people in to it now.
    pub is_open: bool,
}

/// What the caller checks people in with.
#[derive(SimpleObject)]
pub(crate) struct CheckInDesk {
    /// The station that is calling. Null for a person.
    pub station: Option<Station>,
    /// The name of the church.
    pub church_name: String,
    /// What is open now or starts within 24 hours, in order. A station has only events that are for everyone.
    pub services: Vec<CheckInService>,
    /// The rooms in use, by name. A self-service station is given none.
    pub rooms: Vec<Room>,
}

pub(crate) async fn open(scope: &Scope, campus: Option<CampusId>) -> Result<CheckInDesk> {
    let campus_id = campus_of(scope, campus);
    let window = (scope.now() - check_in::OPEN_AROUND, scope.now() + DAY);
    let filter = OccurrenceFilter { campus_id, ..Default::default() };
    let page = PageRequest { first: MAX_SERVICES, ..Default::default() };
    let service = |occurrence: &Occurrence| CheckInService {
        event_id: occurrence.event.id,
        occurrence_date: Day(occurrence.timing.day),
        title: occurrence.own_title().to_owned(),
        starts_at: Instant(occurrence.timing.starts_at),
        ends_at: Instant(occurrence.timing.ends_at),
        is_open: is_open(scope, occurrence),
    };
    let station = match stations::calling(scope) {
        Some(id) => Some(scope.get_any(id).await?),
        None => None,
    };
    Ok(CheckInDesk {
        station,
        church_name: scope.church().name.clone(),
        services: calendar::occurrences_where(scope, window, filter, page).await?.items.iter().map(service).collect(),
        rooms: if is_self_service(scope) { Vec::new() } else { rooms_in_use(scope, campus_id).await? },
    })
}

pub(super) fn is_self_service(scope: &Scope) -> bool {
    scope.viewer().station.is_some_and(|post| post.kind == StationKind::SelfService)
}

/// A station keeps to its campus. A person works at the one that they name, else at their own.
pub(super) fn campus_of(scope: &Scope, asked: Option<CampusId>) -> Option<CampusId> {
    let viewer = scope.viewer();
    if viewer.station.is_some() { viewer.campus_id.or(asked) } else { asked.or(viewer.campus_id) }
}

/// Families check themselves in around the service. A desk that someone stands at is open all that day.
fn is_open(scope: &Scope, occurrence: &Occurrence) -> bool {
    check_in::is_around(occurrence, scope.now())
        || (!is_self_service(scope) && Day(occurrence.timing.slot.day()) == scope.today())
}

/// The occurrence, which stays as it is until the transaction ends.
pub(super) async fn hold(tx: &Tx, (event, day): OccurrenceKey) -> Result<Occurrence> {
    occurrence::held(tx, check_in::share_event(tx, event).await?, day).await
}

pub(super) fn ensure_open(scope: &Scope, occurrence: &Occurrence) -> Result<()> {
    ensure!(is_open(scope, occurrence), unprocessable("Check-in for this service is not open."));
    Ok(())
}

pub(super) fn at_campus(campus: Option<CampusId>) -> Condition {
    campus.map_or_else(everything, |id| Condition::any().add(Column::CampusId.eq(id)).add(Column::CampusId.is_null()))
}

pub(super) async fn rooms_in_use(scope: &Scope, campus: Option<CampusId>) -> Result<Vec<Room>> {
    let rooms = scope.all::<Room>().filter(at_campus(campus)).filter(Column::ArchivedAt.is_null());
    Ok(rooms.order_by_asc(Column::SortName).all(scope).await?)
}

/// The rooms that the caller can put children in: a station's campus's, or for a person all.
pub(super) fn rooms_nearby(scope: &Scope) -> SelectOf<Room> {
    let viewer = scope.viewer();
    scope.all::<Room>().filter(at_campus(viewer.station.and(viewer.campus_id)))
}

/// The rooms whose children the caller looks after.
pub(super) fn rooms_in_reach(scope: &Scope) -> SelectOf<Room> {
    let own = scope.viewer().station.and_then(|post| post.room_id);
    rooms_nearby(scope).apply_if(own, |rooms, id| rooms.filter(Column::Id.eq(id)))
}

/// A checked reason for overriding a limit or a code.
pub(super) fn override_reason(scope: &Scope, reason: Option<String>) -> Result<Option<String>> {
    let reason = checks::optional("overrideReason", reason, Line(300))?;
    if reason.is_some() {
        scope.require(Access::Can(Right::OverrideCheckIn))?;
    }
    Ok(reason)
}

/// Looks something up by what may be a guess. Guesses take turns, and each miss counts towards a wait.
pub(super) async fn guess<R: Record>(scope: &Scope, lookup: SelectOf<R>) -> Result<Vec<R>> {
    let tx = scope.begin().await?;
    let turn = Target::Desk(tx.allowance_id()).take_turn(&tx).await?;
    let found = lookup.records(&tx).await?;
    // A hit forgives nothing, or a guesser would put their own number between the tries.
    if found.is_empty() {
        turn.count(&tx).await?;
        tx.commit().await?;
    }
    Ok(found)
}
