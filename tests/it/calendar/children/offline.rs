//! A staffed station whose network was down.

use super::scene::*;
use crate::{calendar::scene::merged, support::*};

const KIT: &str = "mutation { prepareOfflineCheckIn { codes blankLabels { html } } }";
const CAME: &str = "2028-03-12T13:10:00Z";

fn entry(scene: &Scene, home: &Home, room: &str, changes: Value) -> Value {
    let people = json!([{ "memberId": home.parent.id }, { "memberId": home.child.id, "roomId": room }]);
    scene.arrival(&home.parent, merged(json!({ "people": people, "checkedInAt": CAME }), changes))["input"].take()
}

#[tokio::test]
async fn a_replay_keeps_the_true_times_makes_no_doubles_and_names_the_room_that_went_over() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({ "capacity": 1 })).await;
    let (moss, park) = (scene.home("Moss").await, scene.home("Park").await);
    let codes = scene.desk.query(KIT).await["codes"].take();
    let online = scene.check_in(&moss.parent, json!({})).await["pickupCode"].take();

    let entries = json!({ "entries": [
        entry(&scene, &moss, &nursery, json!({ "code": codes[0] })),
        entry(&scene, &park, &nursery, json!({ "code": codes[1] })),
    ] });
    let replay = scene.desk.ask(REPLAY, entries.clone()).await;
    let statuses = [0, 1].map(|at| replay["entries"][at]["people"].each("status"));
    assert_eq!(statuses, [["ALREADY_IN"; 2], ["CHECKED_IN"; 2]]);
    assert_eq!(replay["overfullRooms"], json!([{ "room": { "name": "Nursery" }, "peak": 2, "limit": 1 }]));
    assert_eq!(scene.roll(&nursery).await["children"].each("checkedInAt"), [CAME; 2]);
    assert_eq!(park.parent.query("{ attendance { nodes { checkedInAt } } }").await.each("checkedInAt"), [CAME; 2]);

    assert_eq!(scene.check_out(json!({ "code": codes[0], "collectedById": moss.parent.id })).await, ["RELEASED"]);
    assert_eq!(scene.check_out(json!({ "code": online, "collectedById": moss.parent.id })).await, ["ALREADY_OUT"]);
    let before = scene.rows().await;
    scene.desk.ask(REPLAY, entries).await;
    assert_eq!(scene.rows().await, before);
    assert_eq!(scene.desk.query(KIT).await["codes"][0], codes[2]);
}

#[tokio::test]
async fn an_entry_that_cannot_be_recorded_is_named_and_stops_no_other() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({})).await;
    let (moss, park) = (scene.home("Moss").await, scene.home("Park").await);
    scene.bar(&moss.parent, &moss.child).await;
    let codes = scene.desk.query(KIT).await["codes"].take();
    let anothers = scene.station(json!({ "kind": "STAFFED" })).await.query(KIT).await["codes"][0].take();
    let collected = json!({ "code": codes[1], "checkedOutAt": "2028-03-12T13:20:00Z", "collectedByName": "Ruth Park" });
    let entries = [
        entry(&scene, &moss, &nursery, json!({ "code": codes[0] })),
        entry(&scene, &park, &nursery, json!({ "code": codes[0] })),
        entry(&scene, &park, &nursery, json!({ "code": anothers })),
        entry(&scene, &park, &nursery, json!({})),
        entry(&scene, &park, &nursery, json!({ "code": codes[1], "checkedInAt": "2028-03-13T00:00:00Z" })),
        entry(&scene, &park, &nursery, collected),
    ];
    let results = scene.desk.ask(REPLAY, json!({ "entries": entries })).await["entries"].take();
    let has_problem: Vec<_> = results.as_array().unwrap().iter().map(|result| result["problem"].is_string()).collect();
    assert_eq!(has_problem, [false, true, true, true, true, false]);
    assert_eq!(results[0]["people"].each("status"), ["CHECKED_IN", "BARRED"]);
    assert_eq!(scene.roll(&nursery).await["children"].each("name"), ["Ivy Moss"]);
}

#[tokio::test]
async fn a_station_is_given_the_households_with_children_page_by_page() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({})).await;
    scene.home("Moss").await;
    scene.home("Park").await;
    let page = "query($after: String) { offlineHouseholds(first: 1, after: $after) {
        totalCount pageInfo { endCursor } nodes { people { lastName usualRoomId } } } }";
    let first = scene.desk.ask(page, json!({})).await;
    let second = scene.desk.ask(page, json!({ "after": first["pageInfo"]["endCursor"] })).await;
    assert_eq!(first["totalCount"], 2);
    assert_eq!(second["nodes"][0]["people"][1], json!({ "lastName": "Park", "usualRoomId": nursery }));
    assert!(scene.desk.query(KIT).await["blankLabels"]["html"].text().contains("{code}"));
}
