//! Which rooms suit a child, and whether one of them has a place.

use std::collections::BTreeSet;

use async_graphql::Enum;

use super::visit::{self, RoomVisit, Span};
use crate::domain::{
    calendar::{
        arrivals::months_old,
        rooms::{Room, RoomId, room},
    },
    people::{
        background_checks,
        details::{self, MemberDetails},
        members::Member,
    },
    prelude::*,
};

/// What came of checking one person in. Only the first three count them as present.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub(crate) enum PlacementStatus {
    /// They are now checked in, to `room` if there is one.
    CheckedIn,
    /// They were checked in already.
    AlreadyIn,
    /// No room is for their age or grade, or that is unknown. They stay with their family.
    NoSuitableRoom,
    /// Their room, and any that it overflows into, is full.
    RoomFull,
    /// Their room is closed.
    RoomClosed,
    /// Their room needs another adult first.
    TooFewAdults,
    /// They are still in a room at another campus, and must be checked out there.
    InAnotherRoom,
    /// An adult helps in a room only with a current background check.
    NoCurrentCheck,
    /// An adult who may have brought them is barred from them. If another did, say so in `broughtById`.
    Barred,
    /// All that a self-service station is told of any refusal.
    SeeDesk,
}

/// What the office has recorded about the people at the door.
#[derive(Default)]
pub(super) struct Pupils(HashMap<MemberId, MemberDetails>);

impl Pupils {
    pub async fn of(scope: &Scope, people: Vec<MemberId>) -> Result<Self> {
        details::of_people(scope, people).await.map(Self)
    }

    pub fn allergies(&self, person: MemberId) -> Option<String> {
        self.0.get(&person)?.allergies.clone()
    }

    pub fn medical_notes(&self, person: MemberId) -> Option<String> {
        self.0.get(&person)?.medical_notes.clone()
    }

    /// The rooms for their grade, or else for their age, and then what those overflow into. A pupil may be an adult.
    pub fn rooms_for(&self, scope: &Scope, person: &Member, day: Day, rooms: &[Room]) -> Vec<RoomId> {
        let year = self.0.get(&person.id).and_then(|details| details.graduation_year);
        let grade = year.and_then(|year| details::grade_on(scope, year, day));
        let age = months_old(person, day).filter(|_| person.is_child);
        let those = |suits: &dyn Fn(&Room) -> bool| rooms.iter().filter(|it| suits(it)).map(|it| it.id).collect();
        let mut choices: Vec<RoomId> = those(&|room| is_within(grade, room.min_grade, room.max_grade));
        if choices.is_empty() {
            choices = those(&|room| is_within(age, room.min_age_months, room.max_age_months));
        }
        let mut next = 0;
        while let Some(id) = choices.get(next) {
            let overflow = rooms.iter().find(|room| room.id == *id).and_then(|room| room.overflow_room_id);
            let overflow = overflow.filter(|id| !choices.contains(id) && rooms.iter().any(|room| room.id == *id));
            choices.extend(overflow);
            next += 1;
        }
        choices
    }
}

/// A range with neither end takes nobody.
fn is_within(value: Option<i32>, min: Option<i32>, max: Option<i32>) -> bool {
    min.or(max).is_some() && value.is_some_and(|it| min.is_none_or(|min| min <= it) && max.is_none_or(|max| it <= max))
}

pub(super) fn takes_children(room: &Room) -> bool {
    [room.min_age_months, room.max_age_months, room.min_grade, room.max_grade].iter().any(Option::is_some)
}

/// Whether so many adults are enough for so many children.
pub(super) fn is_staffed(room: &Room, children: i64, adults: i64) -> bool {
    adults >= room.min_adults.into() && room.children_per_adult.is_none_or(|each| children <= adults * i64::from(each))
}

/// Rooms that nobody else can fill until the transaction ends, with who is in them during one service.
#[derive(Default)]
pub(super) struct Seating {
    rooms: HashMap<RoomId, Room>,
    children: HashMap<RoomId, i64>,
    adults: HashMap<RoomId, i64>,
}

pub(super) struct Seat {
    pub room: Room,
    pub is_overridden: bool,
}

impl Seating {
    pub async fn lock(tx: &Tx, ids: BTreeSet<RoomId>, span: Span) -> Result<Self> {
        if ids.is_empty() {
            return Ok(Self::default());
        }
        let rooms = tx.all::<Room>().filter(among(room::Column::Id, ids.clone())).order_by_asc(room::Column::Id);
        let rooms: HashMap<_, _> =
            tx.lock_where::<Room>(rooms).await?.into_iter().map(|it| (it.id, it.unchanged())).collect();
        let present = tx.all::<RoomVisit>().filter(among(visit::Column::RoomId, ids)).filter(span.overlaps());
        let present = present.filter(visit::Column::CheckedOutAt.is_null());
        let children = present.clone().filter(visit::Column::IsHelper.eq(false));
        let children = children.totals_by(visit::Column::RoomId, tx).await?;
        let mut adults = HashMap::new();
        if rooms.values().any(|room| !is_staffed(room, 1, 0)) {
            let helpers = present.filter(visit::Column::IsHelper.eq(true)).all(tx).await?;
            let ids = helpers.iter().map(|helper| helper.member_id).collect();
            let cleared = background_checks::current_on(tx, ids, span.day).await?;
            for helper in helpers.iter().filter(|helper| cleared.contains(&helper.member_id)) {
                *adults.entry(helper.room_id).or_default() += 1;
            }
        }
        Ok(Self { rooms, children, adults })
    }

    pub fn add_adult(&mut self, room: RoomId) {
        *self.adults.entry(room).or_default() += 1;
    }

    /// Takes a place in the first room that has one. An override is used only if none has, and never passes `capacity`.
    pub fn seat(&mut self, choices: &[RoomId], may_override: bool) -> Result<Seat, PlacementStatus> {
        let rooms = || choices.iter().filter_map(|id| self.rooms.get(id));
        let first_free = |is_overridden| {
            let room = rooms().find(|room| self.refusal(room, is_overridden).is_none())?;
            Some(Seat { room: room.clone(), is_overridden })
        };
        let Some(seat) = first_free(false).or_else(|| first_free(true).filter(|_| may_override)) else {
            // The reason of a room that is open says more than that another is closed.
            let mut reasons = rooms().filter_map(|room| self.refusal(room, may_override));
            return Err(reasons.find(|it| *it != PlacementStatus::RoomClosed).unwrap_or(PlacementStatus::RoomClosed));
        };
        *self.children.entry(seat.room.id).or_default() += 1;
        Ok(seat)
    }

    fn refusal(&self, room: &Room, is_overridden: bool) -> Option<PlacementStatus> {
        let children = self.children.get(&room.id).copied().unwrap_or(0) + 1;
        let adults = self.adults.get(&room.id).copied().unwrap_or(0);
        let is_over = |limit: Option<i32>| limit.is_some_and(|limit| children > limit.into());
        if room.is_closed || room.archived_at.is_some() {
            Some(PlacementStatus::RoomClosed)
        } else if is_over(room.capacity) || (!is_overridden && is_over(room.soft_capacity)) {
            Some(PlacementStatus::RoomFull)
        } else {
            (!is_overridden && !is_staffed(room, children, adults)).then_some(PlacementStatus::TooFewAdults)
        }
    }
}
