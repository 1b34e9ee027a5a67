//! Checking in, and attendance.

use futures_util::future::join_all;

use super::scene::*;
use crate::support::*;

const UNDO: &str = "mutation($id: ID!) { undoCheckIn(id: $id) }";

#[tokio::test(flavor = "multi_thread")]
async fn checking_oneself_in_works_once_and_only_around_the_occurrence() {
    let scene = Scene::new().await;
    let member = scene.member("Ann Hale").await;
    let at = async |time| {
        scene.set_time(time);
        scene.again(&member).await
    };
    let early = at("2028-03-12T13:58:00Z").await;
    scene.assert_denied("UNPROCESSABLE", early.send(CHECK_IN, scene.input(json!({})))).await;

    let on_time = at("2028-03-12T14:01:00Z").await;
    let taps = join_all([(); 4].map(|()| on_time.ask(CHECK_IN, scene.input(json!({}))))).await;
    assert_eq!(taps.iter().filter(|tap| tap["status"] == "OK").count(), 1);
    assert!(taps.iter().all(|tap| tap["attendance"] == taps[0]["attendance"]));

    let late = at("2028-03-12T17:31:00Z").await;
    let retry = late.ask(CHECK_IN, scene.input(json!({}))).await;
    assert_eq!(retry, json!({ "status": "DUPLICATE", "attendance": taps[0]["attendance"] }));
    scene.assert_denied("UNPROCESSABLE", late.send(UNDO, json!({ "id": retry["attendance"]["id"] }))).await;
    late.send(CHECK_IN, scene.input(json!({ "occurrenceDate": "2028-03-13" })))
        .await
        .assert_invalid(&["occurrenceDate"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_crowd_is_checked_in_once_each_and_everyone_gets_their_own_record() {
    let scene = Scene::new().await;
    let mut crowd = Vec::new();
    for number in 0..40 {
        crowd.push(scene.member(&format!("Guest No{number}")).await.id);
    }
    let tap = async |id: &String| scene.leader.ask(CHECK_IN, scene.input(json!({ "memberId": id }))).await;
    let taps = join_all(crowd.iter().chain(&crowd).map(tap)).await;

    let stored = scene.leader.query("{ attendance(first: 100) { nodes { id member { id } } } }").await;
    let stored = stored["nodes"].as_array().unwrap();
    assert_eq!(stored.len(), crowd.len());
    for (at, person) in crowd.iter().enumerate() {
        let record = stored.iter().find(|record| record["member"].id() == *person).unwrap();
        let theirs = [&taps[at], &taps[at + crowd.len()]];
        assert_eq!(theirs.map(|tap| tap["attendance"].id()), [record.id(), record.id()]);
        assert_eq!(theirs.iter().filter(|tap| tap["status"] == "OK").count(), 1);
    }
}

#[tokio::test]
async fn guardians_check_in_their_children_and_leaders_anyone() {
    let scene = Scene::new().await;
    scene.set_time("2028-03-12T15:00:00Z");
    let parent = scene.member("Ruth Moss").await;
    let other = scene.member("Eli Park").await;
    let child = scene.child_of(&parent, "Ivy Moss", &[]).await;
    let leader = scene.again(&scene.leader).await;
    let of = |person: &Client, at_kiosk| scene.input(json!({ "memberId": person.id, "atKiosk": at_kiosk }));
    scene.assert_denied("NOT_FOUND", other.send(CHECK_IN, of(&child, false))).await;
    scene.assert_denied("FORBIDDEN", other.send(CHECK_IN, of(&parent, false))).await;
    scene.assert_denied("FORBIDDEN", other.send(CHECK_IN, of(&other, true))).await;
    leader.send(CHECK_IN, of(&scene.neighbour().await.admin, false)).await.assert_code("NOT_FOUND");

    let childs = parent.ask(CHECK_IN, of(&child, false)).await["attendance"].take();
    let parents = leader.ask(CHECK_IN, of(&parent, false)).await["attendance"].take();
    let others = leader.ask(CHECK_IN, of(&other, true)).await["attendance"].take();
    assert_eq!([&childs["method"], &parents["method"], &others["method"]], ["GUARDIAN", "LEADER", "KIOSK"]);
    for (client, total) in [(&other, 1), (&parent, 2), (&leader, 3)] {
        assert_eq!(client.query("{ attendance { totalCount } }").await["totalCount"], total);
    }

    scene.assert_denied("NOT_FOUND", other.send(UNDO, json!({ "id": childs.id() }))).await;
    scene.assert_denied("FORBIDDEN", parent.send(UNDO, json!({ "id": parents.id() }))).await;
    parent.ask(UNDO, json!({ "id": childs.id() })).await;
    leader.ask(UNDO, json!({ "id": others.id() })).await;
    assert_eq!(march(&leader, "attendanceCount").await[1]["attendanceCount"], 1);
}

#[tokio::test]
async fn attendance_is_counted_over_time_and_a_new_believer_is_enrolled() {
    let scene = Scene::new().await;
    let ann = scene.member("Ann Hale").await;
    let eli = scene.member("Eli Park").await;
    for (person, day, is_new) in [(&ann, "2028-01-02", false), (&ann, "2028-01-16", false), (&eli, "2028-01-16", true)]
    {
        let input = json!({ "memberId": person.id, "occurrenceDate": day, "isNewBeliever": is_new });
        scene.leader.ask(CHECK_IN, scene.input(input)).await;
    }
    let trend = r#"query($filter: AttendanceFilter) {
        attendanceTrend(from: "2028-01-01", to: "2028-12-31", filter: $filter) { occurrenceDate total newBelievers } }"#;
    assert_eq!(
        scene.leader.ask(trend, json!({ "filter": { "eventId": scene.service } })).await,
        json!([
            { "occurrenceDate": "2028-01-02", "total": 1, "newBelievers": 0 },
            { "occurrenceDate": "2028-01-16", "total": 2, "newBelievers": 1 },
        ])
    );
    let elis = json!({ "filter": { "memberId": eli.id } });
    assert_eq!(scene.leader.ask(trend, elis.clone()).await.each("occurrenceDate"), ["2028-01-16"]);
    assert_eq!(ann.ask(trend, elis).await, json!([]));
    assert_eq!(scene.rows().await["pathway_enrollments"].len(), 1);
}
