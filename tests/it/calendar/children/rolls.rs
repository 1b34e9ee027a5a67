//! Live rolls, moving, calling and evacuating.

use jiff::SignedDuration;

use super::scene::*;
use crate::{messaging::socket::Socket, support::*};

const MOVE: &str = "mutation($id: ID!, $room: ID!) { moveChild(visitId: $id, roomId: $room) { labels { html } } }";
const START: &str = "mutation { startEvacuation { id missingCount people { visitId name } } }";
const MARK: &str = "mutation($id: ID!, $visits: [ID!]!, $isSafe: Boolean! = true) {
    markEvacuated(id: $id, visitIds: $visits, isSafe: $isSafe) { missingCount } }";

#[tokio::test]
async fn a_rooms_station_follows_its_own_roll_as_children_come_and_are_moved() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({})).await;
    let annex = scene.room(json!({ "name": "Annex", "capacity": 1 })).await;
    let station = scene.station(json!({ "kind": "ROOM", "roomId": nursery })).await;
    let watch =
        |room: &str| format!(r#"subscription {{ roomRollChanged(roomId: "{room}") {{ children {{ name }} }} }}"#);
    let moss = scene.home("Moss").await;
    for (client, room, refusal) in [
        (&station, &annex, "NOT_FOUND"),
        (&moss.parent, &nursery, "FORBIDDEN"),
        (&scene.kiosk().await, &nursery, "FORBIDDEN"),
    ] {
        assert_eq!(Socket::of(client).await.subscribe("roll", &watch(room)).await.as_deref(), Some(refusal));
    }

    let mut socket = Socket::watching(&station, &watch(&nursery)).await;
    let arrival = scene.check_in(&moss.parent, json!({})).await;
    assert_eq!(socket.event().await["children"].each("name"), ["Ivy Moss"]);
    let moved = station.ask(MOVE, json!({ "id": visit(&arrival), "room": annex })).await;
    assert!(moved["labels"]["html"].text().contains("Annex"));
    assert_eq!(socket.event().await["children"], json!([]));

    let elsewhere = json!({ "input": { "code": arrival["pickupCode"], "collectedById": moss.parent.id } });
    station.send(CHECK_OUT, elsewhere).await.assert_invalid(&["code"]);
    let second = scene.check_in(&scene.home("Park").await.parent, json!({})).await;
    scene.assert_denied("CONFLICT", station.send(MOVE, json!({ "id": visit(&second), "room": annex }))).await;
}

#[tokio::test]
async fn a_roll_has_allergies_always_and_medical_notes_only_around_the_service() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({})).await;
    let moss = scene.home("Moss").await;
    scene.set_details(&moss.child, json!({ "allergies": "Peanuts", "medicalNotes": "Asthma" })).await;
    scene.check_in(&moss.parent, json!({})).await;
    assert_eq!(scene.roll(&nursery).await["children"][0]["medicalNotes"], "Asthma");
    scene.advance(SignedDuration::from_hours(3));
    let late = scene.roll(&nursery).await["children"][0].take();
    assert_eq!([&late["allergies"], &late["medicalNotes"]], [&json!("Peanuts"), &Value::Null]);
}

#[tokio::test]
async fn undoing_a_check_in_takes_no_child_off_a_roll() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({})).await;
    scene.check_in(&scene.home("Moss").await.parent, json!({})).await;
    for id in scene.admin.query("{ attendance { nodes { id } } }").await.each("id") {
        scene.admin.ask("mutation($id: ID!) { undoCheckIn(id: $id) }", json!({ "id": id })).await;
    }
    assert_eq!(scene.roll(&nursery).await["children"].each("name"), ["Ivy Moss"]);
}

#[tokio::test]
async fn a_call_is_texted_to_the_guardians_who_are_not_barred_once_a_minute() {
    let channels = crate::messaging::scene::Scene::new().await;
    let scene = Scene::on(channels.server.clone(), "hope").await;
    scene.nursery(json!({})).await;
    let moss = scene.home("Moss").await;
    let peter = scene.spouse_of(&moss.parent, "Peter Moss").await;
    scene.bar(&peter, &moss.child).await;
    let arrival = scene.check_in(&moss.parent, json!({ "broughtById": moss.parent.id })).await;
    let call = r#"mutation($id: ID!) { callGuardians(visitId: $id, note: "She will not settle.") { called } }"#;
    assert_eq!(scene.desk.ask(call, json!({ "id": visit(&arrival) })).await["called"], json!(["Ruth Moss"]));
    scene.assert_denied("RATE_LIMITED", scene.desk.send(call, json!({ "id": visit(&arrival) }))).await;

    assert_eq!(scene.inbox_of(&moss.parent).await, ["Please come to Nursery"]);
    assert_eq!(scene.inbox_of(&peter).await, [""; 0]);
    assert_eq!(channels.texted("She will not settle."), ["+13125550142"]);
}

#[tokio::test]
async fn several_devices_tick_off_one_evacuation_roll_and_see_who_is_missing() {
    let scene = Scene::new().await;
    scene.nursery(json!({})).await;
    let annex = scene.room(json!({ "name": "Annex" })).await;
    let phone = scene.station(json!({ "kind": "ROOM", "roomId": annex })).await;
    let mut families = Vec::new();
    for surname in ["Ash", "Birch", "Cedar", "Dale"] {
        let parent = scene.home(surname).await.parent;
        let code = scene.check_in(&parent, json!({})).await["pickupCode"].take();
        families.push(json!({ "code": code, "collectedById": parent.id }));
    }
    scene.check_out(families[3].clone()).await;
    let mut socket = Socket::watching(&scene.admin, "subscription { evacuationChanged { missingCount } }").await;

    let roll = scene.desk.query(START).await;
    assert_eq!(roll["people"].each("name"), ["Ivy Ash", "Ivy Birch", "Ivy Cedar"]);
    assert_eq!(socket.event().await["missingCount"], 3);
    let tick = |at: usize, is_safe: bool| json!({ "id": roll.id(), "visits": [roll["people"][at]["visitId"]], "isSafe": is_safe });
    phone.ask(MARK, tick(0, true)).await;
    assert_eq!(socket.event().await["missingCount"], 2);
    scene.check_out(families[1].clone()).await;
    assert_eq!(socket.event().await["missingCount"], 1);
    assert_eq!(phone.query(START).await.id(), roll.id());

    scene.assert_denied("CONFLICT", scene.desk.act("endEvacuation", &roll.id(), "id")).await;
    for (is_safe, missing) in [(true, 0), (false, 1), (true, 0)] {
        assert_eq!(scene.desk.ask(MARK, tick(2, is_safe)).await["missingCount"], missing);
    }
    scene.desk.act("endEvacuation", &roll.id(), "id").await.value();
    assert_eq!(phone.query("{ currentEvacuation { id } }").await, Value::Null);
    assert_eq!(phone.query(START).await["missingCount"], 2, "the next one starts with nobody ticked off");
}
