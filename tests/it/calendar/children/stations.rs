//! Stations, and what the door is shown.

use heritage::domain::kernel::scope::Grant;
use jiff::SignedDuration;

use super::scene::*;
use crate::{
    calendar::{
        campuses::campus,
        scene::{CREATE, service},
    },
    support::*,
};

const PAIR: &str = "mutation($code: String!) { pairStation(code: $code) { token } }";
const DESK: &str = "{ checkInDesk { services { eventId isOpen } rooms { name } } }";

#[tokio::test]
async fn a_pairing_code_works_once_and_soon_and_revoking_ends_the_token() {
    let scene = Scene::new().await;
    let renew =
        async || scene.again(&scene.admin).await.act("renewStation", &scene.desk.id, "pairingCode").await.value();
    let stale = renew().await["pairingCode"].take();
    scene.desk.send(DESK, Value::Null).await.assert_code("UNAUTHENTICATED");
    scene.advance(SignedDuration::from_mins(31));
    scene.signed_out().send(PAIR, json!({ "code": stale })).await.assert_invalid(&["code"]);

    let code = renew().await["pairingCode"].text();
    let token = scene.signed_out().ask(PAIR, json!({ "code": code.to_lowercase() })).await["token"].text();
    scene.signed_out().send(PAIR, json!({ "code": code })).await.assert_invalid(&["code"]);
    assert_eq!(scene.bearing(&token).query(DESK).await["services"].each("eventId"), [&*scene.nine, &*scene.eleven]);
    assert!(!format!("{:?}", scene.rows().await).contains(&token));

    scene.again(&scene.admin).await.act("revokeStation", &scene.desk.id, "id").await.value();
    scene.bearing(&token).send(DESK, Value::Null).await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn a_self_service_station_shows_first_names_for_a_whole_number_or_a_code() {
    let scene = Scene::new().await;
    let moss = scene.home("Moss").await;
    scene.set_details(&moss.child, json!({ "allergies": "Peanuts" })).await;
    let kiosk = scene.kiosk().await;
    let code = moss.parent.query("mutation { issueCheckInCode { code } }").await["code"].text();
    for search in [PHONE, &code.to_lowercase()] {
        let found = kiosk.ask(FIND, json!({ "search": search })).await;
        assert_eq!(found[0]["people"].each("firstName"), ["Ruth", "Ivy"]);
        assert_eq!(found[0]["people"][1]["ageMonths"], Value::Null);
        assert!(!found.to_string().contains("Moss") && !found.to_string().contains("Peanuts"), "{found}");
    }
    moss.parent.query("mutation { issueCheckInCode { code } }").await;
    for search in ["Moss", "0142", "312 555", &code] {
        assert_eq!(kiosk.ask(FIND, json!({ "search": search })).await, json!([]), "{search}");
    }
    assert_eq!(scene.desk.ask(FIND, json!({ "search": "mos" })).await[0]["people"][1]["allergies"], "Peanuts");
}

#[tokio::test]
async fn guessing_numbers_makes_that_station_wait_and_a_hit_forgives_nothing() {
    let scene = Scene::new().await;
    scene.home("Moss").await;
    let kiosk = scene.kiosk().await;
    for guess in 10..20 {
        kiosk.ask(FIND, json!({ "search": PHONE })).await;
        assert_eq!(kiosk.ask(FIND, json!({ "search": format!("312 555 01{guess}") })).await, json!([]));
    }
    kiosk.send(FIND, json!({ "search": "312 555 0120" })).await;
    kiosk.send(FIND, json!({ "search": PHONE })).await.assert_code("RATE_LIMITED");
    assert_eq!(scene.kiosk().await.ask(FIND, json!({ "search": PHONE })).await.each("familyId").len(), 1);
}

#[tokio::test]
async fn a_self_service_station_checks_in_only_the_household_that_it_has_just_found() {
    let scene = Scene::new().await;
    let nursery = scene.nursery(json!({})).await;
    let (moss, park) = (scene.home("Moss").await, scene.home("Park").await);
    let kiosk = scene.kiosk().await;
    let pass = kiosk.ask(FIND, json!({ "search": PHONE })).await[0]["pass"].take();
    for (code, parent, changes) in [
        ("VALIDATION_ERROR", &moss.parent, json!({})),
        ("VALIDATION_ERROR", &park.parent, json!({ "pass": pass })),
        ("NOT_FOUND", &moss.parent, json!({ "pass": pass, "people": [{ "memberId": park.child.id }] })),
        (
            "FORBIDDEN",
            &moss.parent,
            json!({ "pass": pass, "people": [{ "memberId": moss.child.id, "roomId": nursery }] }),
        ),
        ("FORBIDDEN", &moss.parent, json!({ "pass": pass, "overrideReason": "Please" })),
        ("UNPROCESSABLE", &moss.parent, json!({ "pass": pass, "eventId": scene.eleven })),
    ] {
        scene.assert_denied(code, kiosk.send(CHECK_IN, scene.arrival(parent, changes))).await;
    }
    scene.advance(SignedDuration::from_mins(6));
    kiosk.send(CHECK_IN, scene.arrival(&moss.parent, json!({ "pass": pass }))).await.assert_invalid(&["pass"]);
}

#[tokio::test]
async fn knowing_a_familys_number_is_no_way_to_its_code_or_its_childs_room() {
    let scene = Scene::new().await;
    scene.nursery(json!({})).await;
    let moss = scene.home("Moss").await;
    let kiosk = scene.kiosk().await;
    let pass = kiosk.ask(FIND, json!({ "search": PHONE })).await[0]["pass"].take();
    let arrival = scene.arrival(&moss.parent, json!({ "pass": pass }));
    let first = kiosk.with_header("idempotency-key", "1").ask(CHECK_IN, arrival.clone()).await;
    assert!(first["pickupCode"].is_string());
    assert_eq!(kiosk.ask(CHECK_IN, arrival).await["pickupCode"], first["pickupCode"], "a retry gets it again");

    let stranger = scene.self_serve(&kiosk, PHONE, &scene.nine).await;
    assert_eq!((outcome(&stranger), &stranger["pickupCode"]), ("ALREADY_IN".into(), &Value::Null));
    scene.set_time("2028-03-12T15:30:00Z");
    let stranger = scene.self_serve(&kiosk, PHONE, &scene.eleven).await;
    assert_eq!((outcome(&stranger), &stranger["labels"]), ("CHECKED_IN".into(), &Value::Null));
}

#[tokio::test]
async fn a_station_keeps_to_its_campus_and_to_events_for_everyone() {
    let scene = Scene::new().await;
    let (north, south) = (campus(&scene, "North").await, campus(&scene, "South").await);
    scene.nursery(json!({ "campusId": north })).await;
    let far = scene.nursery(json!({ "campusId": south, "name": "Crèche" })).await;
    let group = scene.group("Choir", "OPEN", &[], &[]).await;
    let station = scene.station(json!({ "kind": "STAFFED", "campusId": north })).await;
    let moss = scene.home("Moss").await;
    for hidden in [json!({ "campusId": south }), json!({ "audience": { "groupId": group } })] {
        let event = scene.admin.ask(CREATE, service(hidden)).await.id();
        scene
            .assert_denied(
                "NOT_FOUND",
                station.send(CHECK_IN, scene.arrival(&moss.parent, json!({ "eventId": event }))),
            )
            .await;
    }
    let desk = station.query(DESK).await;
    assert_eq!((desk["services"].each("eventId").len(), desk["rooms"].each("name")), (2, vec!["Nursery".into()]));
    assert_eq!(station.ask(ROLL, json!({ "id": far })).await, Value::Null);
    scene.desk.send(CHECK_IN, scene.arrival(&moss.parent, json!({}))).await.assert_invalid(&["campusId"]);
    assert_eq!(outcome(&station.ask(CHECK_IN, scene.arrival(&moss.parent, json!({}))).await), "Nursery");

    let across_town = json!({ "eventId": scene.eleven, "campusId": south });
    assert_eq!(outcome(&scene.check_in(&moss.parent, across_town).await), "IN_ANOTHER_ROOM");
}

#[tokio::test]
async fn a_greeter_adds_a_guest_family_and_checks_it_in_and_sees_no_record() {
    let scene = Scene::new().await;
    scene.nursery(json!({})).await;
    let greeter = scene.with_grant(Grant::CheckIn).await;
    let add = "mutation($input: GuestHouseholdInput!) { addGuestFamily(input: $input) { familyId people { id } } }";
    let child = json!({ "firstName": "Noé", "lastName": "Reed", "birthday": { "year": 2027, "month": 2, "day": 3 } });
    let family = |phone| json!({ "input": { "adult": { "firstName": "Tom", "lastName": "Reed", "phone": phone }, "children": [child] } });
    greeter.send(add, family(None)).await.assert_invalid(&["adult.phone"]);
    let added = greeter.ask(add, family(Some(PHONE))).await;
    scene.assert_denied("CONFLICT", greeter.send(add, family(Some(PHONE)))).await;

    let arrival = scene.arrival(&greeter, json!({ "familyId": added["familyId"] }));
    assert_eq!(outcome(&greeter.ask(CHECK_IN, arrival).await), "Nursery");
    let noe = added["people"][1].id();
    assert_eq!(greeter.look_up("member", &noe, "id").await, Value::Null);
    assert_eq!(greeter.query("{ roomVisits { totalCount } }").await["totalCount"], 0);
    assert_eq!(scene.admin.look_up("member", &noe, "firstVisitOn").await["firstVisitOn"], "2028-03-12");
}
