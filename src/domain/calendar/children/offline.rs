//! A staffed station without its network. It is given codes and households ahead, and reports what it did afterwards.
//!
//! A replay records what happened, so no limit refuses it. It says instead which rooms went over.

use std::collections::BTreeMap;

use async_graphql::SimpleObject;
use serde_json::json;

use super::{
    checking_in::{CheckInPersonInput, Placement, PlacementStatus, attendance_of},
    collector, desk,
    households::{self, Household},
    labels::Labels,
    party::Party,
    pickup::{self, Pickup, PickupId},
    placing::Pupils,
    visit::{self, Column, RoomVisit, Span},
};
use crate::domain::{
    calendar::{
        EventId,
        arrivals::{self, Arrival},
        rooms::{Room, RoomId},
    },
    identity::stations::{self, codes},
    people::{
        families::{Family, family},
        members::{self, Member, member},
    },
    prelude::*,
};

const CODES_HELD: usize = 300;
const MAX_ENTRIES: usize = 100;
const MAX_AGE: SignedDuration = SignedDuration::from_hours(14 * 24);
/// A tablet's clock may be a little ahead.
const MAX_DRIFT: SignedDuration = SignedDuration::from_mins(10);

/// What a staffed station needs to go on without its network, besides `checkInDesk` and `offlineHouseholds`.
#[derive(SimpleObject)]
pub(crate) struct OfflineKit {
    /// Pick-up codes that only this station gives out. One stays here until a replay has used it.
    pub codes: Vec<String>,
    /// A child's label and a slip, with the blanks `{first}`, `{last}`, `{room}`, `{allergies}`, `{day}`, `{code}` and
    /// `{ending}`, which is the code's last two characters.
    pub blank_labels: Labels,
}

pub(crate) async fn prepare(scope: &Scope) -> Result<OfflineKit> {
    let tx = scope.begin().await?;
    let station = tx.lock_any(stations::calling(&tx).unwrap_or(Id::NONE)).await?.id;
    let held =
        tx.all::<Pickup>().filter(pickup::Column::FamilyId.is_null()).filter(pickup::Column::ReservedById.eq(station));
    let mut codes: Vec<String> = held.order_by_asc(pickup::Column::Id).values(pickup::Column::Code, &tx).await?;
    while codes.len() < CODES_HELD {
        codes.push(pickup::draw(&tx, None, Some(station)).await?.code);
    }
    tx.finish(OfflineKit { codes, blank_labels: Labels::blank(scope) }).await
}

/// The households that have a child at the station's campus, or at none.
pub(crate) async fn households(scope: &Scope, page: PageRequest) -> Result<Page<Household>> {
    let near = |id| Condition::any().add(member::Column::CampusId.eq(id)).add(member::Column::CampusId.is_null());
    let child = members::active(scope)
        .filter(sea_orm::ExprTrait::eq(member::Column::FamilyId.into_expr(), family::Column::Id.into_expr()))
        .filter(member::Column::IsChild.eq(true))
        .apply_if(scope.viewer().campus_id, |children, id| children.filter(near(id)));
    let families = scope.all::<Family>().filter(Expr::exists(child.only(member::Column::Id)));
    let page = Order::ascending([family::Column::SortName]).page(families, &page, scope).await?;
    let households = households::describe(scope, page.items.clone(), &[]).await?;
    Ok(page.with_items(households, |household: &Household| household.family_id))
}

/// A household that a station checked in while it was offline.
#[derive(InputObject)]
pub(crate) struct OfflineCheckInInput {
    /// The event.
    pub event_id: EventId,
    /// The day that names the occurrence.
    pub occurrence_date: Day,
    /// The household.
    pub family_id: FamilyId,
    /// When it came, within the last 14 days.
    pub checked_in_at: Instant,
    /// Who came, each with the room that they were sent to, if any.
    pub people: Vec<CheckInPersonInput>,
    /// The adult of the household who brought the children.
    pub brought_by_id: Option<MemberId>,
    /// The code on its slip, from the station's kit. Needed if a child went to a room.
    pub code: Option<String>,
    /// When the children were collected, if that too was offline.
    pub checked_out_at: Option<Instant>,
    /// By whom. Needed with `checkedOutAt`.
    pub collected_by_name: Option<String>,
}

