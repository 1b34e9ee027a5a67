//! Changing and cancelling, and what becomes of answers and check-ins.

use heritage::domain::kernel::scope::Role;

use super::scene::*;
use crate::support::*;

#[tokio::test]
async fn a_moved_occurrence_keeps_its_date_and_its_answers() {
    let scene = Scene::new().await;
    let coming = scene.member("Ann Hale").await;
    let absent = scene.member("Eli Park").await;
    scene.attend(&coming, json!({})).await;
    scene.attend(&absent, json!({ "status": "NOT_ATTENDING" })).await;

    let input = json!({ "start": "2028-03-11T18:00:00", "title": "Vigil" });
    scene.update(json!({ "scope": "THIS", "day": SUNDAY, "input": input })).await.value();
    assert_eq!(
        march(&coming, "title occurrenceDate startDate endsAt myRsvp { status }").await[1],
        json!({ "title": "Vigil", "occurrenceDate": SUNDAY, "startDate": "2028-03-11", "endsAt": "2028-03-12T01:30:00Z",
                "myRsvp": { "status": "ATTENDING" } })
    );
    assert_eq!(scene.inbox_of(&coming).await, ["Moved: Service"]);
    assert_eq!(scene.inbox_of(&absent).await, [""; 0]);

    let from_afar = json!({ "scope": "THIS", "day": "2028-09-03", "input": { "start": "2028-03-02T09:00:00" } });
    scene.update(from_afar).await.value();
    assert_eq!(starts(&coming).await[0], "2028-03-02T15:00:00Z");
    scene
        .update(json!({ "scope": "THIS", "day": SUNDAY, "input": { "capacity": 3 } }))
        .await
        .assert_invalid(&["capacity"]);
    scene.update(json!({ "scope": "THIS", "input": {} })).await.assert_invalid(&["occurrenceDate"]);
}

#[tokio::test]
async fn the_following_occurrences_take_what_is_theirs_along() {
    let scene = Scene::with(json!({ "rrule": "FREQ=WEEKLY;COUNT=14", "cancelledDates": ["2028-03-19"] })).await;
    let member = scene.member("Ann Hale").await;
    for day in ["2028-03-05", SUNDAY, "2028-03-26"] {
        scene.attend(&member, json!({ "occurrenceDate": day })).await;
    }
    scene.leader.ask(CHECK_IN, scene.input(json!({ "memberId": member.id }))).await;

    let to_saturdays = json!({ "scope": "FOLLOWING", "day": SUNDAY, "input": { "start": "2028-03-11T17:00:00" } });
    let later = scene.update(to_saturdays).await.value();
    assert_eq!(later["rrule"], "FREQ=WEEKLY;COUNT=4");
    assert_eq!(
        march(&member, "startsAt event { id } myAttendance { occurrenceDate }").await,
        json!([
            { "startsAt": "2028-03-05T16:00:00Z", "event": { "id": scene.service }, "myAttendance": null },
            { "startsAt": "2028-03-11T23:00:00Z", "event": { "id": later.id() }, "myAttendance": { "occurrenceDate": "2028-03-11" } },
        ])
    );
    assert_eq!(answers(&member, "occurrenceDate").await, ["2028-03-05", "2028-03-11", "2028-03-25"]);
    assert_eq!(scene.inbox_of(&member).await, ["Moved: Service"]);
}

#[tokio::test]
async fn a_new_time_from_an_extra_date_on_keeps_the_weekday() {
    let scene = Scene::with(json!({ "extraDates": ["2028-03-10"] })).await;
    let from_friday = |start: &str| json!({ "scope": "FOLLOWING", "day": "2028-03-10", "input": { "start": start } });
    scene.update(from_friday("2028-03-11T11:00:00")).await.assert_invalid(&["start"]);
    scene.update(from_friday("2028-03-10T11:00:00")).await.value();
    assert_eq!(
        starts(&scene.leader).await,
        ["2028-03-05T16:00:00Z", "2028-03-10T17:00:00Z", "2028-03-12T16:00:00Z", "2028-03-19T16:00:00Z"]
    );
}

