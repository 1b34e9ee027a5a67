use heritage::domain::kernel::scope::Role;

use super::*;

#[tokio::test]
async fn times_are_padded_and_half_open() {
    let hall = Hall::new().await;
    hall.book(&hall.service, json!({ "clearUpMinutes": 30 })).await.value();
    let lunch = hall.event("Lunch", "2028-03-12T12:15:00", 60, None).await;
    hall.assert_denied("CONFLICT", hall.book(&lunch, json!({ "setUpMinutes": 16 }))).await;
    hall.assert_denied("CONFLICT", hall.book(&lunch, json!({ "setUpMinutes": 16, "onClash": "SKIP" }))).await;
    hall.book(&lunch, json!({ "setUpMinutes": 15 })).await.value();
    hall.book(&lunch, json!({ "setUpMinutes": 1441 })).await.assert_invalid(&["setUpMinutes"]);
    let other_leader = hall.with_role(Role::MinistryLeader).await;
    hall.assert_denied("FORBIDDEN", other_leader.send(BOOK, hall.input(&lunch, json!({})))).await;
}

#[tokio::test]
async fn a_series_lists_every_date_that_clashes_and_can_skip_them_and_take_one_back() {
    let hall = Hall::new().await;
    let fair = hall.event("Fair", "2028-03-12T11:00:00", 60, Some("FREQ=WEEKLY;INTERVAL=2;COUNT=2")).await;
    let fairs_booking = hall.book(&fair, json!({})).await.value().id();
    hall.close("2028-04-02").await;
    let refusal = hall.book(&hall.service, json!({})).await;
    let listed = "Hall is not free on 2028-03-12 (Fair), 2028-03-26 (Fair), 2028-04-02 (Painting).";
    assert!(refusal.message().starts_with(listed), "{refusal:?}");
    assert_eq!(hall.clashes(&hall.service).await.each("cause"), ["BOOKED", "BOOKED", "CLOSED"]);

    let booking = hall.book(&hall.service, json!({ "onClash": "SKIP" })).await.value();
    assert_eq!(booking["skippedDates"], json!(["2028-03-12", "2028-03-26", "2028-04-02"]));
    hall.assert_denied("CONFLICT", hall.on_date("restoreBookingDate", &booking.id(), "2028-03-12")).await;
    hall.on_date("skipBookingDate", &fairs_booking, "2028-03-12").await.value();
    hall.on_date("restoreBookingDate", &booking.id(), "2028-03-12").await.value();
    hall.close("2028-04-09").await;
    assert_eq!(hall.skipped(&hall.service).await, json!(["2028-03-26", "2028-04-02", "2028-04-09"]));
    assert_eq!(hall.inbox_of(&hall.leader).await, ["Your booking of Hall has lost dates"]);
}

#[tokio::test]
async fn only_the_office_lets_two_events_share_a_room() {
    let hall = Hall::new().await;
    hall.book(&hall.service, json!({})).await.value();
    let stall = hall.event("Bookstall", "2028-03-12T10:00:00", 60, None).await;
    let sharing = hall.input(&stall, json!({ "onClash": "SHARE" }));
    hall.assert_denied("FORBIDDEN", hall.leader.send(BOOK, sharing.clone())).await;
    hall.admin.ask(BOOK, sharing).await;
    assert_eq!(sunday_titles(&hall.leader).await, ["Bookstall", "Service"]);
}

#[tokio::test]
async fn a_series_can_clash_with_itself() {
    let hall = Hall::new().await;
    let vigil = hall.event("Vigil", "2028-03-20T08:00:00", 25 * 60, Some("FREQ=DAILY;COUNT=3")).await;
    let clashes = hall.clashes(&vigil).await;
    assert_eq!(
        (clashes.each("occurrenceDate"), clashes.each("cause")),
        (vec!["2028-03-21".into()], vec!["SAME_SERIES".into()])
    );
}

