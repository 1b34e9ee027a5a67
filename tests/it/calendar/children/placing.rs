//! Which room a child goes to, and the limits of a room.

use futures_util::future::join_all;

use super::scene::*;
use crate::support::*;

const UPDATE: &str = "mutation($id: ID!, $input: UpdateRoomInput!) { updateRoom(id: $id, input: $input) { id } }";

#[tokio::test]
async fn ages_go_by_whole_months_and_leave_no_gap() {
    let scene = Scene::new().await;
    scene.nursery(json!({})).await;
    scene.room(json!({ "name": "Preschool", "minAgeMonths": 36, "maxAgeMonths": 59 })).await;
    for (born, expected) in
        [((2025, 3, 13), "Nursery"), ((2025, 3, 12), "Preschool"), ((2023, 3, 12), "NO_SUITABLE_ROOM")]
    {
        let parent = scene.member("Pat Parent").await;
        scene.child(&parent, "Kim Parent", born).await;
        assert_eq!(outcome(&scene.check_in(&parent, json!({})).await), expected, "{born:?}");
    }
    assert_eq!(scene.admin.query("{ attendance { totalCount } }").await["totalCount"], 6);
}

#[tokio::test]
async fn a_grade_follows_the_graduation_year_and_a_pupil_may_be_an_adult() {
    let scene = Scene::new().await;
    scene.room(json!({ "name": "By age", "minAgeMonths": 0 })).await;
    scene.room(json!({ "name": "Seniors", "minGrade": 12, "maxGrade": 12 })).await;
    let eighteen = scene.member("Max Old").await;
    scene.set_details(&eighteen, json!({ "graduationYear": 2028 })).await;
    assert_eq!(outcome(&scene.check_in(&eighteen, json!({})).await), "Seniors");

    let junior = scene.home("Moss").await;
    scene.set_details(&junior.child, json!({ "graduationYear": 2029 })).await;
    assert_eq!(outcome(&scene.check_in(&junior.parent, json!({})).await), "By age");
    scene.set_time("2028-08-06T13:30:00Z");
    assert_eq!(outcome(&scene.check_in(&junior.parent, json!({ "occurrenceDate": "2028-08-06" })).await), "Seniors");
}

#[tokio::test]
async fn a_soft_limit_can_be_overridden_with_an_audited_reason_and_a_hard_one_cannot() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({ "softCapacity": 1, "capacity": 2 })).await;
    let overriding = json!({ "overrideReason": "A third helper has come." });
    assert_eq!(outcome(&scene.check_in(&scene.home("Ash").await.parent, overriding.clone()).await), "Nursery");
    let second = scene.home("Birch").await.parent;
    assert_eq!(outcome(&scene.check_in(&second, json!({})).await), "ROOM_FULL");
    assert_eq!(outcome(&scene.check_in(&second, overriding.clone()).await), "Nursery");
    assert_eq!(outcome(&scene.check_in(&scene.home("Cedar").await.parent, overriding).await), "ROOM_FULL");
    assert_eq!(scene.history_of(&nursery).await, ["room.created", "room.limit_overridden"]);
}

#[tokio::test]
async fn a_full_or_closed_room_falls_back_to_another_even_in_a_ring() {
    let scene = Scene::new().await;
    let annex = scene.room(json!({ "name": "Annex", "capacity": 2 })).await;
    let nursery = scene.nursery(json!({ "capacity": 1, "overflowRoomId": annex })).await;
    scene.admin.ask(UPDATE, json!({ "id": annex, "input": { "overflowRoomId": nursery } })).await;
    for (is_closed, expected) in [(true, "Annex"), (false, "Nursery"), (false, "Annex"), (false, "ROOM_FULL")] {
        scene.admin.ask(UPDATE, json!({ "id": nursery, "input": { "isClosed": is_closed } })).await;
        assert_eq!(outcome(&scene.check_in(&scene.home("Ash").await.parent, json!({})).await), expected);
    }
}

