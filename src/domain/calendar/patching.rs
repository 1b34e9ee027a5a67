//! Checking an update, and working out what the event becomes.

use jiff::civil::Date;

use super::{
    UpdateEventInput,
    draft::Draft,
    inputs::{CAPACITY, DESCRIPTION, GUESTS, LOCATION, TITLE, checked_days, checked_schedule, checked_slot},
    occurrence::no_such_day,
    ownership,
    recurrence::{Schedule, Slot, add_days, days_between},
};
use crate::{
    domain::{
        messaging::audience::{Addressed, Audience},
        prelude::*,
    },
    platform::{checks::Zone, time::WallTime, zones},
};

/// The changed event, and how many of its edited occurrences it no longer has.
pub(super) async fn series(scope: &Scope, before: &Draft, input: UpdateEventInput) -> Result<(Draft, usize)> {
    ensure!(
        input.is_private.is_undefined() || scope.viewer().is_admin(),
        forbidden("Only admins make an event private.")
    );
    let mut checks = Checks::default();
    let mut event = before.event.clone();
    let schedule = new_schedule(&mut checks, before, &input);
    checks.patch("title", &mut event.title, input.title, TITLE);
    checks.patch_optional("description", &mut event.description, input.description, DESCRIPTION);
    checks.patch_optional("location", &mut event.location, input.location, LOCATION);
    checks.patch_optional("capacity", &mut event.capacity, input.capacity, CAPACITY);
    checks.patch_optional("maxGuests", &mut event.max_guests, input.max_guests, GUESTS);
    checks.patch("isPrivate", &mut event.is_private, input.is_private, Any);
    if !input.audience.is_undefined() {
        event.address_to(Audience::checked(scope, &mut checks, input.audience.take()).await?);
    }
    scope.check_reference(&mut checks, "campusId", input.campus_id.value().copied()).await?;
    checks.patch_optional("campusId", &mut event.campus_id, input.campus_id, Any);
    checks.patch_optional("ownerId", &mut event.owner_group_id, input.owner_id, Any);
    if (event.owner_group_id, event.addressed_to()) != (before.event.owner_group_id, before.event.addressed_to()) {
        ownership::check_owner(scope, &mut checks, &event).await?;
    }
    let replaces_extras = !input.extra_dates.is_undefined();
    let extra_days = checked_days(&mut checks, "extraDates", input.extra_dates.take());
    checks.done()?;

    let mut schedule = schedule.unwrap_or_else(|| before.schedule.clone());
    let lost = before.schedule.hand_exceptions_to(&mut schedule);
    if replaces_extras {
        schedule.exceptions.retain(|day, exception| !exception.extra || extra_days.contains(&Day(*day)));
        for day in extra_days {
            schedule.exception(*day);
        }
    }
    Ok((Draft { event, schedule }, lost))
}

/// Times that are given for an extra `day` ahead of the rule's first, as the same times on that first day.
pub(super) fn from_day(before: &Draft, day: Option<Day>, mut input: UpdateEventInput) -> Result<UpdateEventInput> {
    let first = before.schedule.first.day();
    let Some(day) = day.filter(|day| **day < first) else { return Ok(input) };
    ensure!(
        input.start.value().is_none_or(|start| start.date() == *day),
        invalid(
            "start",
            "must stay on an extra date; move that with the scope THIS, or the series from a day of its rule"
        )
    );
    for time in [&mut input.start, &mut input.end] {
        if let Patch::Value(WallTime(time)) = time {
            *time = add_days(time.date(), days_between(*day, first)).to_datetime(time.time());
        }
    }
    Ok(input)
}

/// The schedule that the input asks for, with no exceptions yet. `None` once a fault is noted.
fn new_schedule(checks: &mut Checks, before: &Draft, input: &UpdateEventInput) -> Option<Schedule> {
    let mut zone = before.event.time_zone.clone();
    checks.patch("timeZone", &mut zone, input.time_zone.clone(), Zone);
    let zone = zones::find(&zone)?;
    let slot = new_slot(checks, before.schedule.first, input)?;
    let keeps_rule = input.rrule.is_undefined();
    let rule =
        if keeps_rule { before.schedule.rule.as_ref().map(ToString::to_string) } else { input.rrule.value().cloned() };
    let schedule = checked_schedule(checks, zone, slot, rule.as_deref());
    // Starting on the rule's next day instead would drop an occurrence and leave the weekday as it was.
    let is_off_rule = keeps_rule && schedule.as_ref().is_some_and(|schedule| schedule.first.day() != slot.day());
    checks.that(!is_off_rule, "start", "must be on a day that the rule gives, unless `rrule` changes too");
    schedule
}

fn new_slot(checks: &mut Checks, old: Slot, input: &UpdateEventInput) -> Option<Slot> {
    let mut start = WallTime(old.start);
    let mut all_day = old.all_day;
    checks.patch("start", &mut start, input.start, Any);
    checks.patch("allDay", &mut all_day, input.all_day, Any);
    let mut end = WallTime(old.starting(*start).end);
    checks.patch("end", &mut end, input.end, Any);
    checked_slot(checks, start, end, all_day)
}

/// The event with an exception on `day`.
pub(super) fn occurrence(before: &Draft, day: Date, input: UpdateEventInput) -> Result<Draft> {
    let current = before.occurrence(day).ok_or_else(no_such_day)?;
    ensure!(!current.is_called_off(), conflict("This occurrence is cancelled. Restore it first."));
    let mut checks = Checks::default();
    for (field, is_left_out) in [
        ("timeZone", input.time_zone.is_undefined()),
        ("rrule", input.rrule.is_undefined()),
        ("extraDates", input.extra_dates.is_undefined()),
        ("audience", input.audience.is_undefined()),
        ("capacity", input.capacity.is_undefined()),
        ("maxGuests", input.max_guests.is_undefined()),
        ("isPrivate", input.is_private.is_undefined()),
        ("campusId", input.campus_id.is_undefined()),
        ("ownerId", input.owner_id.is_undefined()),
    ] {
        checks.that(is_left_out, field, "belongs to the series, so it needs the scope FOLLOWING or ALL");
    }
    let slot = new_slot(&mut checks, current.timing.slot, &input);
    let mut title = current.own_title().to_owned();
    let mut description = current.own_description().map(str::to_owned);
    let mut location = current.own_location().map(str::to_owned);
    checks.patch("title", &mut title, input.title, TITLE);
    checks.patch_optional("description", &mut description, input.description, DESCRIPTION);
    checks.patch_optional("location", &mut location, input.location, LOCATION);
    checks.done()?;

    let series = &before.event;
    let mut after = before.clone();
    let if_own = |own: Option<String>, shared: &Option<String>| (own != *shared).then(|| own.unwrap_or_default());
    let exception = after.schedule.exception(day);
    exception.slot = slot.filter(|slot| *slot != before.schedule.first.on(day));
    exception.title = Some(title).filter(|title| *title != series.title);
    exception.description = if_own(description, &series.description);
    exception.location = if_own(location, &series.location);
    Ok(after)
}
