//! Making events, and who sees them.

use heritage::domain::kernel::scope::{ChildArea, Role};

use super::scene::*;
use crate::support::*;

const EVENT: &str = "query($id: ID!) { event(id: $id) { recurrenceText rrule canEdit timeZone } }";

#[tokio::test]
async fn a_service_keeps_its_hour_when_the_clocks_change() {
    let scene = Scene::new().await;
    let member = scene.member("Ann Hale").await;
    assert_eq!(starts(&member).await, ["2028-03-05T16:00:00Z", "2028-03-12T15:00:00Z", "2028-03-19T15:00:00Z"]);
    assert_eq!(
        member.ask(EVENT, json!({ "id": scene.service })).await,
        json!({ "recurrenceText": "Every week on Sunday", "rrule": null, "canEdit": false, "timeZone": "America/Chicago" })
    );
    assert_eq!(scene.leader.ask(EVENT, json!({ "id": scene.service })).await["rrule"], "FREQ=WEEKLY");
}

#[tokio::test]
async fn extra_and_cancelled_dates_shape_a_series() {
    let scene = Scene::with(json!({ "extraDates": ["2028-03-08"], "cancelledDates": [SUNDAY] })).await;
    assert_eq!(march(&scene.admin, "startDate").await.each("startDate"), ["2028-03-05", "2028-03-08", "2028-03-19"]);
    let lookup = "query($id: ID!, $day: Date!) { occurrence(eventId: $id, occurrenceDate: $day) { isCancelled event { extraDates } } }";
    assert_eq!(
        scene.admin.ask(lookup, json!({ "id": scene.service, "day": SUNDAY })).await,
        json!({ "isCancelled": true, "event": { "extraDates": ["2028-03-08"] } })
    );
    assert_eq!(scene.admin.ask(lookup, json!({ "id": scene.service, "day": "2028-03-13" })).await, Value::Null);
}

#[tokio::test]
async fn an_event_for_a_campus_keeps_that_campus_s_time() {
    let scene = Scene::new().await;
    let campus = r#"mutation { createCampus(input: { name: "West", timeZone: "America/Denver" }) { id } }"#;
    let audience = json!({ "campusId": scene.admin.query(campus).await.id() });
    let id = scene.admin.ask(CREATE, service(json!({ "audience": audience }))).await.id();
    assert_eq!(scene.admin.ask(EVENT, json!({ "id": id })).await["timeZone"], "America/Denver");
}

#[tokio::test]
async fn one_answer_names_every_faulty_field() {
    let scene = Scene::new().await;
    let faults =
        json!({ "title": " ", "timeZone": "Mars", "end": "2027-01-01T00:00:00", "rrule": "weekly", "capacity": -1 });
    let before = scene.rows().await;
    scene.admin.send(CREATE, service(faults)).await.assert_invalid(&["title", "timeZone", "end", "rrule", "capacity"]);
    scene.admin.send(CREATE, service(json!({ "allDay": true }))).await.assert_invalid(&["start"]);
    scene
        .admin
        .send(CREATE, service(json!({ "cancelledDates": ["2028-03-13"] })))
        .await
        .assert_invalid(&["cancelledDates"]);
    let long = r#"{ occurrences(from: "2028-01-01T00:00:00Z", to: "2028-03-31T00:00:01Z") { totalCount } }"#;
    scene.admin.send(long, Value::Null).await.assert_invalid(&["to"]);
    assert_eq!(scene.rows().await, before);
}

#[tokio::test]
async fn an_event_is_seen_alike_on_every_path() {
    let scene = Scene::new().await;
    let insider = scene.member("Ida Inside").await;
    let parent = scene.member("Ruth Moss").await;
    let outsider = scene.member("Otto Out").await;
    let child = scene.child_of(&parent, "Ivy Moss", &[ChildArea::Calendar]).await;
    let other_leader = scene.with_role(Role::MinistryLeader).await;
    let youth = scene.group("Youth", "OPEN", &[], &[&insider, &child]).await;
    let id =
        scene.leader.ask(CREATE, service(json!({ "title": "Outing", "audience": { "groupId": youth } }))).await.id();

    let paths_to = async |client: &Client| {
        let listed = client.query(r#"{ events(search: "outing") { totalCount } }"#).await;
        [
            !client.ask(EVENT, json!({ "id": id })).await.is_null(),
            listed["totalCount"] == 1,
            march(client, "title").await.to_string().contains("Outing"),
            scene.signed_out().get(&feed_url(client).await).await.text().contains("Outing"),
            client.get(&format!("/api/v1/calendar/events/{id}/download.ics")).await.status == 200,
        ]
    };
    for client in [&insider, &child, &parent, &scene.leader, &scene.admin] {
        assert_eq!(paths_to(client).await, [true; 5]);
    }
    for client in [&outsider, &other_leader, &scene.neighbour().await.admin] {
        assert_eq!(paths_to(client).await, [false; 5]);
    }

    let make_private = json!({ "id": id, "input": { "isPrivate": true } });
    scene.assert_denied("FORBIDDEN", scene.leader.send(UPDATE, make_private.clone())).await;
    scene.admin.ask(UPDATE, make_private).await;
    for (client, sees) in [(&insider, false), (&parent, false), (&scene.leader, false), (&scene.admin, true)] {
        assert_eq!(paths_to(client).await, [sees; 5]);
    }
}

#[tokio::test]
async fn pages_of_occurrences_lose_and_repeat_nothing() {
    let scene = Scene::new().await;
    scene.admin.ask(CREATE, service(json!({ "title": "At the same hour" }))).await;
    let page = r#"query($after: String) { occurrences(from: "2028-03-01T00:00:00Z", to: "2028-03-21T00:00:00Z", first: 3, after: $after) {
        totalCount nodes { id } pageInfo { hasNextPage endCursor } } }"#;
    let first = scene.admin.ask(page, json!({})).await;
    let second = scene.admin.ask(page, json!({ "after": first["pageInfo"]["endCursor"] })).await;
    assert_eq!([first.each("id"), second.each("id")].concat(), march(&scene.admin, "id").await.each("id"));
    assert_eq!((&second["totalCount"], &second["pageInfo"]["hasNextPage"]), (&json!(6), &json!(false)));
}

#[tokio::test]
async fn more_events_take_no_more_statements() {
    let scene = Scene::with(json!({ "capacity": 5 })).await;
    let fields =
        "spotsLeft myRsvp { member { id } event { id } } myChildrensRsvps { id } myAttendance { checkedInBy { id } }
        rsvpTotals { guests } attendanceCount event { recurrenceText cancelledDates organizer { id } }";
    let mut counts = Vec::new();
    for more in [1, 18] {
        for _ in 0..more {
            let id = scene.leader.ask(CREATE, service(json!({ "capacity": 5 }))).await.id();
            scene.attend(&scene.leader, json!({ "eventId": id })).await;
            scene.leader.ask(CHECK_IN, scene.input(json!({ "eventId": id }))).await;
        }
        counts.push(scene.statements(march(&scene.leader, fields)).await);
    }
    assert_eq!(counts[0], counts[1]);
}