#[tokio::test]
async fn a_change_that_strands_answers_needs_confirming() {
    let scene = Scene::new().await;
    let member = scene.member("Ann Hale").await;
    for person in [&member, &scene.admin] {
        scene.attend(person, json!({})).await;
    }
    scene.leader.ask(CHECK_IN, scene.input(json!({ "memberId": member.id }))).await;
    let ending = json!({ "rrule": "FREQ=WEEKLY;UNTIL=20280305" });

    for scope in ["ALL", "FOLLOWING"] {
        let attempt = || scene.update(json!({ "input": ending, "scope": scope, "day": "2028-03-05" }));
        scene.assert_denied("CONFLICT", attempt()).await;
        assert!(attempt().await.message().contains("2 RSVPs and 1 check-in."));
    }
    scene.update(json!({ "input": ending, "confirm": true })).await.value();
    assert_eq!(answers(&scene.admin, "id").await, [""; 0]);
    assert_eq!(member.query("{ attendance { totalCount } }").await["totalCount"], 1);
    assert_eq!(scene.inbox_of(&member).await, ["Cancelled: Service"]);
    scene.update(json!({ "input": { "title": "Worship" } })).await.value();
}

#[tokio::test]
async fn a_new_start_must_agree_with_the_rule() {
    let scene = Scene::with(json!({ "rrule": "FREQ=WEEKLY;BYDAY=SU" })).await;
    scene.update(json!({ "input": { "start": "2028-01-01T10:00:00" } })).await.assert_invalid(&["start"]);
}

#[tokio::test]
async fn each_scope_cancels_its_part_and_can_be_undone() {
    for (scope, left, restored_day) in [("THIS", 2, Some(SUNDAY)), ("FOLLOWING", 1, None), ("ALL", 0, None)] {
        let scene = Scene::new().await;
        let member = scene.member("Ann Hale").await;
        scene.attend(&member, json!({})).await;
        let id = scene.leader.ask(CANCEL, json!({ "id": scene.service, "scope": scope, "day": SUNDAY })).await.id();
        assert_eq!(starts(&member).await.len(), left, "{scope}");
        member.send(RSVP, scene.input(json!({ "status": "MAYBE" }))).await.assert_invalid(&["occurrenceDate"]);

        let restore = "mutation($id: ID!, $day: Date) { restoreEvent(id: $id, occurrenceDate: $day) { id } }";
        scene.leader.ask(restore, json!({ "id": id, "day": restored_day })).await;
        assert_eq!(march(&member, "myRsvp { status }").await[1]["myRsvp"]["status"], "ATTENDING");
        assert_eq!(scene.inbox_of(&member).await, ["Back on: Service", "Cancelled: Service"]);
    }
}

#[tokio::test]
async fn leaders_change_their_own_events_and_admins_any() {
    let scene = Scene::new().await;
    let other = scene.with_role(Role::MinistryLeader).await;
    let rename = json!({ "id": scene.service, "input": { "title": "Mine" } });
    scene.assert_denied("FORBIDDEN", other.send(UPDATE, rename.clone())).await;
    scene.assert_denied("FORBIDDEN", other.send(CANCEL, json!({ "id": scene.service, "scope": "ALL" }))).await;
    scene.admin.ask(UPDATE, rename).await;
    assert_eq!(scene.history_of(&scene.service).await, ["event.created", "event.updated"]);
}

#[tokio::test]
async fn those_who_can_no_longer_see_an_event_hear_nothing_of_it() {
    let scene = Scene::new().await;
    let member = scene.member("Ann Hale").await;
    scene.attend(&member, json!({})).await;
    scene.update(json!({ "input": { "location": "The vestry", "audience": { "roles": ["ADMIN"] } } })).await.value();
    assert_eq!(scene.inbox_of(&member).await, [""; 0]);
}
