//! Who is in a room now.

use async_graphql::SimpleObject;

use super::{
    bar::{self, BarredPerson},
    collector::{AllowedCollector, Circle},
    desk, pickup,
    placing::{self, Pupils},
    visit::{self, Column, RoomVisit, RoomVisitId},
};
use crate::domain::{
    calendar::{
        arrivals::months_old,
        check_in::OPEN_AROUND,
        rooms::{Room, RoomId, room},
    },
    people::members::{Member, member},
    prelude::*,
};

/// A child who is in a room.
#[derive(SimpleObject)]
pub(crate) struct RollEntry {
    /// What moving, calling and checking out refer to.
    pub visit_id: RoomVisitId,
    /// Their id as a member.
    pub member_id: MemberId,
    /// Their name.
    pub name: String,
    /// The room that they are in.
    pub room: Room,
    /// Their age in whole months.
    pub age_months: Option<i32>,
    /// What they must not be given.
    pub allergies: Option<String>,
    /// What else their carers must know. Null from an hour after their service.
    pub medical_notes: Option<String>,
    /// When they came.
    pub checked_in_at: Instant,
    /// When their guardians were last called.
    pub called_at: Option<Instant>,
    /// Who may collect them.
    pub collectors: Vec<AllowedCollector>,
    /// Who must not.
    pub barred: Vec<BarredPerson>,
}

/// An adult who is helping in a room.
#[derive(SimpleObject)]
pub(crate) struct RollHelper {
    /// What `checkOutHelper` refers to.
    pub visit_id: RoomVisitId,
    /// Their name.
    pub name: String,
    /// Whether they count towards the room's ratio.
    pub has_current_check: bool,
}

/// Who is in a room now. Someone who is never checked out stays on it until 12 hours after their service.
#[derive(SimpleObject)]
pub(crate) struct RoomRoll {
    /// The room.
    pub room: Room,
    /// By name.
    pub children: Vec<RollEntry>,
    /// In the order in which they came.
    pub helpers: Vec<RollHelper>,
    /// Whether it has children, and fewer adults with a current check than they need.
    pub needs_adults: bool,
}

pub(crate) async fn find_room(scope: &Scope, id: RoomId) -> Result<Option<Room>> {
    Ok(desk::rooms_in_reach(scope).filter(room::Column::Id.eq(id)).one(scope).await?)
}

pub(crate) async fn of_room(scope: &Scope, id: RoomId) -> Result<Option<RoomRoll>> {
    let Some(room) = find_room(scope, id).await? else { return Ok(None) };
    let present = visit::in_reach(scope).filter(Column::RoomId.eq(id)).filter(Column::CheckedOutAt.is_null());
    let (helping, minded): (Vec<_>, Vec<_>) = present.all(scope).await?.into_iter().partition(|visit| visit.is_helper);
    let adults = people_on(scope, &helping).await?;
    let helper = |visit: &RoomVisit| {
        let adult = adults.get(&visit.member_id)?;
        let has_current_check = adult.as_viewer().is_cleared_on(visit.day);
        Some(RollHelper { visit_id: visit.id, name: adult.name(), has_current_check })
    };
    let helpers: Vec<_> = helping.iter().filter_map(helper).collect();
    let cleared = helpers.iter().filter(|helper| helper.has_current_check).count();
    let needs_adults = !minded.is_empty() && !placing::is_staffed(&room, minded.len() as i64, cleared as i64);
    Ok(Some(RoomRoll { room, children: entries(scope, &minded).await?, helpers, needs_adults }))
}

/// The children whom a code collects from the caller's rooms, and who are still there.
pub(crate) async fn by_code(scope: &Scope, code: &str) -> Result<Vec<RollEntry>> {
    let mut visits = pickup::visits_by_code(scope, code).await?.all(scope).await?;
    if visits.is_empty() {
        return Err(pickup::wrong_code());
    }
    visits.retain(|visit| visit.checked_out_at.is_none());
    entries(scope, &visits).await
}

pub(super) async fn people_on(scope: &Scope, visits: &[RoomVisit]) -> Result<HashMap<MemberId, Member>> {
    let mut people = HashMap::new();
    for visits in visits.chunks(4096) {
        let these = scope.all::<Member>().filter(among(member::Column::Id, visits.iter().map(|it| it.member_id)));
        people.extend(these.records(scope).await?.into_iter().map(|person| (person.id, person)));
    }
    Ok(people)
}

pub(super) async fn entries(scope: &Scope, visits: &[RoomVisit]) -> Result<Vec<RollEntry>> {
    let people = people_on(scope, visits).await?;
    let children: Vec<_> = people.values().cloned().collect();
    let circle = Circle::around(scope, &children, visits).await?;
    let pupils = Pupils::of(scope, people.keys().copied().collect()).await?;
    let rooms = desk::rooms_nearby(scope).all(scope).await?;
    let entry = |visit: &RoomVisit| {
        let child = people.get(&visit.member_id)?;
        Some(RollEntry {
            visit_id: visit.id,
            member_id: child.id,
            name: child.name(),
            room: rooms.iter().find(|room| room.id == visit.room_id)?.clone(),
            age_months: months_old(child, visit.day),
            allergies: pupils.allergies(child.id),
            medical_notes: pupils.medical_notes(child.id).filter(|_| scope.now() <= visit.ends_at + OPEN_AROUND),
            checked_in_at: visit.checked_in_at,
            called_at: visit.called_at,
            collectors: circle.may_collect(child, visit),
            barred: bar::named(circle.bars.get(&child.id)),
        })
    };
    let mut entries: Vec<_> = visits.iter().filter_map(entry).collect();
    entries.sort_by_cached_key(|entry| fold(&entry.name));
    Ok(entries)
}
