use super::scene::*;
use crate::support::*;

#[tokio::test]
async fn upcoming_events_reach_past_ninety_days_and_pass_over_what_is_cancelled() {
    let church = Scene::new().await;
    let camp = json!({ "title": "Camp", "start": "2029-07-01T09:00:00", "end": "2029-07-05T12:00:00", "rrule": null });
    church.leader.ask(CREATE, service(camp)).await;
    church.leader.ask(CREATE, service(json!({ "title": "Over", "rrule": null }))).await;
    church.leader.ask(CANCEL, json!({ "id": church.service, "day": "2028-03-05" })).await;
    let ann = church.member("Ann Hale").await;
    let upcoming = ann.query("{ upcomingEvents { nodes { title start } } }").await;
    assert_eq!(upcoming.each("title"), ["Service", "Camp"]);
    assert_eq!(upcoming.each("start"), ["2028-03-12T10:00:00", "2029-07-01T09:00:00"]);

    let later = json!({ "scope": "THIS", "day": SUNDAY, "input": { "start": "2028-03-21T10:00:00" } });
    church.update(later).await.value();
    let next = ann.look_up("event", &church.service, "nextOccurrence { occurrenceDate }").await;
    assert_eq!(next["nextOccurrence"]["occurrenceDate"], "2028-03-19");
}

#[tokio::test]
async fn cancelled_occurrences_come_only_when_they_are_asked_for() {
    let church = Scene::new().await;
    church.leader.ask(CANCEL, json!({ "id": church.service, "day": SUNDAY })).await;
    let query = r#"{ occurrences(from: "2028-03-01T00:00:00Z", to: "2028-03-21T00:00:00Z", includeCancelled: true) {
        nodes { isCancelled } } }"#;
    let struck_out = |flags: [bool; 3]| json!({ "nodes": flags.map(|flag| json!({ "isCancelled": flag })) });
    assert_eq!(starts(&church.leader).await.len(), 2);
    assert_eq!(church.leader.query(query).await, struck_out([false, true, false]));
    church.leader.ask(CANCEL, json!({ "id": church.service, "scope": "ALL" })).await;
    assert_eq!(church.leader.query(query).await, struck_out([true; 3]));
}

#[tokio::test]
async fn my_registrations_hold_my_households_answers_each_with_its_occurrence() {
    let church = Scene::new().await;
    let cleo = church.child_of(&church.leader, "Cleo Leader", &[]).await;
    church.attend(&church.leader, json!({})).await;
    let query = "{ myRegistrations { nodes { member { firstName } occurrence { start } } } }";
    let for_one = church.statements(church.leader.query(query)).await;
    church.attend(&church.leader, json!({ "memberId": cleo.id, "occurrenceDate": "2028-03-05" })).await;
    church.attend(&church.leader, json!({ "occurrenceDate": "2028-03-19", "status": "NOT_ATTENDING" })).await;
    church.attend(&church.member("Ann Hale").await, json!({})).await;
    assert_eq!(
        church.leader.query(query).await["nodes"],
        json!([
            { "member": { "firstName": "Cleo" }, "occurrence": { "start": "2028-03-05T10:00:00" } },
            { "member": { "firstName": "Robin" }, "occurrence": { "start": "2028-03-12T10:00:00" } },
        ])
    );
    assert_eq!(church.statements(church.leader.query(query)).await, for_one);
}

#[tokio::test]
async fn an_event_is_deleted_only_while_nobody_has_answered() {
    let church = Scene::new().await;
    let mistake = church.leader.ask(CREATE, service(json!({ "cancelledDates": [SUNDAY] }))).await.id();
    church.attend(&church.leader, json!({})).await;
    church.assert_denied("CONFLICT", church.leader.act("deleteEvent", &church.service, "id")).await;
    let other = church.with_role(heritage::domain::kernel::scope::Role::MinistryLeader).await;
    church.assert_denied("FORBIDDEN", other.act("deleteEvent", &mistake, "id")).await;
    church.leader.act("deleteEvent", &mistake, "id").await.value();
    assert!(church.admin.look_up("event", &mistake, "id").await.is_null());
}
