//! A station is nobody, and gets past only the guards of its kind.

use super::{ANYONE, operation::UNKNOWN_ID, walk::rows};
use crate::support::*;

const AT_THE_DOOR: &[&str] = &["checkInDesk", "findHouseholds", "checkInFamily"];
const AT_THE_DESK: &[&str] =
    &["addGuestFamily", "reprintLabels", "offlineHouseholds", "prepareOfflineCheckIn", "replayCheckIns"];
const IN_A_ROOM: &[&str] = &[
    "checkInDesk",
    "roomRoll",
    "childrenToCollect",
    "checkOutChildren",
    "moveChild",
    "callGuardians",
    "checkOutHelper",
    "currentEvacuation",
    "startEvacuation",
    "markEvacuated",
    "endEvacuation",
];

#[tokio::test]
async fn a_station_is_refused_everything_but_its_own_work() {
    let church = TestChurch::new().await;
    let room = church.admin.query(r#"mutation { createRoom(input: { name: "Nursery" }) { id } }"#).await.id();
    let kinds = [
        (json!({ "kind": "SELF_SERVICE" }), AT_THE_DOOR.to_vec()),
        (json!({ "kind": "STAFFED" }), [AT_THE_DOOR, AT_THE_DESK, IN_A_ROOM].concat()),
        (json!({ "kind": "ROOM", "roomId": room }), IN_A_ROOM.to_vec()),
    ];
    for (input, its_work) in kinds {
        let station = church.station(input.clone()).await;
        let guarded = rows().filter(|((_, allowed, _), _)| *allowed != ANYONE);
        for ((name, ..), operation) in guarded {
            let answer = station.send(&operation.text(UNKNOWN_ID), Value::Null).await;
            let is_refused = answer.code() == Some("FORBIDDEN") && !answer.has_data();
            assert_eq!(is_refused, !its_work.contains(&name), "{name} at {input}: {answer:?}");
            assert_ne!(answer.code(), Some("SERVER_ERROR"), "{name} at {input}");
        }
        assert_eq!(station.get("/api/v1/exports/people.csv").await.status, 403);
        assert_eq!(station.get(&format!("/api/v1/calendar/events/{UNKNOWN_ID}/download.ics")).await.status, 403);
    }
}
