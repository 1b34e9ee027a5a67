//! Checking a whole household in, in one step.

use async_graphql::SimpleObject;
use serde_json::json;

use super::{
    desk,
    labels::{Label, Labels},
    party::Party,
    pickup::{self, Pickup},
    placing::{self, Pupils, Seating},
    visit::{self, Column, RoomVisit, RoomVisitId, Span},
};
pub(crate) use super::{party::CheckInPersonInput, placing::PlacementStatus};
use crate::domain::{
    calendar::{
        Attendance, CheckInMethod, EventId, Occurrence, OccurrenceKey,
        arrivals::{self, Arrival},
        attendance,
        rooms::{Room, RoomId},
    },
    identity::stations,
    people::{background_checks, members::Member},
    prelude::*,
};

/// A household that has come to a service.
#[derive(InputObject)]
pub(crate) struct CheckInFamilyInput {
    /// The event.
    pub event_id: EventId,
    /// The day that names the occurrence.
    pub occurrence_date: Day,
    /// The household. Its code collects every child whom it brings.
    pub family_id: FamilyId,
    /// Who came, at most 40. By default, everyone who lives there.
    pub people: Option<Vec<CheckInPersonInput>>,
    /// The adult of the household who brought the children. A self-service station knows by the search.
    pub brought_by_id: Option<MemberId>,
    /// The household's `pass`, which a self-service station must send.
    pub pass: Option<String>,
    /// Whose rooms to use, where neither the event nor the station has a campus. By default, the viewer's.
    pub campus_id: Option<CampusId>,
    /// Lets children past a soft capacity or a ratio, and is audited. For the office and staffed stations.
    pub override_reason: Option<String>,
}

/// What came of checking one person in.
#[derive(SimpleObject)]
pub(crate) struct Placement {
    /// The person.
    pub member_id: MemberId,
    /// Their first name.
    pub first_name: String,
    /// Whether they are in.
    pub status: PlacementStatus,
    /// Their room. A self-service station is not told of a room that someone else put them in.
    pub room: Option<Room>,
    /// Their stay in that room.
    pub visit_id: Option<RoomVisitId>,
}

/// What came of checking a household in.
#[derive(SimpleObject)]
pub(crate) struct FamilyCheckIn {
    /// A result for each person, in the order asked.
    pub people: Vec<Placement>,
    /// The household's code for the day. Null if no child was put in a room, and at a self-service station while the
    /// household has a child in a room from an earlier check-in, whose slip still holds.
    pub pickup_code: Option<String>,
    /// What to print: a label for each child who was put in a room, and with the code the adult's slip.
    pub labels: Option<Labels>,
}

/// One person's way through check-in.
struct Entrant<'a> {
    person: &'a Member,
    wish: CheckInPersonInput,
    /// The rooms to try, in order.
    choices: Vec<RoomId>,
    is_helper: bool,
    /// The visit that they are on already.
    earlier: Option<Locked<RoomVisit>>,
    status: PlacementStatus,
    visit: Option<RoomVisit>,
    is_new_visit: bool,
}

impl Entrant<'_> {
    fn is_present(&self) -> bool {
        use PlacementStatus::*;
        matches!(self.status, CheckedIn | AlreadyIn | NoSuitableRoom)
    }

    /// Whether there is still a place to find for them.
    fn is_waiting(&self) -> bool {
        self.status == PlacementStatus::CheckedIn && !self.choices.is_empty()
    }

    fn childs_visit(&self) -> Option<&RoomVisit> {
        self.visit.as_ref().filter(|visit| !visit.is_helper)
    }
}

