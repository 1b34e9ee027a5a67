//! RSVPs, places, the waiting list and reminders.

use futures_util::future::join_all;
use heritage::domain::kernel::scope::Role;

use super::scene::*;
use crate::support::*;

#[tokio::test(flavor = "multi_thread")]
async fn eight_who_race_for_three_places_get_three() {
    let scene = Scene::with(json!({ "capacity": 3 })).await;
    let mut people = Vec::new();
    for number in 0..8 {
        people.push(scene.member(&format!("Guest Number{number}")).await);
    }
    let statuses = join_all(people.iter().map(|person| scene.attend(person, json!({})))).await;
    assert_eq!(statuses.iter().filter(|status| *status == "ATTENDING").count(), 3, "{statuses:?}");
    assert_eq!(
        march(&people[0], "spotsLeft").await,
        json!([{ "spotsLeft": 3 }, { "spotsLeft": 0 }, { "spotsLeft": 3 }])
    );
}

#[tokio::test]
async fn freed_places_go_to_those_who_waited_longest() {
    let scene = Scene::with(json!({ "capacity": 2 })).await;
    let [first, couple, single, last] =
        join_all(["A One", "B Two", "C Three", "D Four"].map(|name| scene.member(name))).await.try_into().ok().unwrap();
    assert_eq!(scene.attend(&first, json!({ "guestCount": 1 })).await, "ATTENDING");
    assert_eq!(scene.attend(&first, json!({ "guestCount": 1 })).await, "ATTENDING");
    for (person, guests) in [(&couple, 1), (&single, 0), (&last, 0), (&single, 0)] {
        assert_eq!(scene.attend(person, json!({ "guestCount": guests })).await, "WAITLISTED");
    }

    scene.attend(&first, json!({ "guestCount": 0 })).await;
    assert_eq!(answers(&scene.leader, "status").await, ["ATTENDING", "WAITLISTED", "ATTENDING", "WAITLISTED"]);
    assert_eq!(scene.inbox_of(&single).await, ["A place is free: Service"]);

    scene.update(json!({ "input": { "capacity": 4 } })).await.value();
    assert_eq!(answers(&couple, "status").await, ["ATTENDING"]);
    assert_eq!(answers(&last, "status").await, ["WAITLISTED"]);

    scene.deactivate(&first).await;
    assert_eq!(
        march(&scene.leader, "spotsLeft rsvpTotals { attending guests waitlisted }").await[1],
        json!({ "spotsLeft": 0, "rsvpTotals": { "attending": 3, "guests": 1, "waitlisted": 0 } })
    );
}

#[tokio::test]
async fn an_archived_persons_place_goes_to_whoever_waits() {
    let scene = Scene::with(json!({ "capacity": 1 })).await;
    let leaver = scene.member("Lee Leaver").await;
    let waiting = scene.member("Ann Hale").await;
    scene.attend(&leaver, json!({})).await;
    assert_eq!(scene.attend(&waiting, json!({})).await, "WAITLISTED");

    scene.admin.act("archiveMember", &leaver.id, "id").await.value();
    assert_eq!(answers(&waiting, "status").await, ["ATTENDING"]);
}

#[tokio::test]
async fn a_bad_answer_is_refused() {
    let scene = Scene::with(json!({ "maxGuests": 1 })).await;
    let member = scene.member("Ann Hale").await;
    let faults = json!({ "status": "WAITLISTED", "guestCount": 2, "occurrenceDate": "2028-03-13" });
    member.send(RSVP, scene.input(faults)).await.assert_invalid(&["status", "guestCount", "occurrenceDate"]);
    let past = scene.input(json!({ "status": "ATTENDING", "occurrenceDate": "2028-01-02" }));
    scene.assert_denied("UNPROCESSABLE", member.send(RSVP, past)).await;
}

#[tokio::test]
async fn guardians_answer_for_their_own_children_alone() {
    let scene = Scene::new().await;
    let parent = scene.member("Ruth Moss").await;
    let other = scene.member("Eli Park").await;
    let child = scene.child_of(&parent, "Ivy Moss", &[]).await;
    let on_behalf = |person: &Client| scene.input(json!({ "status": "ATTENDING", "memberId": person.id }));
    scene.assert_denied("NOT_FOUND", other.send(RSVP, on_behalf(&child))).await;
    scene.assert_denied("FORBIDDEN", other.send(RSVP, on_behalf(&parent))).await;

    parent.ask(RSVP, on_behalf(&child)).await;
    let fields = "myRsvp { id } myChildrensRsvps { member { firstName } } rsvpTotals { attending }";
    assert_eq!(
        march(&parent, fields).await[1],
        json!({ "myRsvp": null, "myChildrensRsvps": [{ "member": { "firstName": "Ivy" } }], "rsvpTotals": null })
    );
    assert_eq!((answers(&parent, "id").await.len(), answers(&other, "id").await.len()), (1, 0));

    scene.leader.ask(CANCEL, json!({ "id": scene.service, "day": SUNDAY })).await;
    assert_eq!(scene.inbox_of(&parent).await, ["Cancelled: Service"]);
}

#[tokio::test]
async fn leaders_list_answers_only_for_events_that_they_see() {
    let scene = Scene::with(json!({ "audience": { "roles": ["MEMBER"] } })).await;
    scene.attend(&scene.member("Ann Hale").await, json!({})).await;
    assert_eq!(answers(&scene.leader, "id").await.len(), 1);
    assert_eq!(answers(&scene.with_role(Role::MinistryLeader).await, "id").await.len(), 0);
}

#[tokio::test]
async fn a_parent_who_answered_for_the_children_too_is_reminded_once() {
    let scene = Scene::new().await;
    let parent = scene.member("Ruth Moss").await;
    scene.attend(&parent, json!({})).await;
    for name in ["Ivy Moss", "Kit Moss"] {
        let child = scene.child_of(&parent, name, &[]).await;
        scene.attend(&parent, json!({ "memberId": child.id })).await;
    }
    scene.set_time("2028-03-11T16:00:00Z");
    assert_eq!(scene.inbox_of(&scene.again(&parent).await).await, ["Reminder: Service"]);
}

#[tokio::test]
async fn those_who_are_coming_are_reminded_once_of_the_time_that_holds() {
    let scene = Scene::new().await;
    let coming = scene.member("Ann Hale").await;
    let withdrawn = scene.member("Eli Park").await;
    for (person, status) in [
        (&coming, "ATTENDING"),
        (&coming, "MAYBE"),
        (&coming, "ATTENDING"),
        (&withdrawn, "ATTENDING"),
        (&withdrawn, "NOT_ATTENDING"),
    ] {
        scene.attend(person, json!({ "status": status })).await;
    }
    scene.update(json!({ "scope": "THIS", "day": SUNDAY, "input": { "start": "2028-03-14T10:00:00" } })).await.value();

    scene.set_time("2028-03-11T16:00:00Z");
    assert_eq!(scene.inbox_of(&scene.again(&coming).await).await, ["Moved: Service"]);
    scene.set_time("2028-03-13T15:01:00Z");
    assert_eq!(scene.inbox_of(&scene.again(&coming).await).await, ["Reminder: Service", "Moved: Service"]);
    assert_eq!(scene.inbox_of(&scene.again(&withdrawn).await).await, [""; 0]);
}
