//! Codes, collectors and bars.

use heritage::domain::kernel::scope::Grant;
use jiff::SignedDuration;

use super::scene::*;
use crate::support::*;

const ADD: &str = "mutation($input: AddCollectorInput!) { addCollector(input: $input) { id } }";
const VISITS: &str =
    "{ roomVisits { nodes { pickupCode broughtBy { firstName } collectedBy { firstName } collectedByName } } }";

#[tokio::test]
async fn a_family_keeps_its_code_for_a_second_service_and_gets_another_next_week() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({})).await;
    let ruth = scene.home("Moss").await.parent;
    let code = scene.check_in(&ruth, json!({})).await["pickupCode"].take();
    assert_eq!(scene.check_in(&ruth, json!({ "eventId": scene.eleven })).await["pickupCode"], code);
    assert_eq!(scene.roll(&nursery).await["children"].each("name"), ["Ivy Moss"]);
    assert_eq!(scene.check_out(json!({ "code": code, "collectedById": ruth.id })).await, ["RELEASED"]);
    assert_eq!(scene.check_in(&ruth, json!({ "eventId": scene.eleven })).await["pickupCode"], code);

    scene.advance(SignedDuration::from_hours(7 * 24));
    assert_ne!(scene.check_in(&ruth, json!({ "occurrenceDate": "2028-03-19" })).await["pickupCode"], code);
    let last_weeks = json!({ "input": { "code": code, "collectedById": ruth.id } });
    scene.desk.send(CHECK_OUT, last_weeks).await.assert_invalid(&["code"]);
}

#[tokio::test]
async fn reprints_keep_the_code_take_in_a_friends_child_and_are_limited() {
    let scene = Scene::new().await;
    scene.nursery(json!({})).await;
    let (moss, park) = (scene.home("Moss").await, scene.home("Park").await);
    let people = json!({ "people": [{ "memberId": moss.child.id }, { "memberId": park.child.id }] });
    let code = scene.check_in(&moss.parent, people.clone()).await["pickupCode"].text();
    let theirs = json!({ "id": moss.parent.family_id });
    for _ in 0..3 {
        let labels = scene.desk.ask(REPRINT, theirs.clone()).await;
        assert!(labels["count"] == 3 && ["Park", &code].iter().all(|text| labels["html"].text().contains(text)));
    }
    scene.assert_denied("UNPROCESSABLE", scene.desk.send(REPRINT, theirs)).await;
    assert_eq!(scene.history_of(&moss.parent.family_id).await.iter().filter(|it| it.ends_with("reprinted")).count(), 3);

    let code_for = async |client: &Client| client.query(VISITS).await["nodes"][0]["pickupCode"].take();
    assert_eq!(code_for(&moss.parent).await, code);
    assert_eq!([code_for(&park.parent).await, code_for(&scene.admin).await], [Value::Null, Value::Null]);
    scene.advance(SignedDuration::from_mins(3));
    assert_eq!(
        scene.check_in(&moss.parent, people).await["pickupCode"],
        Value::Null,
        "checking in again is no reprint"
    );
}

#[tokio::test]
async fn a_child_leaves_by_the_right_code_whatever_their_room_has_become_and_the_record_says_with_whom() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({})).await;
    let (moss, park) = (scene.home("Moss").await, scene.home("Park").await);
    let peter = scene.spouse_of(&moss.parent, "Peter Moss").await;
    let ours = scene.check_in(&moss.parent, json!({ "broughtById": moss.parent.id })).await;
    let theirs = scene.check_in(&park.parent, json!({})).await["pickupCode"].take();
    for wrong in [json!("BBBBBB"), theirs, Value::Null] {
        let input = json!({ "code": wrong, "visitIds": [visit(&ours)], "collectedById": peter.id });
        scene.desk.send(CHECK_OUT, json!({ "input": input })).await.assert_invalid(&["code"]);
    }
    let change =
        "mutation($id: ID!) { updateRoom(id: $id, input: { maxAgeMonths: 1, capacity: 0, isArchived: true }) { id } }";
    scene.admin.ask(change, json!({ "id": nursery })).await;

    let right = json!({ "code": ours["pickupCode"].text().to_lowercase(), "collectedById": peter.id });
    assert_eq!(scene.check_out(right.clone()).await, ["RELEASED"]);
    assert_eq!(scene.check_out(right).await, ["ALREADY_OUT"]);
    let record = moss.parent.query(VISITS).await["nodes"][0].take();
    assert_eq!([&record["broughtBy"]["firstName"], &record["collectedBy"]["firstName"]], ["Ruth", "Peter"]);
}

#[tokio::test]
async fn wrong_codes_bring_a_wait_and_an_override_is_audited_under_the_station() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({})).await;
    let ruth = scene.home("Moss").await.parent;
    let arrival = scene.check_in(&ruth, json!({})).await;
    let with = |code: &Value| json!({ "input": { "code": code, "collectedById": ruth.id } });
    for _ in 0..11 {
        scene.desk.send(CHECK_OUT, with(&json!("BBBBBB"))).await;
    }
    scene.desk.send(CHECK_OUT, with(&arrival["pickupCode"])).await.assert_code("RATE_LIMITED");

    let lost = json!({ "visitIds": [visit(&arrival)], "collectedById": ruth.id, "overrideReason": "Lost slip" });
    let in_room = scene.station(json!({ "kind": "ROOM", "roomId": nursery })).await;
    scene.assert_denied("FORBIDDEN", in_room.send(CHECK_OUT, json!({ "input": lost }))).await;
    assert_eq!(scene.check_out(lost).await, ["RELEASED"]);
    let entries = scene.rows().await.remove("audit_entries").unwrap();
    assert!(
        entries.iter().any(|it| ["check_out_overridden", "Lost slip", "STATION"].iter().all(|part| it.contains(part)))
    );
}

