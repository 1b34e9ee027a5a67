//! Importing into a church.

use super::{files::file, scene::*};
use crate::support::*;

const PATH: &str = "/api/v1/imports/calendar";
const CHOIR: &str = "UID:choir\nSUMMARY:Choir\nDTSTART;TZID=Central Standard Time:20280302T190000\nDURATION:PT1H\nRRULE:FREQ=WEEKLY;COUNT=2";
const VISIT: &str = "UID:visit\nSUMMARY:Hospital visit\nDTSTART:20280303T150000Z\nCLASS:PRIVATE";

/// Created, updated, unchanged and skipped.
async fn import(scene: &Scene, query: &str, file: String) -> [u64; 4] {
    let report = scene.admin.post(&format!("{PATH}{query}"), "text/calendar", file).await.json();
    ["created", "updated", "unchanged", "skipped"]
        .map(|count| report[count].as_u64().unwrap_or_else(|| panic!("{report}")))
}

async fn titles(client: &Client) -> Vec<String> {
    client.query("{ events { nodes { title } } }").await.each("title")
}

#[tokio::test]
async fn a_second_import_updates_by_uid_and_private_events_stay_with_admins() {
    let scene = Scene::new().await;
    let before = scene.rows().await;
    assert_eq!(import(&scene, "?dryRun=true", file("", &[CHOIR, VISIT])).await, [2, 0, 0, 0]);
    assert_eq!(scene.rows().await, before);

    assert_eq!(import(&scene, "", file("", &[CHOIR, VISIT])).await, [2, 0, 0, 0]);
    assert_eq!(import(&scene, "", file("", &[CHOIR, VISIT])).await, [0, 0, 2, 0]);
    let edited = [CHOIR.replace("SUMMARY:Choir", "SUMMARY:Singers"), VISIT.replace("PRIVATE", "PUBLIC")];
    assert_eq!(import(&scene, "", file("", &[&edited[0], &edited[1]])).await, [0, 2, 0, 0]);
    assert_eq!(titles(&scene.admin).await, ["Service", "Singers", "Hospital visit"]);
    assert_eq!(titles(&scene.leader).await, ["Service", "Singers"]);
}