#[tokio::test]
async fn an_earlier_service_does_not_fill_a_room() {
    let scene = Scene::new().await;
    scene.nursery(json!({ "capacity": 1 })).await;
    let early = scene.home("Ash").await.parent;
    scene.check_in(&early, json!({})).await;
    let at_eleven = json!({ "eventId": scene.eleven });
    assert_eq!(outcome(&scene.check_in(&scene.home("Birch").await.parent, at_eleven.clone()).await), "Nursery");
    assert_eq!(outcome(&scene.check_in(&early, at_eleven).await), "ROOM_FULL");
}

#[tokio::test]
async fn only_adults_whose_checks_are_current_count_towards_the_ratio() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({ "childrenPerAdult": 1 })).await;
    let record = "mutation($id: ID!, $input: RecordBackgroundCheckInput!) {
        recordBackgroundCheck(memberId: $id, input: $input) { id } }";
    let helper = scene.member("Hal Helper").await;
    let helps = json!({ "people": [{ "memberId": helper.id, "roomId": nursery }] });
    let (ash, birch) = (scene.home("Ash").await.parent, scene.home("Birch").await.parent);
    for (expires_on, helpers, childs) in
        [("2028-03-11", "NO_CURRENT_CHECK", "TOO_FEW_ADULTS"), ("2028-03-12", "Nursery", "Nursery")]
    {
        scene
            .admin
            .ask(record, json!({ "id": helper.id, "input": { "status": "CLEARED", "expiresOn": expires_on } }))
            .await;
        assert_eq!(outcome(&scene.check_in(&helper, helps.clone()).await), helpers);
        assert_eq!(outcome(&scene.check_in(&ash, json!({})).await), childs);
    }
    assert_eq!(outcome(&scene.check_in(&birch, json!({})).await), "TOO_FEW_ADULTS");

    let roll = scene.roll(&nursery).await;
    let leave = "mutation($id: ID!) { checkOutHelper(visitId: $id) { needsAdults } }";
    let after = scene.desk.ask(leave, json!({ "id": roll["helpers"][0]["visitId"] })).await;
    assert_eq!([&roll["needsAdults"], &after["needsAdults"]], [false, true]);
    scene.assert_denied("UNPROCESSABLE", scene.desk.send(leave, json!({ "id": roll["children"][0]["visitId"] }))).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn a_race_for_the_last_places_fills_the_room_exactly_and_gives_each_family_one_code() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({ "capacity": 5 })).await;
    let mut parents = Vec::new();
    for number in 0..12 {
        parents.push(scene.home(&format!("No{number}")).await.parent);
    }
    let answers = join_all(parents.iter().chain(&parents).map(|parent| scene.check_in(parent, json!({})))).await;
    assert_eq!(scene.roll(&nursery).await["children"].each("name").len(), 5);
    let codes: std::collections::BTreeSet<_> =
        answers.iter().filter_map(|answer| answer["pickupCode"].as_str()).collect();
    assert_eq!(codes.len(), 5);
    assert!(codes.iter().all(|code| code.len() == 6 && !code.contains(['A', 'E', 'I', 'O', 'U', '0', '1'])));
    assert_eq!(scene.admin.query("{ attendance { totalCount } }").await["totalCount"], 12 + 5);
}

#[tokio::test]
async fn a_large_household_takes_no_more_statements_than_a_small_one() {
    let scene = Scene::new().await;
    scene.nursery(json!({})).await;
    let (small, large) = (scene.home("Ash").await.parent, scene.home("Birch").await.parent);
    for _ in 0..6 {
        scene.child(&large, "Kim Birch", (2027, 1, 1)).await;
    }
    let for_small = scene.statements(scene.check_in(&small, json!({}))).await;
    assert_eq!(scene.statements(scene.check_in(&large, json!({}))).await, for_small);
}
