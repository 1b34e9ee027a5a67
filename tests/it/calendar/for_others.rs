//! What spouses, organizers and groups' leaders do for other people.

use heritage::domain::{
    kernel::scope::{Grant, Role},
    people::members::ContactPrivacy,
};

use super::scene::*;
use crate::support::*;

const MESSAGE: &str = "mutation($input: MessageAttendeesInput!) { messageAttendees(input: $input) { answerCount } }";

#[tokio::test]
async fn spouses_answer_and_check_in_for_each_other_at_what_both_can_see() {
    let scene = Scene::new().await;
    scene.set_time("2028-03-12T15:00:00Z");
    let ruth = scene.member("Ruth Moss").await;
    let peter = scene.spouse_of(&ruth, "Peter Moss").await;
    assert_eq!(scene.attend(&peter, json!({ "memberId": ruth.id })).await, "ATTENDING");
    assert_eq!(march(&peter, "mySpousesRsvp { status }").await[1]["mySpousesRsvp"]["status"], "ATTENDING");
    let peters = ruth.ask(CHECK_IN, scene.input(json!({ "memberId": peter.id }))).await["attendance"].take();
    assert_eq!(peters["method"], "SPOUSE");
    ruth.ask("mutation($id: ID!) { undoCheckIn(id: $id) }", json!({ "id": peters.id() })).await;

    let admin = scene.again(&scene.admin).await;
    let hers = admin.ask(CREATE, service(json!({ "audience": { "roles": ["GROUP_LEADER"] } }))).await.id();
    admin
        .ask("mutation($id: ID!) { setMemberRole(id: $id, role: GROUP_LEADER) { id } }", json!({ "id": ruth.id }))
        .await;
    scene
        .assert_denied("FORBIDDEN", ruth.send(CHECK_IN, scene.input(json!({ "eventId": hers, "memberId": peter.id }))))
        .await;
}

#[tokio::test]
async fn an_organizer_and_the_office_register_release_write_and_export() {
    let scene = Scene::with(json!({ "capacity": 1 })).await;
    let office = scene.with_grant(Grant::Office).await;
    let (ann, eli) = (scene.member("Ann =Hale").await, scene.member("Eli Park").await);
    assert_eq!(scene.attend(&scene.leader, json!({ "memberId": ann.id })).await, "ATTENDING");
    assert_eq!(scene.attend(&office, json!({ "memberId": eli.id })).await, "WAITLISTED");
    let export = format!("/api/v1/exports/rsvps.csv?eventId={}&occurrenceDate={SUNDAY}", scene.service);
    let file = office.get(&export).await.text();
    assert!(file.contains("Ann,'=Hale,No,ATTENDING,0") && file.contains("Eli,Park,No,WAITLISTED"), "{file}");
    assert_eq!(ann.get(&export).await.status, 403);

    let anns = answers(&ann, "id").await.remove(0);
    let message = scene.input(json!({ "title": "Bring a cup", "body": "There is tea." }));
    let other_leader = scene.with_role(Role::MinistryLeader).await;
    scene.assert_denied("FORBIDDEN", other_leader.act("releaseRsvp", &anns, "id")).await;
    scene.assert_denied("FORBIDDEN", other_leader.send(MESSAGE, message.clone())).await;
    office.act("releaseRsvp", &anns, "id").await.value();
    assert_eq!(scene.leader.ask(MESSAGE, message).await["answerCount"], 1);
    assert_eq!(scene.inbox_of(&ann).await, ["Your place was released: Service"]);
    assert_eq!(scene.inbox_of(&eli).await, ["Bring a cup", "A place is free: Service"]);
}

#[tokio::test]
async fn a_groups_leader_takes_its_attendance_and_reaches_its_people_and_no_others() {
    let scene = Scene::new().await;
    let gil = scene.member("Gil Shaw").await;
    let with_phone = async |name: &str, privacy| {
        scene
            .person(name, |person| (person.phone, person.contact_privacy) = (Some("+13125550142".into()), privacy))
            .await
    };
    let ann = with_phone("Ann Hale", ContactPrivacy::Leaders).await;
    let shy = with_phone("Sue Shy", ContactPrivacy::Private).await;
    let outsider = with_phone("Eli Park", ContactPrivacy::Leaders).await;
    let group = scene.group("Riverside", "OPEN", &[&gil], &[&ann, &shy]).await;
    let meeting = scene.admin.ask(CREATE, service(json!({ "audience": { "groupId": group } }))).await.id();

    let register =
        |event: &str| scene.input(json!({ "eventId": event, "occurrenceDate": "2028-01-09", "memberId": ann.id }));
    scene.leader.ask(CHECK_IN, register(&scene.service)).await;
    scene.assert_denied("FORBIDDEN", gil.send(CHECK_IN, register(&scene.service))).await;
    let taken = gil.ask(CHECK_IN, register(&meeting)).await["attendance"].id();
    assert_eq!(gil.query("{ attendance { nodes { id } } }").await.each("id"), [taken]);
    assert_eq!(shy.query("{ attendance { totalCount } }").await["totalCount"], 0);
    for (person, is_shown) in [(&ann, true), (&shy, false), (&outsider, false)] {
        assert_eq!(gil.look_up("member", &person.id, "phone").await["phone"].is_string(), is_shown);
    }
}
