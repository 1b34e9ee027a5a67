//! Headcounts, and attendance in numbers.

use heritage::domain::{
    kernel::scope::Grant,
    people::members::{Birthday, Stage},
};

use super::{campuses::campus, scene::*};
use crate::support::*;

const COUNT: &str = "mutation($input: RecordHeadcountInput!) { recordHeadcount(input: $input) { id } }";

async fn report(client: &Client, group_by: &str) -> Value {
    let query = r#"query($by: AttendanceGrouping!) { attendanceReport(from: "2028-01-03", to: "2028-01-23", groupBy: $by) {
        isWhole omittedCampuses { name } figures { total checkedIn counted firstTimeGuests returningGuests }
        rows { label figures { total } lastYear { total } } } }"#;
    client.ask(query, json!({ "by": group_by })).await
}

/// Each row as "label: this year's total, last year's".
async fn rows(client: &Client, group_by: &str) -> Vec<String> {
    let row =
        |row: &Value| format!("{}: {}, {}", row["label"].text(), row["figures"]["total"], row["lastYear"]["total"]);
    report(client, group_by).await["rows"].as_array().unwrap().iter().map(row).collect()
}

async fn came(scene: &Scene, person: &Client, event: &str, day: &str) {
    scene
        .admin
        .ask(CHECK_IN, scene.input(json!({ "eventId": event, "occurrenceDate": day, "memberId": person.id })))
        .await;
}

#[tokio::test]
async fn a_report_adds_headcounts_to_check_ins_beside_last_year_in_every_grouping() {
    let scene = Scene::with(json!({ "start": "2027-01-03T10:00:00", "end": "2027-01-03T11:00:00" })).await;
    let hall = scene.admin.query(r#"mutation { createRoom(input: { name: "Hall" }) { id } }"#).await.id();
    // Twelve on the second Sunday.
    let kim =
        scene.person("Kim Hale", |kim| kim.set_born(Some(Birthday { year: Some(2016), month: 1, day: 23 }))).await;
    for day in ["2027-01-10", "2028-01-09", "2028-01-23"] {
        came(&scene, &kim, &scene.service, day).await;
    }
    for count in [90, 9] {
        scene
            .leader
            .ask(COUNT, scene.input(json!({ "occurrenceDate": "2028-01-23", "count": count, "roomId": hall })))
            .await;
    }
    let by_week = ["Week of 3 January 2028: 1, 1", "Week of 10 January 2028: 0, 0", "Week of 17 January 2028: 10, 0"];
    assert_eq!(rows(&scene.leader, "WEEK").await, by_week);
    assert_eq!(rows(&scene.leader, "MONTH").await, ["January 2028: 11, 1"]);
    assert_eq!(rows(&scene.leader, "CAMPUS").await, ["No campus: 11, 1"]);
    assert_eq!(rows(&scene.leader, "ROOM").await, ["Hall: 9, 0", "No room: 2, 1"]);
    assert_eq!(rows(&scene.leader, "AGE_BAND").await, ["5 to 11: 1, 1", "12 to 17: 1, 0", "Age unknown: 9, 0"]);

    let wrong = scene.input(json!({ "occurrenceDate": "2028-01-24", "count": -1 }));
    scene.leader.send(COUNT, wrong).await.assert_invalid(&["count", "occurrenceDate"]);
}

#[tokio::test]
async fn a_guest_is_new_once_however_many_services_they_stay_for() {
    let scene = Scene::new().await;
    let second = scene.leader.ask(CREATE, service(json!({ "title": "Second" }))).await.id();
    let guest = scene.person("Tom Reed", |tom| tom.stage = Some(Stage::Newcomer)).await;
    came(&scene, &scene.member("Ann Hale").await, &second, "2028-01-09").await;
    for (event, day) in [(&scene.service, "2028-01-09"), (&second, "2028-01-09"), (&second, "2028-01-16")] {
        came(&scene, &guest, event, day).await;
    }
    let figures = json!({ "total": 4, "checkedIn": 4, "counted": 0, "firstTimeGuests": 1, "returningGuests": 1 });
    assert_eq!(report(&scene.leader, "WEEK").await["figures"], figures);
}

#[tokio::test]
async fn a_total_is_whole_or_says_what_it_leaves_out_and_confidential_groups_are_in_neither() {
    let scene = Scene::new().await;
    let ann = scene.member("Ann Hale").await;
    let office = scene.with_grant(Grant::Office).await;
    let secret = scene.group("Recovery", "CONFIDENTIAL", &[], &[&ann]).await;
    let meeting = scene.admin.ask(CREATE, service(json!({ "audience": { "groupId": secret } }))).await.id();
    let north = campus(&scene, "North").await;
    let trend = r#"{ attendanceTrend(from: "2028-01-09", to: "2028-01-09") { total isWhole } }"#;
    came(&scene, &ann, &scene.service, "2028-01-09").await;
    came(&scene, &ann, &meeting, "2028-01-09").await;
    for client in [&scene.admin, &office] {
        let report = report(client, "SERVICE").await;
        assert_eq!((&report["isWhole"], &report["figures"]["total"]), (&json!(true), &json!(1)));
    }
    assert_eq!(office.query(trend).await, json!([{ "total": 1, "isWhole": true }]));

    let northern = scene.admin.ask(CREATE, service(json!({ "audience": { "campusId": north } }))).await.id();
    came(&scene, &ann, &northern, "2028-01-09").await;
    let partial = report(&office, "CAMPUS").await;
    assert_eq!((&partial["isWhole"], partial["omittedCampuses"].each("name")), (&json!(false), vec!["North".into()]));
    assert_eq!(office.query(trend).await, json!([{ "total": 1, "isWhole": false }]));

    scene
        .admin
        .ask("mutation($id: ID!) { setStaffCampuses(memberId: $id, all: true) { hasAll } }", json!({ "id": office.id }))
        .await;
    assert_eq!(report(&office, "CAMPUS").await, report(&scene.admin, "CAMPUS").await);
}

#[tokio::test]
async fn a_series_that_is_split_stays_one_history() {
    let scene = Scene::new().await;
    let ann = scene.member("Ann Hale").await;
    for day in ["2028-01-09", "2028-01-23"] {
        came(&scene, &ann, &scene.service, day).await;
        scene.leader.ask(COUNT, scene.input(json!({ "occurrenceDate": day, "count": 10 }))).await;
    }
    let renamed = json!({ "scope": "FOLLOWING", "day": "2028-01-16", "input": { "title": "Worship" } });
    let later = scene.update(renamed).await.value().id();
    assert_eq!(rows(&scene.leader, "SERVICE").await, ["Worship: 22, 0"]);

    let history = "query($id: ID!) { attendance(filter: { seriesId: $id }) { totalCount } }";
    for part in [&scene.service, &later] {
        assert_eq!(ann.ask(history, json!({ "id": part })).await["totalCount"], 2);
    }
    let counts =
        r#"query($id: ID!) { occurrence(eventId: $id, occurrenceDate: "2028-01-23") { headcounts { count } } }"#;
    assert_eq!(scene.leader.ask(counts, json!({ "id": later })).await["headcounts"], json!([{ "count": 10 }]));
    assert_eq!(ann.ask(counts, json!({ "id": later })).await["headcounts"], Value::Null);
}