pub(crate) async fn check_in_family(scope: &Scope, input: CheckInFamilyInput) -> Result<FamilyCheckIn> {
    let reason = desk::override_reason(scope, input.override_reason)?;
    let family = input.family_id;
    let party = Party::gather(scope, family, input.pass.as_deref(), input.people, input.brought_by_id).await?;
    let ids: Vec<_> = party.people.iter().map(|(person, _)| person.id).collect();
    let pupils = Pupils::of(scope, ids.clone()).await?;
    let rooms = rooms_at(scope, scope.get(input.event_id).await?.campus_id, input.campus_id).await?;

    let tx = scope.begin().await?;
    let occurrence = desk::hold(&tx, (input.event_id, input.occurrence_date)).await?;
    desk::ensure_open(&tx, &occurrence)?;
    let span = Span::of(&occurrence);
    // Two stations that have the same family take turns, and so give it one code.
    tx.lock_any(family).await?;
    let open = tx.all::<RoomVisit>().filter(among(Column::MemberId, ids)).filter(Column::Day.eq(span.day));
    let open = tx.lock_where::<RoomVisit>(open.filter(Column::CheckedOutAt.is_null()).order_by_asc(Column::Id)).await?;
    let mut open: HashMap<_, _> = open.into_iter().map(|visit| (visit.member_id, visit)).collect();
    let mut entrants = Vec::new();
    for (person, wish) in &party.people {
        let suited = pupils.rooms_for(&tx, person, span.day, &rooms);
        let mut entrant = enter(person, *wish, suited, &rooms)?;
        entrant.earlier = open.remove(&person.id);
        screen(&tx, &mut entrant, &party, &rooms, span);
        entrants.push(entrant);
    }
    place(&tx, &mut entrants, span, reason.as_deref()).await?;
    let pickup = store_visits(&tx, &mut entrants, family, span.day, party.brought_by).await?;
    record_attendance(&tx, &mut entrants, &occurrence).await?;
    tx.commit().await?;

    let mut result = answer(scope, &entrants, &party, &rooms);
    if let Some(pickup) = pickup {
        add_labels(scope, &mut result, &entrants, &party, &pupils, &pickup).await?;
    }
    Ok(result)
}

async fn rooms_at(scope: &Scope, of_event: Option<CampusId>, asked: Option<CampusId>) -> Result<Vec<Room>> {
    let rooms = desk::rooms_in_use(scope, of_event.or(desk::campus_of(scope, asked))).await?;
    let mut campuses = rooms.iter().filter(|room| placing::takes_children(room)).filter_map(|room| room.campus_id);
    let first = campuses.next();
    ensure!(campuses.all(|id| Some(id) == first), invalid("campusId", "must be given, since this event has no campus"));
    Ok(rooms)
}

fn enter<'a>(person: &'a Member, wish: CheckInPersonInput, suited: Vec<RoomId>, rooms: &[Room]) -> Result<Entrant<'a>> {
    let is_known = wish.room_id.is_none_or(|id| rooms.iter().any(|room| room.id == id));
    ensure!(is_known, invalid("people.roomId", "must be a room that is in use at this campus"));
    let is_helper = !person.is_child && wish.room_id.is_some_and(|id| !suited.contains(&id));
    let choices = if wish.stays_with_family { Vec::new() } else { wish.room_id.map_or(suited, |id| vec![id]) };
    let status = PlacementStatus::CheckedIn;
    Ok(Entrant { person, wish, choices, is_helper, earlier: None, status, visit: None, is_new_visit: false })
}

/// Settles all that does not depend on how full the rooms are.
fn screen(scope: &Scope, entrant: &mut Entrant, party: &Party, rooms: &[Room], span: Span) {
    let is_minded = entrant.person.is_child || (!entrant.choices.is_empty() && !entrant.is_helper);
    // Nobody is there to see who takes the slip, and its code would collect the others too.
    let bars_all = desk::is_self_service(scope) && !party.barred.is_empty();
    if is_minded && (bars_all || party.barred.contains(&entrant.person.id)) {
        entrant.status = PlacementStatus::Barred;
        return;
    }
    let wants_a_room = is_minded && !entrant.wish.stays_with_family && rooms.iter().any(placing::takes_children);
    match entrant.earlier.as_deref().filter(|visit| !visit.is_helper || entrant.is_helper) {
        Some(visit) if rooms.iter().all(|room| room.id != visit.room_id) => {
            entrant.status = PlacementStatus::InAnotherRoom;
        }
        Some(visit) if visit.overlaps(span) => {
            entrant.status = PlacementStatus::AlreadyIn;
            entrant.visit = Some(visit.clone());
        }
        Some(visit) if !entrant.wish.stays_with_family => entrant.choices = vec![visit.room_id],
        None if wants_a_room && entrant.choices.is_empty() => entrant.status = PlacementStatus::NoSuitableRoom,
        _ => {}
    }
}

