//! Feeds and downloads.

use super::scene::*;
use crate::support::*;

const REVOKE: &str = "mutation($id: ID) { revokeCalendarFeed(memberId: $id) }";

#[tokio::test]
async fn a_feed_holds_real_series_and_changes_its_tag_with_them() {
    let scene = Scene::with(json!({ "title": "Worship; coffee, after", "description": "One\r\nEND:VEVENT" })).await;
    let url = feed_url(&scene.member("Ann Hale").await).await;
    let first = scene.signed_out().get(&url).await;
    assert_eq!(first.header("content-type"), "text/calendar; charset=utf-8");
    let app = scene.signed_out().with_header("if-none-match", &format!(r#""other", W/{}"#, first.header("etag")));
    let again = app.get(&url).await;
    assert_eq!((again.status.as_u16(), again.body.len()), (304, 0));

    scene.leader.ask(CANCEL, json!({ "id": scene.service, "day": SUNDAY })).await;
    scene
        .update(json!({ "scope": "THIS", "day": "2028-03-19", "input": { "start": "2028-03-19T09:00:00" } }))
        .await
        .value();
    let changed = app.get(&url).await.text();
    let uid = format!("UID:{}@heritage-hub", scene.service);
    assert!(first.text().contains(&uid) && first.text().contains("SEQUENCE:0"));
    for line in [
        &uid,
        "SEQUENCE:2",
        "TZID:America/Chicago",
        "RRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=2SU",
        "RRULE:FREQ=WEEKLY",
        "EXDATE;TZID=America/Chicago:20280312T100000",
        "RECURRENCE-ID;TZID=America/Chicago:20280319T100000",
        "DTSTART;TZID=America/Chicago:20280319T090000",
        r"SUMMARY:Worship\; coffee\, after",
        r"DESCRIPTION:One\nEND:VEVENT",
    ] {
        assert!(changed.contains(&format!("\r\n{line}\r\n")), "{line} in {changed}");
    }
}

#[tokio::test]
async fn a_feed_ends_when_it_is_replaced_or_revoked_or_its_owner_is_shut_out() {
    let scene = Scene::new().await;
    let member = scene.member("Ann Hale").await;
    let other = scene.member("Eli Park").await;
    let status = async |url: &str| scene.signed_out().get(url).await.status;
    let old = feed_url(&member).await;
    let new = feed_url(&member).await;
    assert_eq!([status(&old).await, status(&new).await], [404, 200]);
    assert!(!format!("{:?}", scene.rows().await).contains(new.rsplit('/').nth(1).unwrap()));

    scene.assert_denied("FORBIDDEN", scene.leader.send(REVOKE, json!({ "id": member.id }))).await;
    let issued_at = "query($id: ID) { calendarFeedIssuedAt(memberId: $id) }";
    scene.assert_denied("FORBIDDEN", other.send(issued_at, json!({ "id": member.id }))).await;
    for (revoker, id) in [(&member, None), (&scene.admin, Some(&member.id))] {
        let url = feed_url(&member).await;
        assert!(revoker.ask(issued_at, json!({ "id": id })).await.is_string());
        assert_eq!(revoker.ask(REVOKE, json!({ "id": id })).await, true);
        assert_eq!(status(&url).await, 404);
    }

    let members = feed_url(&member).await;
    let others = feed_url(&other).await;
    scene.suspend(&member).await;
    scene.deactivate(&other).await;
    assert_eq!([status(&members).await, status(&others).await], [404, 404]);
}

#[tokio::test]
async fn an_event_or_one_occurrence_is_downloaded_by_members() {
    let scene = Scene::new().await;
    let path = format!("/api/v1/calendar/events/{}/download.ics", scene.service);
    assert!(scene.leader.get(&path).await.text().contains("RRULE:FREQ=WEEKLY"));
    let one = scene.leader.get(&format!("{path}?occurrenceDate={SUNDAY}")).await.text();
    assert!(one.contains("DTSTART;TZID=America/Chicago:20280312T100000") && !one.contains("FREQ=WEEKLY"));

    assert_eq!(scene.leader.get(&format!("{path}?occurrenceDate=2028-03-13")).await.status, 400);
    assert_eq!(scene.leader.get("/api/v1/calendar/events/7/download.ics").await.status, 404);
    assert_eq!(scene.visitor().await.get(&path).await.status, 403);
    assert_eq!(scene.signed_out().get(&path).await.status, 401);
}

#[tokio::test]
async fn an_empty_feed_is_still_a_calendar_and_a_private_event_shows_its_words() {
    let church = TestChurch::new().await;
    let url = feed_url(&church.admin).await;
    assert!(church.signed_out().get(&url).await.text().contains("BEGIN:VTIMEZONE\r\nTZID:UTC"));

    let file = "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:a\nSUMMARY:Visit\nDTSTART:20280303T150000Z\nCLASS:PRIVATE\nEND:VEVENT\nEND:VCALENDAR";
    assert_eq!(church.admin.post("/api/v1/imports/calendar", "text/calendar", file).await.json()["created"], 1);
    let feed = church.signed_out().get(&url).await.text();
    assert!(feed.contains("SUMMARY:Visit") && !feed.contains("CLASS:"), "{feed}");
    let members = feed_url(&church.member("Ann Hale").await).await;
    assert!(!church.signed_out().get(&members).await.text().contains("Visit"));
}
