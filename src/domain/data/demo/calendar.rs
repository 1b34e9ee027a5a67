//! Services and meetings around today, with answers, a waiting list and past attendance.

use jiff::civil::{Date, Weekday};

use super::{Sample, sunday};
use crate::{
    domain::{
        calendar::{
            self, CheckInInput, CreateEventInput, EditScope, EventId, RsvpInput, RsvpStatus, Target, UpdateEventInput,
            recurrence::add_days,
        },
        messaging::audience::AudienceInput,
        prelude::*,
    },
    platform::time::WallTime,
};

const PAST_SUNDAYS: i64 = 6;

pub async fn seed(sample: &Sample) -> Result<()> {
    let Sample { admin, ministry_leader: minister, .. } = sample;
    let today = *admin.today();
    let next_sunday = add_days(today, 7 - i64::from(today.weekday().since(Weekday::Sunday)));
    let sunday = |weeks: i64| add_days(next_sunday, 7 * weeks);

    let worship = repeating("Sunday worship", "The sanctuary", sunday(-52), 10, "FREQ=WEEKLY;BYDAY=SU");
    let worship = calendar::create(minister, CreateEventInput { campus_id: Some(sample.campus), ..worship }).await?.id;
    let open_air = UpdateEventInput {
        title: Patch::Value("Worship in the park".into()),
        location: Patch::Value("The bandstand".into()),
        ..Default::default()
    };
    let target = Target { id: worship, scope: EditScope::This, occurrence_date: Some(Day(sunday(2))) };
    calendar::update(minister, target, open_air, false).await?;
    record_attendance(sample, worship, (1..=PAST_SUNDAYS).map(|weeks| sunday(-weeks))).await?;

    let evening = repeating("Evening communion", "The chapel", sunday(-26), 18, "FREQ=MONTHLY;BYDAY=1SU");
    calendar::create(minister, evening).await?;
    let audience = Some(AudienceInput { group_id: Some(sample.home_group), ..Default::default() });
    let study = repeating("Home group", "The host's home", sunday(-12), 19, "FREQ=WEEKLY;BYDAY=WE");
    calendar::create(minister, CreateEventInput { audience, ..study }).await?;
    let audience = Some(AudienceInput { roles: Some(vec![Role::MinistryLeader, Role::Admin]), ..Default::default() });
    let elders = repeating("Leaders' meeting", "The vestry", sunday(-26), 19, "FREQ=MONTHLY;BYDAY=2TU");
    calendar::create(admin, CreateEventInput { audience, ..elders }).await?;

    sunday::seed(sample, worship, PAST_SUNDAYS).await?;
    fill_a_workshop(sample, add_days(sunday(1), -1)).await?;
    calendar::feed::issue(&sample.member).await.map(drop)
}

fn on(title: &str, location: &str, day: Date, hour: i8) -> CreateEventInput {
    let start = WallTime(day.at(hour, 0, 0, 0));
    let end = WallTime(day.at(hour + 1, 30, 0, 0));
    CreateEventInput { location: Some(location.into()), ..CreateEventInput::new(title, start, end) }
}

fn repeating(title: &str, location: &str, from: Date, hour: i8, rule: &str) -> CreateEventInput {
    CreateEventInput { rrule: Some(rule.into()), ..on(title, location, from, hour) }
}

async fn record_attendance(sample: &Sample, event_id: EventId, days: impl Iterator<Item = Date>) -> Result<()> {
    let adults = [&sample.member, &sample.group_leader].into_iter().chain(&sample.neighbours);
    let people: Vec<_> = adults.map(|person| person.viewer().id).chain([sample.child.id]).collect();
    for (week, day) in days.enumerate() {
        // Each person misses one Sunday in four.
        for (_, id) in people.iter().enumerate().filter(|(number, _)| (number + week) % 4 != 3) {
            let occurrence_date = Day(day);
            let member_id = Some(*id);
            let input = CheckInInput { event_id, occurrence_date, member_id, is_new_believer: false, at_kiosk: true };
            calendar::check_in(&sample.admin, input).await?;
        }
    }
    Ok(())
}

async fn fill_a_workshop(sample: &Sample, day: Date) -> Result<()> {
    let workshop = CreateEventInput {
        capacity: Some(4),
        max_guests: Some(1),
        ..on("Bread-baking morning", "The kitchen", day, 9)
    };
    let event_id = calendar::create(&sample.ministry_leader, workshop).await?.id;
    for (person, guest_count) in [(&sample.member, 1), (&sample.group_leader, 1), (&sample.comms_author, 0)] {
        let occurrence_date = Day(day);
        let status = RsvpStatus::Attending;
        calendar::answer(person, RsvpInput { event_id, occurrence_date, status, guest_count, member_id: None }).await?;
    }
    Ok(())
}
