use std::ops::RangeInclusive;

use super::{Room, RoomId};
use crate::domain::prelude::*;

const NAME: Line = Line(80);
const PLACES: RangeInclusive<i32> = 0..=100_000;
const MONTHS: RangeInclusive<i32> = 0..=300;
const GRADES: RangeInclusive<i32> = 0..=12;
const CHILDREN_PER_ADULT: RangeInclusive<i32> = 1..=100;
const ADULTS: RangeInclusive<i32> = 0..=100;

/// A new room. With ages or grades, it takes children at check-in.
#[derive(Default, InputObject)]
pub struct CreateRoomInput {
    /// Unique at its campus.
    pub name: String,
    /// Where it is. Leave it out in a church that has one site.
    pub campus_id: Option<CampusId>,
    /// How many it holds. Check-in never puts more children in it. Null is no limit.
    pub capacity: Option<i32>,
    /// How many children it takes before staff have to override.
    pub soft_capacity: Option<i32>,
    /// The youngest age that it takes, in whole months.
    pub min_age_months: Option<i32>,
    /// The oldest age that it takes, in whole months: 35 takes a child until their third birthday.
    pub max_age_months: Option<i32>,
    /// The lowest school grade that it takes. Kindergarten is 0.
    pub min_grade: Option<i32>,
    /// The highest school grade that it takes.
    pub max_grade: Option<i32>,
    /// How many children it takes for each checked-in adult who has a current background check.
    pub children_per_adult: Option<i32>,
    /// How many such adults it needs before it takes any child.
    #[graphql(default)]
    pub min_adults: i32,
    /// The room at the same campus that takes its children when it is full or closed.
    pub overflow_room_id: Option<RoomId>,
}

/// Changes to a room. A field that is left out stays as it is, and null clears it. No change puts a child out.
#[derive(Default, InputObject)]
pub struct UpdateRoomInput {
    /// Unique at its campus.
    pub name: Patch<String>,
    /// How many it holds.
    pub capacity: Patch<i32>,
    /// How many children it takes before staff have to override.
    pub soft_capacity: Patch<i32>,
    /// The youngest age that it takes, in whole months.
    pub min_age_months: Patch<i32>,
    /// The oldest age that it takes, in whole months.
    pub max_age_months: Patch<i32>,
    /// The lowest school grade that it takes.
    pub min_grade: Patch<i32>,
    /// The highest school grade that it takes.
    pub max_grade: Patch<i32>,
    /// How many children it takes for each checked-in adult who has a current background check.
    pub children_per_adult: Patch<i32>,
    /// How many such adults it needs before it takes any child.
    pub min_adults: Patch<i32>,
    /// The room at the same campus that takes its children when it is full or closed.
    pub overflow_room_id: Patch<RoomId>,
    /// Whether it takes no more children for now.
    pub is_closed: Patch<bool>,
    /// Whether it is out of use. Its history is kept.
    pub is_archived: Patch<bool>,
}

pub async fn create(scope: &Scope, input: CreateRoomInput) -> Result<Room> {
    let mut checks = Checks::default();
    let name = checks.required("name", input.name, NAME);
    let room = Room {
        id: Id::generate(),
        church_id: scope.church_id(),
        campus_id: input.campus_id,
        sort_name: fold(&name),
        name,
        capacity: checks.optional("capacity", input.capacity, PLACES),
        soft_capacity: checks.optional("softCapacity", input.soft_capacity, PLACES),
        min_age_months: checks.optional("minAgeMonths", input.min_age_months, MONTHS),
        max_age_months: checks.optional("maxAgeMonths", input.max_age_months, MONTHS),
        min_grade: checks.optional("minGrade", input.min_grade, GRADES),
        max_grade: checks.optional("maxGrade", input.max_grade, GRADES),
        children_per_adult: checks.optional("childrenPerAdult", input.children_per_adult, CHILDREN_PER_ADULT),
        min_adults: checks.required("minAdults", input.min_adults, ADULTS),
        overflow_room_id: input.overflow_room_id,
        is_closed: false,
        archived_at: None,
        created_at: scope.now(),
    };
    scope.check_reference(&mut checks, "campusId", room.campus_id).await?;
    check_as_a_whole(scope, &room, checks).await?;
    let tx = scope.begin().await?;
    let room = tx.create(room, "created").await.map_err(name_taken)?;
    tx.finish(room).await
}

pub async fn update(scope: &Scope, id: RoomId, input: UpdateRoomInput) -> Result<Room> {
    let tx = scope.begin().await?;
    let mut room = tx.lock(id).await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut room.name, input.name, NAME);
    checks.patch_optional("capacity", &mut room.capacity, input.capacity, PLACES);
    checks.patch_optional("softCapacity", &mut room.soft_capacity, input.soft_capacity, PLACES);
    checks.patch_optional("minAgeMonths", &mut room.min_age_months, input.min_age_months, MONTHS);
    checks.patch_optional("maxAgeMonths", &mut room.max_age_months, input.max_age_months, MONTHS);
    checks.patch_optional("minGrade", &mut room.min_grade, input.min_grade, GRADES);
    checks.patch_optional("maxGrade", &mut room.max_grade, input.max_grade, GRADES);
    let ratio = input.children_per_adult;
    checks.patch_optional("childrenPerAdult", &mut room.children_per_adult, ratio, CHILDREN_PER_ADULT);
    checks.patch("minAdults", &mut room.min_adults, input.min_adults, ADULTS);
    checks.patch_optional("overflowRoomId", &mut room.overflow_room_id, input.overflow_room_id, Any);
    checks.patch("isClosed", &mut room.is_closed, input.is_closed, Any);
    let mut is_archived = room.archived_at.is_some();
    checks.patch("isArchived", &mut is_archived, input.is_archived, Any);
    room.archived_at = is_archived.then(|| room.archived_at.unwrap_or(tx.now()));
    room.sort_name = fold(&room.name);
    check_as_a_whole(&tx, &room, checks).await?;
    let room = tx.change(room, "updated").await.map_err(name_taken)?;
    tx.finish(room).await
}

async fn check_as_a_whole(scope: &Scope, room: &Room, mut checks: Checks) -> Result<()> {
    let in_order = |low: Option<i32>, high: Option<i32>| low.zip(high).is_none_or(|(low, high)| low <= high);
    checks.that(in_order(room.soft_capacity, room.capacity), "softCapacity", "must not be above `capacity`");
    checks.that(in_order(room.min_age_months, room.max_age_months), "maxAgeMonths", "must not be below `minAgeMonths`");
    checks.that(in_order(room.min_grade, room.max_grade), "maxGrade", "must not be below `minGrade`");
    if let Some(id) = room.overflow_room_id {
        let fits = scope.find(id).await?.is_some_and(|other| other.id != room.id && other.campus_id == room.campus_id);
        checks.that(fits, "overflowRoomId", "must be the id of another room at the same campus");
    }
    checks.done()
}

fn name_taken(error: Error) -> Error {
    error.if_duplicate("Another room at that campus has that name.")
}