/// What came of replaying one household.
#[derive(SimpleObject)]
pub(crate) struct ReplayedCheckIn {
    /// `ALREADY_IN` for what was known before. `BARRED` is a warning here: the child is recorded all the same.
    pub people: Vec<Placement>,
    /// Why nothing of this entry could be recorded. Sending it again as it is will not help.
    pub problem: Option<String>,
}

/// A room that held more children than it should.
#[derive(SimpleObject)]
pub(crate) struct OverfullRoom {
    /// The room.
    pub room: Room,
    /// The most children that it held at once.
    pub peak: usize,
    /// Its soft capacity, or else its capacity.
    pub limit: i32,
}

/// What came of a replay.
#[derive(SimpleObject)]
pub(crate) struct Replay {
    /// A result for each entry, in order.
    pub entries: Vec<ReplayedCheckIn>,
    /// Those of the entries' rooms that went over.
    pub overfull_rooms: Vec<OverfullRoom>,
}

pub(crate) async fn replay(scope: &Scope, entries: Vec<OfflineCheckInInput>) -> Result<Replay> {
    ensure!(entries.len() <= MAX_ENTRIES, invalid("entries", format!("must list at most {MAX_ENTRIES}")));
    let rooms = desk::rooms_nearby(scope).all(scope).await?;
    let mut results = Vec::new();
    let mut used = BTreeMap::new();
    for entry in entries {
        results.push(match replay_one(scope, entry, &rooms).await {
            Ok((people, span)) => {
                let rooms = people.iter().filter_map(|placement| placement.room.as_ref());
                used.extend(rooms.map(|room| ((room.id, span.starts_at), (room.clone(), span))));
                ReplayedCheckIn { people, problem: None }
            }
            Err(error) if error.cause().is_some() => return Err(error),
            Err(error) => ReplayedCheckIn { people: Vec::new(), problem: Some(error.to_string()) },
        });
    }
    let mut overfull_rooms = Vec::new();
    for (room, span) in used.into_values() {
        let Some(limit) = room.soft_capacity.or(room.capacity) else { continue };
        let peak = peak(scope, room.id, span).await?;
        if peak as i64 > i64::from(limit) {
            overfull_rooms.push(OverfullRoom { room, peak, limit });
        }
    }
    Ok(Replay { entries: results, overfull_rooms })
}

async fn replay_one(scope: &Scope, entry: OfflineCheckInInput, rooms: &[Room]) -> Result<(Vec<Placement>, Span)> {
    let now = scope.now();
    let at = entry.checked_in_at;
    let mut checks = Checks::default();
    checks.that((now - MAX_AGE..=now + MAX_DRIFT).contains(&at), "checkedInAt", "must be within the last 14 days");
    let collector = checks.optional("collectedByName", entry.collected_by_name, collector::NAME);
    let is_in_order =
        entry.checked_out_at.is_none_or(|out| (at..=now + MAX_DRIFT).contains(&out) && collector.is_some());
    checks.that(is_in_order, "checkedOutAt", "must be between `checkedInAt` and now, and come with `collectedByName`");
    checks.done()?;
    let party = Party::gather(scope, entry.family_id, None, Some(entry.people), entry.brought_by_id).await?;

    let tx = scope.begin().await?;
    let key = (entry.event_id, entry.occurrence_date);
    let span = Span::of(&desk::hold(&tx, key).await?);
    tx.lock_any(entry.family_id).await?;
    let pickup_id = match &entry.code {
        Some(code) => Some(claim(&tx, code, entry.family_id, span.day).await?),
        None => None,
    };
    let rows: Vec<_> = party
        .people
        .iter()
        .map(|(person, wish)| Arrival { checked_in_at: at, ..attendance_of(&tx, key, person.id, wish.room_id) })
        .collect();
    let is_known = |id: RoomId| rooms.iter().any(|room| room.id == id);
    ensure!(
        rows.iter().filter_map(|row| row.room_id).all(is_known),
        invalid("people.roomId", "must be a room of this campus")
    );
    let stored = arrivals::store(&tx, rows.clone()).await?;

    let mut people = Vec::new();
    for ((person, _), row) in party.people.iter().zip(&rows) {
        let mut is_new = stored.contains(&row.attendance_id());
        let mut visit = None;
        if let Some(room) = row.room_id {
            let is_helper = is_helper(&tx, person, room, span, rooms).await?;
            ensure!(is_helper || pickup_id.is_some(), invalid("code", "must be given, since a child went to a room"));
            let reported = RoomVisit {
                pickup_id: pickup_id.filter(|_| !is_helper),
                brought_by_id: party.brought_by.filter(|_| !is_helper),
                checked_in_at: at,
                checked_out_at: entry.checked_out_at.filter(|_| !is_helper),
                collected_by_name: collector.clone().filter(|_| !is_helper && entry.checked_out_at.is_some()),
                ..RoomVisit::new(&tx, person.id, room, is_helper, span)
            };
            let (kept, is_new_visit) = reconcile(&tx, reported).await?;
            is_new |= is_new_visit;
            visit = Some(kept);
        }
        let status = if is_new { PlacementStatus::CheckedIn } else { PlacementStatus::AlreadyIn };
        people.push(Placement {
            member_id: person.id,
            first_name: person.first_name.clone(),
            status: if party.barred.contains(&person.id) { PlacementStatus::Barred } else { status },
            room: visit.as_ref().and_then(|visit| rooms.iter().find(|room| room.id == visit.room_id)).cloned(),
            visit_id: visit.map(|visit| visit.id),
        });
    }
    visit::announce(&tx, people.iter().filter_map(|placement| Some(placement.room.as_ref()?.id)).collect()).await?;
    tx.finish((people, span)).await
}