#[tokio::test]
async fn equipment_is_counted_at_its_peak_and_not_summed() {
    let hall = Hall::new().await;
    let chairs = hall.admin.query(r#"mutation { createEquipment(name: "Chairs", quantity: 10) { id } }"#).await.id();
    let book = async |start: &str, minutes, quantity: i32| {
        let event = hall.event("Meeting", start, minutes, None).await;
        let input = json!({ "input": { "eventId": event, "equipmentId": chairs, "quantity": quantity } });
        hall.leader.send("mutation($input: BookEquipmentInput!) { bookEquipment(input: $input) { id } }", input).await
    };
    book("2028-03-20T10:00:00", 60, 6).await.value();
    book("2028-03-20T11:00:00", 60, 6).await.value();
    assert!(book("2028-03-20T10:00:00", 120, 5).await.message().contains("2028-03-20 (4 of 10 left)"));
    book("2028-03-20T10:00:00", 120, 4).await.value();
    let recount = "mutation($id: ID!) { updateEquipment(id: $id, quantity: 9) { id } }";
    hall.assert_denied("CONFLICT", hall.admin.send(recount, json!({ "id": chairs }))).await;
}

#[tokio::test]
async fn racing_bookings_and_moves_give_one_winner() {
    let hall = Hall::new().await;
    let mut events = Vec::new();
    for _ in 0..6 {
        events.push(hall.event("Supper", "2028-03-20T18:00:00", 60, None).await);
    }
    let answers = futures_util::future::join_all(events.iter().map(|event| hall.book(event, json!({})))).await;
    let refusals: Vec<_> = answers.iter().filter_map(Answer::code).collect();
    assert_eq!(refusals, ["CONFLICT"; 5]);

    hall.book(&hall.service, json!({})).await.value();
    let rival = hall.event("Rival", "2028-03-11T10:00:00", 60, None).await;
    let to_saturday = json!({ "scope": "THIS", "day": SUNDAY, "input": { "start": "2028-03-11T10:00:00" } });
    let (moved, booked) = tokio::join!(hall.update(to_saturday), hall.book(&rival, json!({})));
    assert_eq!(moved.code().xor(booked.code()), Some("CONFLICT"));
}

#[tokio::test]
async fn an_event_that_may_not_be_seen_is_busy_and_no_more() {
    let hall = Hall::new().await;
    let secret =
        json!({ "title": "Disciplinary hearing", "start": "2028-03-12T10:00:00", "end": "2028-03-12T11:00:00" });
    let secret = hall.admin.ask(CREATE, json!({ "input": secret })).await.id();
    hall.admin.ask(UPDATE, json!({ "id": secret, "input": { "isPrivate": true } })).await;
    let booking = hall.admin.ask(BOOK, hall.input(&secret, json!({}))).await.id();

    assert!(hall.book(&hall.service, json!({})).await.message().contains("2028-03-12 (Busy)"));
    assert_eq!(hall.clashes(&hall.service).await.each("title"), ["Busy"]);
    let seen = hall
        .leader
        .query(&format!(
            "{{ roomSchedule({ALL_SUNDAY}) {{ nodes {{ title occurrence {{ id }} booking {{ id }} }} }} }}"
        ))
        .await;
    assert_eq!(seen["nodes"], json!([{ "title": "Busy", "occurrence": null, "booking": null }]));
    assert_eq!(sunday_titles(&hall.admin).await, ["Disciplinary hearing"]);
    hall.assert_denied("NOT_FOUND", hall.leader.act("cancelBooking", &booking, "id")).await;
}

#[tokio::test]
async fn free_rooms_are_neither_booked_nor_closed_nor_too_small() {
    let hall = Hall::new().await;
    hall.admin.query(r#"mutation { createRoom(input: { name: "Snug", capacity: 6 }) { id } }"#).await;
    hall.book(&hall.service, json!({ "clearUpMinutes": 30 })).await.value();
    hall.close("2028-03-13").await;
    let free = async |from: &str, seats: i32| {
        let query = format!(
            r#"{{ freeRooms(from: "{from}:00Z", to: "{}T23:00:00Z", seats: {seats}) {{ nodes {{ name }} }} }}"#,
            &from[..10]
        );
        hall.leader.query(&query).await.each("name")
    };
    assert_eq!(free("2028-03-12T16:59", 6).await, ["Snug"]);
    assert_eq!(free("2028-03-12T17:00", 6).await, ["Hall", "Snug"]);
    assert_eq!(free("2028-03-12T17:00", 7).await, ["Hall"]);
    assert_eq!(free("2028-03-13T17:00", 6).await, ["Snug"]);
}
