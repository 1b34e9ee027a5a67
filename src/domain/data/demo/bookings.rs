//! Booked rooms and equipment, a closure, and a booking that waits for approval.

use super::{
    Sample,
    rotas::{event_called, sunday},
};
use crate::domain::{
    calendar::{
        EventId,
        bookings::{
            approver,
            closure::{self, AddRoomClosureInput},
            equipment,
            making::{self, BookEquipmentInput, BookRoomInput, OnClash},
        },
        rooms::{self, CreateRoomInput, RoomId},
        timetable::Span,
    },
    prelude::*,
};

pub async fn seed(sample: &Sample) -> Result<()> {
    let Sample { admin, ministry_leader: minister, .. } = sample;
    let worship = event_called(admin, "Sunday worship").await?;
    let sanctuary = room(sample, "Sanctuary", 220).await?;
    book(minister, worship, sanctuary).await?;
    book(minister, event_called(admin, "Evening communion").await?, room(sample, "Chapel", 40).await?).await?;
    let Span { starts_at, ends_at } = Span::of_days(sunday(admin, 2), sunday(admin, 2), &admin.church().zone());
    let reason = "The floor is being varnished".into();
    closure::add(admin, AddRoomClosureInput { room_id: sanctuary, starts_at, ends_at, reason }).await?;

    let kitchen = room(sample, "Kitchen", 12).await?;
    approver::set(admin, kitchen, vec![admin.viewer().id]).await?;
    book(minister, event_called(admin, "Bread-baking morning").await?, kitchen).await?;

    let microphones = BookEquipmentInput {
        event_id: worship,
        equipment_id: equipment::create(admin, "Radio microphone".into(), 4).await?.id,
        quantity: 3,
        set_up_minutes: 30,
        clear_up_minutes: 0,
        on_clash: OnClash::Refuse,
    };
    making::book(minister, microphones.into()).await.map(drop)
}

async fn room(sample: &Sample, name: &str, seats: i32) -> Result<RoomId> {
    let campus_id = Some(sample.campus);
    let input = CreateRoomInput { name: name.into(), campus_id, capacity: Some(seats), ..Default::default() };
    Ok(rooms::create(&sample.admin, input).await?.id)
}

async fn book(organizer: &Scope, event_id: EventId, room_id: RoomId) -> Result<()> {
    let input =
        BookRoomInput { event_id, room_id, set_up_minutes: 45, clear_up_minutes: 30, on_clash: OnClash::Refuse };
    making::book(organizer, input.into()).await.map(drop)
}