#[tokio::test]
async fn an_import_keeps_edits_and_answers_that_were_made_here() {
    let scene = Scene::new().await;
    import(&scene, "", file("", &[CHOIR])).await;
    let id = scene.admin.query(r#"{ events(search: "choir") { nodes { id } } }"#).await.each("id").remove(0);
    scene.admin.ask(UPDATE, json!({ "id": id, "input": { "title": "Our choir" } })).await;
    scene.attend(&scene.leader, json!({ "eventId": id, "occurrenceDate": "2028-03-09" })).await;

    assert_eq!(import(&scene, "", file("", &[CHOIR])).await, [0, 0, 1, 0]);
    assert_eq!(import(&scene, "", file("", &[&CHOIR.replace("COUNT=2", "COUNT=1")])).await, [0, 0, 0, 1]);
    assert_eq!(titles(&scene.admin).await, ["Service", "Our choir"]);

    assert_eq!(import(&scene, "", file("", &[&CHOIR.replace("0302T", "0303T")])).await, [0, 1, 0, 0]);
    assert_eq!(answers(&scene.leader, "occurrenceDate").await, ["2028-03-10"]);
    assert_eq!(scene.inbox_of(&scene.leader).await, ["Moved: Choir"]);
}

#[tokio::test]
async fn a_series_that_was_split_here_is_not_doubled() {
    let scene = Scene::new().await;
    import(&scene, "", file("", &[CHOIR])).await;
    let id = scene.admin.query(r#"{ events(search: "choir") { nodes { id } } }"#).await.each("id").remove(0);
    let later = json!({ "id": id, "scope": "FOLLOWING", "day": "2028-03-09", "input": { "location": "The hall" } });
    scene.admin.ask(UPDATE, later).await;
    let before = starts(&scene.admin).await;

    assert_eq!(import(&scene, "", file("", &[CHOIR])).await, [0, 0, 1, 0]);
    assert_eq!(import(&scene, "", file("", &[&CHOIR.replace("Choir", "Singers")])).await, [0, 0, 0, 1]);
    assert_eq!(starts(&scene.admin).await, before);
}

#[tokio::test]
async fn a_church_s_own_feed_imports_as_unchanged() {
    let scene = Scene::with(json!({ "cancelledDates": [SUNDAY] })).await;
    let feed = scene.signed_out().get(&feed_url(&scene.admin).await).await.text();
    assert_eq!(import(&scene, "", feed).await, [0, 0, 1, 0]);
}

#[tokio::test]
async fn problems_are_reported_and_a_refused_import_changes_nothing() {
    let scene = Scene::new().await;
    let before = scene.rows().await;
    let sound = file("", &[CHOIR]);
    for (client, query, body, status) in [
        (&scene.leader, "", sound.clone(), 403),
        (&scene.signed_out(), "", sound.clone(), 401),
        (&scene.admin, "?dryrun=true", sound.clone(), 400),
        (&scene.admin, "", sound.replace("END:VCALENDAR", ""), 400),
        (&scene.admin, "", sound.clone() + &" ".repeat(21 << 20), 400),
    ] {
        assert_eq!(client.post(&format!("{PATH}{query}"), "text/calendar", body).await.status, status);
    }
    assert_eq!(scene.rows().await, before);

    let report = scene.admin.post(PATH, "text/calendar", file("", &["UID:a\nSUMMARY:Lost"])).await.json();
    assert_eq!(
        report["problems"],
        json!([{ "row": 4, "column": "DTSTART", "message": "\"Lost\" was skipped: it has no start" }])
    );
}

#[tokio::test]
async fn an_instance_of_a_series_that_is_already_here_does_not_double_it() {
    let scene = Scene::new().await;
    import(&scene, "", file("", &[CHOIR])).await;
    let moved = "UID:choir\nSUMMARY:Choir\nRECURRENCE-ID:20280310T010000Z\nDTSTART:20280310T020000Z";
    assert_eq!(import(&scene, "", file("", &[moved])).await, [0, 0, 0, 1]);
    assert_eq!(titles(&scene.admin).await, ["Service", "Choir"]);
}

#[tokio::test]
async fn a_series_does_not_double_an_instance_that_came_before_it() {
    let scene = Scene::new().await;
    let services = starts(&scene.admin).await.len();
    let moved = "UID:choir\nSUMMARY:Choir\nRECURRENCE-ID:20280310T010000Z\nDTSTART:20280310T020000Z";
    let dropped = format!("{CHOIR}\nEXDATE:20280310T010000Z");
    for (events, counts, rehearsals) in [
        (vec![moved], [1, 0, 0, 0], 1),
        (vec![CHOIR], [1, 0, 0, 0], 2),
        (vec![CHOIR, moved], [0, 0, 2, 0], 2),
        (vec![dropped.as_str()], [0, 1, 1, 0], 1),
    ] {
        assert_eq!(import(&scene, "", file("", &events)).await, counts, "{events:?}");
        assert_eq!(starts(&scene.admin).await.len(), services + rehearsals, "{events:?}");
    }
}

#[tokio::test]
async fn the_command_imports_beside_a_running_server() {
    let scene = Scene::new().await;
    let install = Install(scene.database.clone());
    std::fs::write(scene.database.data_dir().join("choir.ics"), file("", &[CHOIR])).unwrap();
    let done = install.run(&["import", "calendar", "choir.ics"], "");
    assert_eq!(String::from_utf8_lossy(&done.stdout), "1 created, 0 updated, 0 unchanged, 0 skipped.\n", "{done:?}");
    assert_eq!(titles(&scene.admin).await, ["Service", "Choir"]);

    let missing = install.run(&["import", "calendar", "none.ics"], "");
    assert!(!missing.status.success() && String::from_utf8_lossy(&missing.stderr).contains("none.ics"));
}