async fn is_helper(scope: &Scope, person: &Member, room: RoomId, span: Span, rooms: &[Room]) -> Result<bool> {
    if person.is_child {
        return Ok(false);
    }
    let pupils = Pupils::of(scope, vec![person.id]).await?;
    Ok(!pupils.rooms_for(scope, person, span.day, rooms).contains(&room))
}

/// Gives one of the station's own codes to the family, unless an earlier replay has.
async fn claim(tx: &Tx, code: &str, family: FamilyId, day: Day) -> Result<PickupId> {
    let held = tx.all::<Pickup>().filter(pickup::Column::Code.eq(codes::tidy(code)));
    let held =
        tx.lock_where::<Pickup>(held.filter(pickup::Column::ReservedById.eq(stations::calling(tx)))).await?.pop();
    let mut pickup = held
        .filter(|pickup| pickup.family_id.zip(pickup.day).is_none_or(|holder| holder == (family, day)))
        .ok_or_else(|| Error::invalid("code", "must be from this station's kit, and not another family's"))?;
    pickup.family_id = Some(family);
    pickup.day = Some(day);
    Ok(tx.save(pickup).await?.id)
}

/// Stores the visit, unless the person was in a room during that time already. Says whether it is new.
async fn reconcile(tx: &Tx, reported: RoomVisit) -> Result<(RoomVisit, bool)> {
    let that_day =
        tx.all::<RoomVisit>().filter(Column::MemberId.eq(reported.member_id)).filter(Column::Day.eq(reported.day));
    let mut known = tx.lock_where::<RoomVisit>(that_day.order_by_asc(Column::CheckedInAt)).await?;
    known.retain(|visit| {
        let came_back_later = reported.checked_out_at.is_some_and(|out| out < visit.checked_in_at);
        visit.checked_out_at.is_none_or(|out| out >= reported.checked_in_at) && !came_back_later
    });
    let Some(mut visit) = known.into_iter().next() else {
        return Ok((tx.create(reported, "replayed").await?, true));
    };
    visit.checked_in_at = visit.checked_in_at.min(reported.checked_in_at);
    if visit.checked_out_at.is_none() {
        visit.extend(reported.span());
        if reported.checked_out_at.is_some() {
            tx.audit(visit.id, "check_out_overridden", json!({ "reason": "The station was offline." })).await?;
            visit.checked_out_at = reported.checked_out_at;
            visit.collected_by_name = reported.collected_by_name;
        }
    }
    Ok((tx.change(visit, "replayed").await?, false))
}

/// The most children that were in the room at once for this service.
async fn peak(scope: &Scope, room: RoomId, span: Span) -> Result<usize> {
    let visits = scope.all::<RoomVisit>().filter(Column::RoomId.eq(room)).filter(span.overlaps());
    let visits = visits.filter(Column::IsHelper.eq(false)).all(scope).await?;
    let inside_at = |at: Instant| {
        visits.iter().filter(|it| it.checked_in_at <= at && it.checked_out_at.is_none_or(|out| at < out)).count()
    };
    Ok(visits.iter().map(|visit| inside_at(visit.checked_in_at)).max().unwrap_or(0))
}
