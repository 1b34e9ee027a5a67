use super::{
    CreateEventInput, Event,
    draft::Draft,
    event::zone_named,
    inputs::{CAPACITY, DESCRIPTION, GUESTS, LOCATION, TITLE, checked_days, checked_schedule, checked_slot},
    ownership,
    recurrence::{Schedule, Slot},
};
use crate::{
    domain::{
        messaging::audience::{Addressed, Audience},
        prelude::*,
    },
    platform::checks::Zone,
};

pub async fn create(scope: &Scope, input: CreateEventInput) -> Result<Event> {
    let mut checks = Checks::default();
    let title = checks.required("title", input.title, TITLE);
    let mut audience = Audience::checked(scope, &mut checks, input.audience).await?;
    let mut owner_id = input.owner_id;
    // A group's leader need name the group only once.
    if !scope.viewer().can(Right::ManageEvents) {
        owner_id = owner_id.or(audience.group_id);
        audience.group_id = audience.group_id.or(owner_id);
    }
    scope.check_reference(&mut checks, "campusId", input.campus_id).await?;
    let campus_id = input.campus_id.or(audience.campus_id);
    let zone = match checks.optional("timeZone", input.time_zone, Zone) {
        Some(name) => zone_named(&name)?,
        None => usual_zone(scope, campus_id).await?,
    };
    // With bad times, the rule and the rest are still checked, so that one answer names every fault.
    let stand_in = Slot { start: *input.start, end: *input.start, all_day: false };
    let slot = checked_slot(&mut checks, input.start, input.end, input.all_day).unwrap_or(stand_in);
    let schedule = checked_schedule(&mut checks, zone.clone(), slot, input.rrule.as_deref());
    let mut draft = Draft::new(scope, title, schedule.unwrap_or_else(|| Schedule::once(zone, slot)));

    for day in checked_days(&mut checks, "extraDates", input.extra_dates) {
        draft.schedule.exception(*day);
    }
    for day in checked_days(&mut checks, "cancelledDates", input.cancelled_dates) {
        if draft.schedule.on(*day).is_none() {
            checks.fail("cancelledDates", format!("must hold only days of the series, which {day} is not"));
            break;
        }
        draft.schedule.exception(*day).cancelled = true;
    }
    draft.event.address_to(audience);
    draft.event.description = checks.optional("description", input.description, DESCRIPTION);
    draft.event.location = checks.optional("location", input.location, LOCATION);
    draft.event.capacity = checks.optional("capacity", input.capacity, CAPACITY);
    draft.event.max_guests = checks.optional("maxGuests", input.max_guests, GUESTS);
    draft.event.campus_id = campus_id;
    draft.event.owner_group_id = owner_id;
    ownership::check_owner(scope, &mut checks, &draft.event).await?;
    checks.done()?;

    let tx = scope.begin().await?;
    let event = draft.insert(&tx, "created").await?;
    tx.finish(event).await
}

async fn usual_zone(scope: &Scope, campus: Option<CampusId>) -> Result<jiff::tz::TimeZone> {
    let campus = match campus {
        Some(id) => scope.find(id).await?,
        None => None,
    };
    campus.and_then(|campus| campus.time_zone).map_or_else(|| Ok(scope.church().zone()), |name| zone_named(&name))
}
