use super::*;
use crate::calendar::files::file;

#[tokio::test]
async fn moving_and_splitting_check_again_and_may_skip() {
    let hall = Hall::new().await;
    let booking = hall.book(&hall.service, json!({})).await.value().id();
    hall.on_date("skipBookingDate", &booking, "2028-04-02").await.value();
    hall.book(&hall.event("Lunch", "2028-03-26T12:00:00", 60, None).await, json!({})).await.value();
    for (scope, day) in [("THIS", "2028-03-26"), ("FOLLOWING", "2028-03-19"), ("ALL", "2028-01-02")] {
        let later = json!({ "scope": scope, "day": day, "input": { "start": format!("{day}T11:00:00") } });
        hall.assert_denied("CONFLICT", hall.update(later)).await;
    }
    let anyway = r#"mutation($id: ID!) { updateEvent(id: $id, scope: FOLLOWING, occurrenceDate: "2028-03-19",
        input: { start: "2028-03-19T11:00:00" }, skipClashes: true) { id } }"#;
    let later = hall.leader.ask(anyway, json!({ "id": hall.service })).await.id();
    assert_eq!(hall.skipped(&later).await, json!(["2028-03-26", "2028-04-02"]));
    assert_eq!(hall.skipped(&hall.service).await, json!([]));

    let saturdays = json!({ "start": "2028-03-18T11:00:00", "rrule": "FREQ=WEEKLY;BYDAY=SA" });
    hall.leader.ask(UPDATE, json!({ "id": later, "input": saturdays })).await;
    assert_eq!(hall.skipped(&later).await, json!(["2028-03-25", "2028-04-01"]));
}

#[tokio::test]
async fn a_cancelled_date_frees_the_room_and_restoring_it_checks_again() {
    let hall = Hall::new().await;
    hall.book(&hall.service, json!({})).await.value();
    let concert = hall.event("Concert", "2028-03-12T10:00:00", 60, None).await;
    let restore = "mutation($id: ID!, $day: Date, $skip: Boolean! = false) {
        restoreEvent(id: $id, occurrenceDate: $day, skipClashes: $skip) { id } }";
    hall.leader.ask(CANCEL, json!({ "id": hall.service, "day": SUNDAY })).await;
    hall.book(&concert, json!({})).await.value();
    hall.assert_denied("CONFLICT", hall.leader.send(restore, json!({ "id": hall.service, "day": SUNDAY }))).await;

    hall.leader.ask(CANCEL, json!({ "id": concert })).await;
    hall.leader.ask(restore, json!({ "id": hall.service, "day": SUNDAY })).await;
    hall.assert_denied("CONFLICT", hall.leader.send(restore, json!({ "id": concert }))).await;
    hall.leader.ask(restore, json!({ "id": concert, "skip": true })).await;
    assert_eq!(sunday_titles(&hall.leader).await, ["Service"]);
}

#[tokio::test]
async fn an_import_leaves_alone_an_event_whose_new_time_would_clash() {
    let hall = Hall::new().await;
    hall.book(&hall.service, json!({})).await.value();
    let import = async |hour: &str| {
        let talk = format!("UID:talk\nSUMMARY:Talk\nDTSTART:20280312T{hour}0000Z\nDURATION:PT1H");
        hall.admin.post("/api/v1/imports/calendar", "text/calendar", file("", &[&talk])).await.json()
    };
    import("20").await;
    let talk = hall.admin.query(r#"{ events(search: "Talk") { nodes { id } } }"#).await.each("id").remove(0);
    hall.admin.ask(BOOK, hall.input(&talk, json!({}))).await;
    let report = import("15").await;
    assert_eq!((&report["updated"], &report["skipped"]), (&json!(0), &json!(1)));
    assert!(report["problems"][0]["message"].text().contains("Hall is not free on 2028-03-12"), "{report}");
    assert_eq!(
        hall.admin.look_up("event", &talk, "start").await["start"],
        "2028-03-12T15:00:00",
        "20:00 UTC, at the church"
    );
    assert_eq!(import("21").await["updated"], 1);
}

#[tokio::test]
async fn a_room_with_approvers_waits_for_one_and_again_after_a_move() {
    let hall = Hall::new().await;
    let warden = hall.member("Wanda Warden").await;
    let set = "mutation($room: ID!, $people: [ID!]!) { setRoomApprovers(roomId: $room, memberIds: $people) { needsApproval } }";
    assert_eq!(hall.admin.ask(set, json!({ "room": hall.room, "people": [warden.id] })).await["needsApproval"], true);
    let waiting = async || warden.query("{ bookingsToApprove { nodes { id } } }").await.each("id");
    let booking = hall.book(&hall.service, json!({})).await.value();
    assert_eq!((booking["status"].text(), waiting().await), ("PENDING".to_owned(), vec![booking.id()]));
    assert_eq!(hall.inbox_of(&warden).await, ["A booking of Hall needs approval"]);
    hall.assert_denied("FORBIDDEN", hall.leader.act("approveBooking", &booking.id(), "id")).await;
    warden.act("approveBooking", &booking.id(), "id").await.value();

    hall.update(json!({ "input": { "title": "Worship", "end": "2028-01-02T11:00:00" } })).await.value();
    assert_eq!(waiting().await, [""; 0]);
    hall.update(json!({ "input": { "start": "2028-01-02T18:00:00" } })).await.value();
    warden.act("declineBooking", &waiting().await[0], "id").await.value();
    assert_eq!(
        hall.inbox_of(&hall.leader).await,
        ["Your booking of Hall was declined", "Your booking of Hall is approved"]
    );
    assert_eq!(sunday_titles(&hall.leader).await, [""; 0]);
}

#[tokio::test]
async fn an_endless_series_holds_its_room_at_any_distance_and_is_checked_as_the_horizon_rolls() {
    let hall = Hall::new().await;
    let wedding = hall.event("Wedding", "2030-04-07T10:00:00", 60, None).await;
    hall.book(&wedding, json!({})).await.value();
    assert_eq!(hall.book(&hall.service, json!({})).await.value()["skippedDates"], json!([]));
    let jubilee = hall.event("Jubilee", "2035-04-01T10:00:00", 60, None).await;
    hall.assert_denied("CONFLICT", hall.book(&jubilee, json!({}))).await;

    for time in ["2028-04-01T12:00:00Z", "2028-05-02T12:00:00Z"] {
        hall.set_time(time);
        hall.run_jobs().await;
    }
    let leader = hall.again(&hall.leader).await;
    let booking =
        &leader.look_up("event", &hall.service, "bookings { skippedDates checkedUntil }").await["bookings"][0];
    assert_eq!(booking["skippedDates"], json!(["2030-04-07"]));
    assert!(booking["checkedUntil"].text().starts_with("2030-05-02"));
    assert_eq!(hall.inbox_of(&leader).await, ["Your booking of Hall has lost dates"]);
}