#[tokio::test]
async fn only_a_home_guardian_names_a_collector_and_nobody_else_takes_the_child_with_the_code() {
    let scene = Scene::new().await;
    scene.nursery(json!({})).await;
    let moss = scene.home("Moss").await;
    let peter = scene.spouse_of(&moss.parent, "Peter Moss").await;
    let code = scene.check_in(&moss.parent, json!({})).await["pickupCode"].take();
    let by_edith = json!({ "code": code, "collectedByName": "édith  MOSS" });
    assert_eq!(scene.check_out(by_edith.clone()).await, ["NOT_ALLOWED"]);

    let edith = json!({ "input": { "childId": moss.child.id, "name": "Edith Moss" } });
    let stranger = scene.member("Eli Park").await;
    scene.assert_denied("NOT_FOUND", stranger.send(ADD, edith.clone())).await;
    let office = scene.with_grant(Grant::Office).await;
    scene.assert_denied("FORBIDDEN", office.send(ADD, edith.clone())).await;
    let added = moss.parent.ask(ADD, edith).await.id();
    assert_eq!(scene.inbox_of(&peter).await, ["A change to who collects your child"]);
    let list = "query($id: ID!) { collectors(childId: $id) { name } }";
    assert_eq!(stranger.ask(list, json!({ "id": moss.child.id })).await, json!([]));
    assert_eq!(scene.check_out(by_edith).await, ["RELEASED"]);
    assert_eq!(peter.query(VISITS).await["nodes"][0]["collectedByName"], "édith  MOSS");

    peter.act("removeCollector", &added, "id").await.value();
    assert_eq!(peter.ask(list, json!({ "id": moss.child.id })).await, json!([]));
}

#[tokio::test]
async fn a_bar_beats_guardianship_the_code_and_an_override() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({})).await;
    let moss = scene.home("Moss").await;
    let peter = scene.spouse_of(&moss.parent, "Peter Moss").await;
    let friend = json!({ "input": { "childId": moss.child.id, "name": "Rex Friend" } });
    peter.ask(ADD, friend.clone()).await;
    let bar = scene.bar(&peter, &moss.child).await;
    scene.assert_denied("FORBIDDEN", peter.send(ADD, friend)).await;
    assert_eq!(outcome(&scene.check_in(&peter, json!({ "broughtById": peter.id })).await), "BARRED");

    let code = scene.check_in(&moss.parent, json!({ "broughtById": moss.parent.id })).await["pickupCode"].take();
    let entry = scene.roll(&nursery).await["children"][0].take();
    assert_eq!([entry["collectors"].each("name"), entry["barred"].each("name")], [["Ruth Moss"], ["Peter Moss"]]);
    assert_eq!(peter.query(VISITS).await["nodes"], json!([]));
    let by_id = json!({ "code": code, "collectedById": peter.id, "overrideReason": "He is her father." });
    assert_eq!(scene.check_out(by_id.clone()).await, ["BARRED"]);
    assert_eq!(scene.check_out(json!({ "code": code, "collectedByName": "peter moss" })).await, ["BARRED"]);
    assert_eq!(scene.history_of(&entry["visitId"].text()).await, ["room_visit.check_out_refused"; 2]);

    scene.admin.act("liftBar", &bar, "id").await.value();
    assert_eq!(scene.check_out(by_id).await, ["RELEASED"]);
}

#[tokio::test]
async fn a_self_service_station_answers_a_barred_parent_as_it_does_for_a_full_room() {
    let answers_when = async |is_barred: bool| {
        let scene = Scene::new().await;
        scene.nursery(json!({ "capacity": i32::from(is_barred) })).await;
        let moss = scene.home("Moss").await;
        if is_barred {
            scene.bar(&moss.parent, &moss.child).await;
        }
        let kiosk = scene.kiosk().await;
        let mut child = kiosk.ask(FIND, json!({ "search": PHONE })).await[0]["people"][1].take();
        child["id"].take();
        (child, scene.self_serve(&kiosk, PHONE, &scene.nine).await)
    };
    let barred = answers_when(true).await;
    assert_eq!(outcome(&barred.1), "SEE_DESK");
    assert_eq!(barred, answers_when(false).await);
}

#[tokio::test]
async fn someone_on_the_staff_neither_reads_nor_lifts_a_bar_on_themselves() {
    let scene = Scene::new().await;
    let office = scene.with_grant(Grant::Office).await;
    let child = scene.child(&office, "Ivy Office", (2027, 1, 1)).await;
    let bar = scene.bar(&office, &child).await;
    let list = "query($id: ID!) { pickupBars(childId: $id) { name } }";
    assert_eq!(office.ask(list, json!({ "id": child.id })).await, json!([]));
    assert_eq!(scene.admin.ask(list, json!({ "id": child.id })).await.each("name"), ["Sam Office"]);
    scene.assert_denied("NOT_FOUND", office.act("liftBar", &bar, "id")).await;
}