/// Helpers go first, so that a parent who helps makes room for their own child.
async fn place(tx: &Tx, entrants: &mut [Entrant<'_>], span: Span, reason: Option<&str>) -> Result<()> {
    let mut waiting: Vec<_> = entrants.iter_mut().filter(|entrant| entrant.is_waiting()).collect();
    waiting.sort_by_key(|entrant| !entrant.is_helper);
    let helpers = waiting.iter().filter(|entrant| entrant.is_helper).map(|entrant| entrant.person.id).collect();
    let cleared = background_checks::current_on(tx, helpers, span.day).await?;
    let wanted = waiting.iter().flat_map(|entrant| entrant.choices.iter().copied()).collect();
    let mut seating = Seating::lock(tx, wanted, span).await?;

    for entrant in waiting {
        let id = entrant.person.id;
        let room = if entrant.is_helper {
            let room = entrant.choices.first().copied().filter(|_| cleared.contains(&id));
            room.inspect(|room| seating.add_adult(*room)).ok_or(PlacementStatus::NoCurrentCheck)
        } else {
            let seat = seating.seat(&entrant.choices, reason.is_some());
            if let Some(seat) = seat.as_ref().ok().filter(|seat| seat.is_overridden) {
                tx.audit(seat.room.id, "limit_overridden", json!({ "member_id": id, "reason": reason })).await?;
            }
            seat.map(|seat| seat.room.id)
        };
        match (room, entrant.earlier.take()) {
            (Err(refusal), _) => entrant.status = refusal,
            (Ok(_), Some(mut visit)) => {
                visit.extend(span);
                entrant.visit = Some(tx.save(visit).await?);
            }
            (Ok(room), None) => {
                entrant.visit = Some(RoomVisit::new(tx, id, room, entrant.is_helper, span));
                entrant.is_new_visit = true;
            }
        }
    }
    Ok(())
}

/// Returns the family's pick-up, if any of these children is in a room by it.
async fn store_visits(
    tx: &Tx,
    entrants: &mut [Entrant<'_>],
    family: FamilyId,
    day: Day,
    brought_by: Option<MemberId>,
) -> Result<Option<Pickup>> {
    let mut pickup = None;
    if entrants.iter().any(|entrant| entrant.childs_visit().is_some()) {
        pickup = pickup::of_family(tx, Some(family), Some(day)).order_by_asc(pickup::Column::Id).one(tx).await?;
    }
    let mut new = Vec::new();
    for visit in entrants.iter_mut().filter(|entrant| entrant.is_new_visit).filter_map(|it| it.visit.as_mut()) {
        if !visit.is_helper {
            if pickup.is_none() {
                pickup = Some(pickup::draw(tx, Some((family, day)), None).await?);
            }
            visit.pickup_id = pickup.as_ref().map(|pickup| pickup.id);
            visit.brought_by_id = brought_by;
        }
        new.push(visit.clone());
    }
    let stored = tx.insert_all(&new).await;
    stored.map_err(|error| error.if_duplicate("One of them has just been checked in elsewhere. Try again."))?;
    let placed = entrants.iter().filter(|entrant| entrant.status == PlacementStatus::CheckedIn);
    visit::announce(tx, placed.filter_map(|entrant| Some(entrant.visit.as_ref()?.room_id)).collect()).await?;
    Ok(pickup)
}

pub(super) fn attendance_of(scope: &Scope, key: OccurrenceKey, person: MemberId, room_id: Option<RoomId>) -> Arrival {
    let method = if scope.viewer().station.is_some() { CheckInMethod::Kiosk } else { CheckInMethod::Leader };
    Arrival::of(&Attendance::new(scope, key, person, method), room_id)
}

async fn record_attendance(tx: &Tx, entrants: &mut [Entrant<'_>], occurrence: &Occurrence) -> Result<()> {
    let present: Vec<_> = entrants.iter_mut().filter(|entrant| entrant.is_present()).collect();
    let room_of = |entrant: &Entrant| entrant.visit.as_ref().map(|visit| visit.room_id);
    let rows: Vec<_> =
        present.iter().map(|it| attendance_of(tx, occurrence.key(), it.person.id, room_of(it))).collect();
    let stored = arrivals::store(tx, rows.clone()).await?;
    for (entrant, row) in present.into_iter().zip(rows) {
        if stored.contains(&row.attendance_id()) || entrant.status != PlacementStatus::CheckedIn {
            continue;
        }
        if entrant.visit.is_none() {
            entrant.status = PlacementStatus::AlreadyIn;
            continue;
        }
        let theirs = attendance::of(occurrence.key()).add(attendance::Column::MemberId.eq(row.member_id));
        tx.update::<Arrival>().filter(theirs).col_expr(arrivals::Column::RoomId, row.room_id.into()).exec(tx).await?;
    }
    Ok(())
}

/// Whether the caller made this visit just now, so that asking again tells them nothing new.
fn is_callers(scope: &Scope, visit: &RoomVisit, party: &Party) -> bool {
    (visit.station_id, visit.checked_in_by_id) == (stations::calling(scope), scope.actor_id())
        && visit.checked_in_at >= party.arrived_at
}

fn answer(scope: &Scope, entrants: &[Entrant<'_>], party: &Party, rooms: &[Room]) -> FamilyCheckIn {
    let is_staffed = !desk::is_self_service(scope);
    let placement = |entrant: &Entrant| {
        let visit = entrant.visit.as_ref().filter(|visit| is_staffed || is_callers(scope, visit, party));
        Placement {
            member_id: entrant.person.id,
            first_name: entrant.person.first_name.clone(),
            status: if is_staffed || entrant.is_present() { entrant.status } else { PlacementStatus::SeeDesk },
            room: visit.and_then(|visit| rooms.iter().find(|room| room.id == visit.room_id)).cloned(),
            visit_id: visit.map(|visit| visit.id),
        }
    };
    FamilyCheckIn { people: entrants.iter().map(placement).collect(), pickup_code: None, labels: None }
}

/// Checking in again is no way round the limit on reprints, and knowing a phone number is no way to a code in use.
async fn add_labels(
    scope: &Scope,
    result: &mut FamilyCheckIn,
    entrants: &[Entrant<'_>],
    party: &Party,
    pupils: &Pupils,
    pickup: &Pickup,
) -> Result<()> {
    let held = scope.all::<RoomVisit>().filter(pickup::collects(scope, pickup.family_id, pickup.day));
    let held = held.filter(Column::CheckedOutAt.is_null()).all(scope).await?;
    let mut labels = Labels::default();
    for (entrant, placement) in entrants.iter().zip(&result.people) {
        if let Some((visit, room)) = entrant.childs_visit().zip(placement.room.as_ref())
            && (entrant.status == PlacementStatus::CheckedIn || is_callers(scope, visit, party))
            && held.iter().any(|other| other.id == visit.id)
        {
            let allergies = pupils.allergies(visit.member_id);
            labels.0.push(Label::of_child(entrant.person, room, allergies, &pickup.code, visit.day));
        }
    }
    let Some(day) = pickup.day.filter(|_| !labels.0.is_empty()) else { return Ok(()) };
    if !desk::is_self_service(scope) || held.iter().all(|visit| is_callers(scope, visit, party)) {
        result.pickup_code = Some(pickup.code.clone());
        labels = labels.with_slip(scope, &pickup.code, day);
    }
    result.labels = Some(labels);
    Ok(())
}
