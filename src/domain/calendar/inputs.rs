use super::{
    draft::{DESCRIPTION_LENGTH, LOCATION_LENGTH, TITLE_LENGTH},
    recurrence::{Schedule, Slot},
};
use crate::{
    domain::{groups::GroupId, messaging::audience::AudienceInput, prelude::*},
    platform::time::WallTime,
};

pub(super) const TITLE: Line = Line(TITLE_LENGTH);
pub(super) const DESCRIPTION: Text = Text(DESCRIPTION_LENGTH);
pub(super) const LOCATION: Text = Text(LOCATION_LENGTH);
pub(super) const CAPACITY: std::ops::RangeInclusive<i32> = 0..=1_000_000;
pub(super) const GUESTS: std::ops::RangeInclusive<i32> = 0..=1000;
const MAX_DAYS_LISTED: usize = 1000;

/// A new event, which happens once or repeats.
#[derive(InputObject)]
pub struct CreateEventInput {
    /// Plain text.
    pub title: String,
    /// Plain text.
    pub description: Option<String>,
    /// Where it takes place.
    pub location: Option<String>,
    /// An IANA name. By default the zone of its campus, else the church's.
    pub time_zone: Option<String>,
    /// When it starts, in its zone. A series begins on the first day from this one on that its rule gives.
    pub start: WallTime,
    /// When it ends, exclusive: a one-day all-day event ends at the next midnight.
    pub end: WallTime,
    /// Whether it fills whole days. Its start and end are then midnights.
    #[graphql(default)]
    pub all_day: bool,
    /// How it repeats, in RFC 5545 and at most once a day: `FREQ=MONTHLY;BYDAY=1SU`.
    pub rrule: Option<String>,
    /// Further days on which it takes place, at its usual time.
    pub extra_dates: Option<Vec<Day>>,
    /// Days of the series on which it does not take place.
    pub cancelled_dates: Option<Vec<Day>>,
    /// Whom it is for. By default, all members.
    pub audience: Option<AudienceInput>,
    /// The places at each occurrence, guests counted. Null is no limit.
    pub capacity: Option<i32>,
    /// The guests that each person may bring. Null is no limit.
    pub max_guests: Option<i32>,
    /// The campus at which it takes place, which hides it from nobody. By default the audience's, if that has one.
    pub campus_id: Option<CampusId>,
    /// The group or ministry whose event it is, which hides it from nobody. That group's leaders may change it.
    pub owner_id: Option<GroupId>,
}

impl CreateEventInput {
    /// A one-off event for all members.
    pub fn new(title: impl Into<String>, start: WallTime, end: WallTime) -> Self {
        Self {
            title: title.into(),
            description: None,
            location: None,
            time_zone: None,
            start,
            end,
            all_day: false,
            rrule: None,
            extra_dates: None,
            cancelled_dates: None,
            audience: None,
            capacity: None,
            max_guests: None,
            campus_id: None,
            owner_id: None,
        }
    }
}

/// Changes to an event. A field that is left out stays as it is, and null clears it. With the scope `THIS`, only the
/// title, description, location and times can change.
#[derive(Default, InputObject)]
pub struct UpdateEventInput {
    /// Plain text.
    pub title: Patch<String>,
    /// Plain text.
    pub description: Patch<String>,
    /// Where it takes place.
    pub location: Patch<String>,
    /// The new start of the first occurrence in the scope. Without `end`, the length is kept.
    pub start: Patch<WallTime>,
    /// The new end of the first occurrence in the scope.
    pub end: Patch<WallTime>,
    /// Whether it fills whole days.
    pub all_day: Patch<bool>,
    /// An IANA name. The times on the clock stay as they are.
    pub time_zone: Patch<String>,
    /// How it repeats, in RFC 5545.
    pub rrule: Patch<String>,
    /// Replaces the further days on which it takes place.
    pub extra_dates: Patch<Vec<Day>>,
    /// Replaces the whole audience.
    pub audience: Patch<AudienceInput>,
    /// The places at each occurrence. Lowering it takes nobody's place away.
    pub capacity: Patch<i32>,
    /// The guests that each person may bring, from now on.
    pub max_guests: Patch<i32>,
    /// Whether admins alone see it. Only they may set this.
    pub is_private: Patch<bool>,
    /// The campus at which it takes place.
    pub campus_id: Patch<CampusId>,
    /// The group or ministry whose event it is.
    pub owner_id: Patch<GroupId>,
}

/// `None` once the fault is noted.
pub(super) fn checked_slot(checks: &mut Checks, start: WallTime, end: WallTime, all_day: bool) -> Option<Slot> {
    Slot::new(*start, *end, all_day).inspect_err(|error| checks.fail(error.field(), error.to_string())).ok()
}

/// `None` once the fault is noted.
pub(super) fn checked_schedule(
    checks: &mut Checks,
    zone: jiff::tz::TimeZone,
    slot: Slot,
    rule: Option<&str>,
) -> Option<Schedule> {
    match rule.filter(|rule| !rule.trim().is_empty()) {
        Some(rule) => {
            Schedule::repeating(zone, slot, rule).inspect_err(|error| checks.fail("rrule", error.to_string())).ok()
        }
        None => Some(Schedule::once(zone, slot)),
    }
}

pub(super) fn checked_days(checks: &mut Checks, field: &str, days: Option<Vec<Day>>) -> Vec<Day> {
    let days = days.unwrap_or_default();
    if days.len() > MAX_DAYS_LISTED {
        checks.fail(field, format!("must list at most {MAX_DAYS_LISTED} days"));
        return Vec::new();
    }
    days
}
