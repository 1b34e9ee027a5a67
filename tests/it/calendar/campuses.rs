//! Where an event is and whose it is, apart from who may see it.

use heritage::domain::kernel::scope::Grant;

use super::scene::*;
use crate::support::*;

pub async fn campus(church: &TestChurch, name: &str) -> String {
    let create = "mutation($name: String!) { createCampus(input: { name: $name }) { id } }";
    church.admin.ask(create, json!({ "name": name })).await.id()
}

/// The titles of the first Sunday in March.
async fn titles(client: &Client, filter: Value) -> Vec<String> {
    let query = r#"query($campusId: ID, $groupId: ID) {
        occurrences(from: "2028-03-05T00:00:00Z", to: "2028-03-06T00:00:00Z", campusId: $campusId, groupId: $groupId) {
            nodes { title } } }"#;
    client.ask(query, filter).await.each("title")
}

#[tokio::test]
async fn a_campus_and_an_owner_hide_nothing_and_narrow_the_calendar() {
    let scene = Scene::new().await;
    let north = campus(&scene, "North").await;
    let south = campus(&scene, "South").await;
    let choir = scene.group("Choir", "OPEN", &[], &[]).await;
    let event = service(json!({ "title": "North", "campusId": north, "ownerId": choir }));
    let event = scene.leader.ask(CREATE, event).await.id();
    let southerner = scene.person("Sue South", |person| person.campus_id = south.parse().ok()).await;

    let seen = southerner.look_up("event", &event, "campus { name } owner { name }").await;
    assert_eq!(seen, json!({ "campus": { "name": "North" }, "owner": { "name": "Choir" } }));
    assert_eq!(titles(&southerner, json!({ "campusId": north })).await, ["Service", "North"]);
    assert_eq!(titles(&southerner, json!({ "campusId": south })).await, ["Service"]);
    assert_eq!(titles(&southerner, json!({ "groupId": choir })).await, ["North"]);
}

#[tokio::test]
async fn staff_see_the_events_of_the_campuses_that_they_are_given() {
    let scene = Scene::new().await;
    let mut campuses = Vec::new();
    for name in ["North", "South"] {
        let id = campus(&scene, name).await;
        scene.leader.ask(CREATE, service(json!({ "title": name, "audience": { "campusId": id } }))).await;
        campuses.push(id);
    }
    let office = scene.with_grant(Grant::Office).await;
    let set = "mutation($id: ID!, $campuses: [ID!]! = [], $all: Boolean! = false) {
        setStaffCampuses(memberId: $id, campusIds: $campuses, all: $all) { hasAll } }";
    assert_eq!(titles(&office, json!({})).await, ["Service"]);
    scene.admin.ask(set, json!({ "id": office.id, "campuses": [campuses[1]] })).await;
    assert_eq!(titles(&office, json!({})).await, ["Service", "South"]);
    scene.admin.ask(set, json!({ "id": office.id, "all": true })).await;
    assert_eq!(titles(&office, json!({})).await, ["Service", "North", "South"]);

    let member = scene.member("Ann Hale").await;
    scene.assert_denied("UNPROCESSABLE", scene.admin.send(set, json!({ "id": member.id, "all": true }))).await;
}

#[tokio::test]
async fn an_old_check_in_keeps_its_event_after_a_move() {
    let scene = Scene::new().await;
    let north = campus(&scene, "North").await;
    let event = scene.leader.ask(CREATE, service(json!({ "title": "North", "audience": { "campusId": north } }))).await;
    let moved = scene.member("Ann Hale").await;
    scene.leader.ask(CHECK_IN, scene.input(json!({ "eventId": event.id(), "memberId": moved.id }))).await;

    let history = moved.query("{ attendance { nodes { event { title } } } }").await;
    assert_eq!(history["nodes"], json!([{ "event": { "title": "North" } }]));
    assert_eq!(titles(&moved, json!({})).await, ["Service"]);
}

#[tokio::test]
async fn a_groups_leader_makes_and_changes_its_meetings_and_no_others() {
    let scene = Scene::new().await;
    let gil = scene.member("Gil Shaw").await;
    let tess = scene.member("Tess Lane").await;
    let ours = scene.group("Riverside", "OPEN", &[&gil, &tess], &[]).await;
    let theirs = scene.group("Hillside", "OPEN", &[], &[]).await;
    for wider in
        [json!({}), json!({ "ownerId": theirs }), json!({ "ownerId": ours, "audience": { "groupId": theirs } })]
    {
        scene.assert_denied("FORBIDDEN", gil.send(CREATE, service(wider))).await;
    }
    let meeting = gil.ask(CREATE, service(json!({ "title": "Study", "ownerId": ours }))).await.id();
    assert_eq!(titles(&scene.member("Ann Hale").await, json!({})).await, ["Service"]);

    assert!(tess.ask(UPDATE, json!({ "id": meeting, "input": { "title": "Supper" } })).await["rrule"].is_string());
    scene.assert_denied("FORBIDDEN", tess.send(UPDATE, json!({ "id": meeting, "input": { "audience": null } }))).await;
    scene
        .assert_denied("FORBIDDEN", tess.send(UPDATE, json!({ "id": scene.service, "input": { "title": "Ours" } })))
        .await;
}

#[tokio::test]
async fn a_confidential_group_owns_only_events_that_are_for_it() {
    let scene = Scene::new().await;
    let secret = scene.group("Recovery", "CONFIDENTIAL", &[], &[]).await;
    scene.admin.send(CREATE, service(json!({ "ownerId": secret }))).await.assert_invalid(&["audience.groupId"]);
    scene.leader.send(CREATE, service(json!({ "ownerId": secret }))).await.assert_invalid(&["ownerId"]);
}
