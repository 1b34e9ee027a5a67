//! A second campus, children's rooms, a year of attendance, and a service that is always open for check-in.

use jiff::civil::{Date, Weekday};

use super::Sample;
use crate::{
    domain::{
        calendar::{
            self, Attendance, CheckInMethod, CreateEventInput, EventId,
            arrivals::{AgeBand, Arrival, GuestKind, months_old},
            children::{
                bar::{self, BarPersonInput},
                check_in_code,
                checking_in::{self, CheckInFamilyInput},
                collector::{self, AddCollectorInput},
                desk::{self, CreateStationInput},
                evacuation,
            },
            headcount::Headcount,
            recurrence::add_days,
            rooms::{self, CreateRoomInput, Room},
            staff_campus,
        },
        church::campus::{self, CreateCampusInput},
        kernel::scope::StationKind,
        people::members::{self, member},
        prelude::*,
    },
    platform::time::WallTime,
};

/// A name, the youngest and oldest age in months, and the capacity.
const ROOMS: [(&str, i32, i32, i32); 3] = [("Nursery", 0, 35, 8), ("Preschool", 36, 71, 14), ("Juniors", 72, 143, 24)];

/// `worship` has run for a year, and has check-ins for its last `recorded` Sundays.
pub async fn seed(sample: &Sample, worship: EventId, recorded: i64) -> Result<()> {
    let admin = &sample.admin;
    let north =
        campus::create(admin, CreateCampusInput { name: "North campus".into(), ..Default::default() }).await?.id;
    staff_campus::set(admin, sample.ministry_leader.viewer().id, Vec::new(), true).await?;
    let rooms = add_rooms(admin, sample.campus).await?;
    add_rooms(admin, north).await?;
    for (name, kind) in [("Front door", StationKind::SelfService), ("Welcome desk", StationKind::Staffed)] {
        let station = CreateStationInput { name: name.into(), kind, campus_id: Some(sample.campus), room_id: None };
        desk::create_station(admin, station).await?;
    }

    let today = *admin.today();
    let next_sunday = add_days(today, 7 - i64::from(today.weekday().since(Weekday::Sunday)));
    let sunday = |weeks_ago: i64| add_days(next_sunday, -7 * weeks_ago);
    let first = sunday(104);
    let in_the_north = CreateEventInput {
        rrule: Some("FREQ=WEEKLY".into()),
        campus_id: Some(north),
        ..CreateEventInput::new("Morning service", WallTime(first.at(9, 0, 0, 0)), WallTime(first.at(10, 15, 0, 0)))
    };
    let in_the_north = calendar::create(&sample.ministry_leader, in_the_north).await?.id;
    record_check_ins(admin, worship, &rooms, (recorded + 1..=52).rev().map(sunday).collect()).await?;
    record_headcounts(admin, in_the_north, (1..=104).rev().map(sunday).collect()).await?;
    open_the_doors(sample, today).await
}

async fn add_rooms(admin: &Scope, campus: CampusId) -> Result<Vec<Room>> {
    let mut added = Vec::new();
    for (name, youngest, oldest, capacity) in ROOMS {
        let room = CreateRoomInput {
            name: name.into(),
            campus_id: Some(campus),
            capacity: Some(capacity),
            min_age_months: Some(youngest),
            max_age_months: Some(oldest),
            ..Default::default()
        };
        added.push(rooms::create(admin, room).await?);
    }
    Ok(added)
}

/// Everyone comes one Sunday in two, and every fourth person begins as a guest during the year.
async fn record_check_ins(admin: &Scope, event: EventId, rooms: &[Room], sundays: Vec<Date>) -> Result<()> {
    let people = members::active(admin).order_by_asc(member::Column::Id).records(admin).await?;
    let mut rows = Vec::new();
    for (number, person) in people.iter().enumerate() {
        let is_guest = number % 4 == 3;
        let start = if is_guest { number } else { number % 2 };
        for (visit, day) in sundays.iter().copied().map(Day).skip(start).step_by(2).enumerate() {
            let months = months_old(person, day);
            let room = rooms.iter().find(|room| (room.min_age_months..=room.max_age_months).contains(&months));
            let guest_kind = if visit == 0 { GuestKind::FirstTime } else { GuestKind::Returning };
            rows.push(Arrival {
                guest_kind: (is_guest && visit < 4).then_some(guest_kind),
                age_band: AgeBand::of(person, day),
                checked_in_at: day
                    .at(9, 50, 0, 0)
                    .to_zoned_datetime(admin.church().zone())
                    .map_err(Error::internal)?
                    .timestamp()
                    .into(),
                ..Arrival::of(
                    &Attendance::new(admin, (event, day), person.id, CheckInMethod::Kiosk),
                    room.map(|it| it.id),
                )
            });
        }
    }
    let tx = admin.begin().await?;
    tx.insert_all(&rows).await?;
    tx.commit().await
}

/// A congregation that grows slowly, and counts heads at the door.
async fn record_headcounts(admin: &Scope, event_id: EventId, sundays: Vec<Date>) -> Result<()> {
    let headcount = |(week, day): (i32, Date)| Headcount {
        id: Id::generate(),
        church_id: admin.church_id(),
        event_id,
        occurrence_date: Day(day),
        room_id: None,
        age_band: None,
        count: 30 + week / 5 + week * 7 % 9,
        recorded_at: admin.now(),
    };
    let tx = admin.begin().await?;
    tx.insert_all(&(0..).zip(sundays).map(headcount).collect::<Vec<_>>()).await?;
    tx.commit().await
}

/// A service that fills every day, with one family checked in to it, after a fire drill.
async fn open_the_doors(sample: &Sample, today: Date) -> Result<()> {
    let Sample { admin, member: parent, child, .. } = sample;
    let [start, end] = [today, add_days(today, 1)].map(|day| WallTime(day.at(0, 0, 0, 0)));
    let service = CreateEventInput {
        description: Some("A sample service that lasts all day, so that check-in can be tried at any hour.".into()),
        all_day: true,
        rrule: Some("FREQ=DAILY".into()),
        campus_id: Some(sample.campus),
        ..CreateEventInput::new("Open doors", start, end)
    };
    let event_id = calendar::create(&sample.ministry_leader, service).await?.id;
    let drill = evacuation::start(admin, Some(sample.campus)).await?;
    evacuation::end(admin, drill.id, false).await?;

    check_in_code::issue(parent).await?;
    let relationship = Some("Grandmother".into());
    collector::add(parent, AddCollectorInput { child_id: child.id, name: "Edith Sample".into(), relationship }).await?;
    let name = Some("Rex Example".into());
    bar::create(admin, BarPersonInput { child_id: child.id, member_id: None, name, note: None }).await?;
    let Some(family_id) = sample.neighbours.first().and_then(|neighbour| neighbour.viewer().family_id) else {
        return Ok(());
    };
    let arrival = CheckInFamilyInput {
        event_id,
        occurrence_date: Day(today),
        family_id,
        people: None,
        brought_by_id: None,
        pass: None,
        campus_id: None,
        override_reason: None,
    };
    checking_in::check_in_family(admin, arrival).await.map(drop)
}
