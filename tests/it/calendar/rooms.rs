//! Keeping the list of rooms.

use heritage::domain::kernel::scope::Grant;

use crate::support::*;

const CREATE: &str = "mutation($input: CreateRoomInput!) { createRoom(input: $input) { id } }";
const UPDATE: &str = "mutation($id: ID!, $input: UpdateRoomInput!) { updateRoom(id: $id, input: $input) { id } }";

#[tokio::test]
async fn the_office_keeps_the_rooms_and_an_archived_one_frees_its_name() {
    let church = TestChurch::new().await;
    let office = church.with_grant(Grant::Office).await;
    let hall = office.ask(CREATE, json!({ "input": { "name": "Hall", "capacity": 80 } })).await.id();
    office.send(CREATE, json!({ "input": { "name": "HALL" } })).await.assert_code("CONFLICT");
    office.ask(UPDATE, json!({ "id": hall, "input": { "isArchived": true } })).await;
    office.ask(CREATE, json!({ "input": { "name": "HALL" } })).await;

    let member = church.member("Ann Hale").await;
    assert_eq!(member.query("{ rooms { nodes { name } } }").await.each("name"), ["HALL"]);
    assert_eq!(member.look_up("room", &hall, "capacity").await, json!({ "capacity": 80 }));
}

#[tokio::test]
async fn a_room_whose_limits_contradict_each_other_is_refused() {
    let church = TestChurch::new().await;
    let input = json!({ "name": "Hall", "capacity": 5, "softCapacity": 6, "minGrade": 3, "maxGrade": 2 });
    church.admin.send(CREATE, json!({ "input": input })).await.assert_invalid(&["softCapacity", "maxGrade"]);

    let hall = church.admin.ask(CREATE, json!({ "input": { "name": "Hall" } })).await.id();
    let into_itself = json!({ "id": hall, "input": { "overflowRoomId": hall } });
    church.admin.send(UPDATE, into_itself).await.assert_invalid(&["overflowRoomId"]);
}
