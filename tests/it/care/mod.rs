mod archiving;
mod batching;
mod boards;
mod engagement;
mod groups;
mod guardians;
mod notes;
mod pathways;
mod records;
mod serving;
mod uploads;

use crate::support::*;

/// A mutation that takes one id, with a selection that may be empty.
fn on_id(mutation: &str, selection: &str) -> String {
    format!("mutation($id: ID!) {{ {mutation}(id: $id) {selection} }}")
}

/// Some fields of a person, as `viewer` sees them.
async fn profile(viewer: &Client, person: &Client, fields: &str) -> Value {
    viewer.ask(&format!("query($id: ID!) {{ member(id: $id) {{ {fields} }} }}"), json!({ "id": person.id })).await
}

/// Some fields of a group, as `viewer` sees them.
async fn group_as(viewer: &Client, group: &str, fields: &str) -> Value {
    viewer.ask(&format!("query($id: ID!) {{ group(id: $id) {{ {fields} }} }}"), json!({ "id": group })).await
}

const CREATE_GROUP: &str = "mutation($input: CreateGroupInput!) { createGroup(input: $input) { id } }";
const ADD_TO_GROUP: &str = "mutation($group: ID!, $member: ID!, $role: GroupRole! = MEMBER) {
    addGroupMember(groupId: $group, memberId: $member, role: $role) { id } }";

async fn serving_team(church: &TestChurch, name: &str, leader: &Client, member: &Client) -> String {
    let team = church.admin.ask(CREATE_GROUP, json!({ "input": { "name": name, "kind": "SERVING_TEAM" } })).await.id();
    church.admin.ask(ADD_TO_GROUP, json!({ "group": team, "member": leader.id, "role": "LEADER" })).await;
    church.admin.ask(ADD_TO_GROUP, json!({ "group": team, "member": member.id })).await;
    team
}
