//! A whole morning on the real binary: a barred parent, a full room, a lost network, a kill and a wrong code.

use heritage::domain::people::members::FamilyRole;
use jiff::ToSpan;

use super::scene::*;
use crate::{calendar::scene::CREATE, support::*};

#[tokio::test]
async fn a_sunday_survives_everything_that_goes_wrong() {
    // The scene is set through a server in this process, on the same database and the same real clock.
    let install = Install::new().await;
    let church = TestServer::on(install.0.clone(), Default::default(), Default::default()).await.church("grace").await;
    let today = *church.scope.today();
    let times = [today, today + 2.days()].map(|day| format!("{day}T00:00:00"));
    let service = json!({ "title": "Worship", "start": times[0], "end": times[1], "allDay": true });
    let event = church.admin.ask(CREATE, json!({ "input": service })).await.id();
    let nursery =
        church.admin.ask(ROOM, json!({ "input": { "name": "Nursery", "maxAgeMonths": 35, "capacity": 2 } })).await.id();
    let scene = Scene::around(church, event.clone(), event.clone()).await;
    let mut homes = Vec::new();
    for (surname, phone) in [("Moss", "+13125550101"), ("Park", "+13125550102"), ("Shaw", "+13125550103")] {
        let parent = scene.person(&format!("Ruth {surname}"), |ruth| ruth.phone = Some(phone.into())).await;
        let child = scene.child(&parent, &format!("Ivy {surname}"), (i32::from(today.year()) - 1, 1, 1)).await;
        homes.push(Home { parent, child });
    }
    let [moss, _, shaw] = &homes[..] else { unreachable!() };
    let father = scene.person("Peter Moss", |peter| {
        peter.phone = Some("+13125550199".into());
        (peter.family_id, peter.family_role) = (moss.parent.family_id.parse().ok(), Some(FamilyRole::Spouse));
    });
    let father = father.await;
    scene.bar(&father, &moss.child).await;
    let in_room = scene.station(json!({ "kind": "ROOM", "roomId": nursery })).await;
    let [kiosk, desk, in_room, admin] =
        [scene.kiosk().await, scene.desk.clone(), in_room, scene.admin.clone()].map(|it| it.token.unwrap());

    let server = install.serve(&[]);
    let codes =
        server.send(&desk, "mutation { prepareOfflineCheckIn { codes } }", Value::Null).await.value()["codes"].take();
    let mut arrivals = Vec::new();
    for phone in ["312 555 0199", "312 555 0101", "312 555 0102", "312 555 0103"] {
        let found = server.send(&kiosk, FIND, json!({ "search": phone })).await.value()[0].take();
        let input =
            json!({ "eventId": event, "occurrenceDate": today, "familyId": found["familyId"], "pass": found["pass"] });
        arrivals.push(server.send(&kiosk, CHECK_IN, json!({ "input": input })).await.value());
    }
    // The barred father, two families who fit, and one who does not.
    assert_eq!(arrivals.iter().map(outcome).collect::<Vec<_>>(), ["SEE_DESK", "Nursery", "Nursery", "SEE_DESK"]);

    // The server is killed, and the desk, which cannot reach it, lets the last child in.
    let request = server.request(&desk, ROLL, json!({ "id": nursery }));
    drop(server);
    assert!(request.send().await.is_err());
    let entries = json!({ "entries": [{
        "eventId": event, "occurrenceDate": today, "familyId": shaw.parent.family_id, "code": codes[0],
        "checkedInAt": scene.scope.now(), "people": [{ "memberId": shaw.child.id, "roomId": nursery }],
    }] });
    let server = install.serve(&[]);
    for status in ["CHECKED_IN", "ALREADY_IN"] {
        let replay = server.send(&desk, REPLAY, entries.clone()).await.value();
        assert_eq!(replay["entries"][0]["people"].each("status"), [status]);
        assert_eq!(replay["overfullRooms"][0]["peak"], 3);
    }
    let roll = async || server.send(&in_room, ROLL, json!({ "id": nursery })).await.value()["children"].each("name");
    assert_eq!(roll().await, ["Ivy Moss", "Ivy Park", "Ivy Shaw"]);

    let collect = async |code: &Value, adult: &Client| {
        server.send(&in_room, CHECK_OUT, json!({ "input": { "code": code, "collectedById": adult.id } })).await
    };
    collect(&json!("BBBBBB"), &moss.parent).await.assert_invalid(&["code"]);
    assert_eq!(collect(&arrivals[1]["pickupCode"], &father).await.value().each("status"), ["BARRED"]);
    for (code, home) in [&arrivals[1]["pickupCode"], &arrivals[2]["pickupCode"], &codes[0]].into_iter().zip(&homes) {
        assert_eq!(collect(code, &home.parent).await.value().each("status"), ["RELEASED"]);
    }
    assert_eq!(roll().await, [""; 0]);

    let count = "mutation($input: RecordHeadcountInput!) { recordHeadcount(input: $input) { id } }";
    server
        .send(&admin, count, json!({ "input": { "eventId": event, "occurrenceDate": today, "count": 40 } }))
        .await
        .value();
    let report =
        "query($day: Date!) { attendanceReport(from: $day, to: $day) { isWhole figures { total checkedIn } } }";
    let report = server.send(&admin, report, json!({ "day": today })).await.value();
    assert_eq!(report, json!({ "isWhole": true, "figures": { "total": 47, "checkedIn": 7 } }));
}
