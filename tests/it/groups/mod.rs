mod boards;
mod kinds;
mod membership;
mod serving;

use crate::{
    people::{on_id, profile},
    support::*,
};

/// Some fields of a group, as `viewer` sees them.
pub async fn group_as(viewer: &Client, group: &str, fields: &str) -> Value {
    viewer.ask(&format!("query($id: ID!) {{ group(id: $id) {{ {fields} }} }}"), json!({ "id": group })).await
}

pub const CREATE_GROUP: &str = "mutation($input: CreateGroupInput!) { createGroup(input: $input) { id } }";
pub const ADD_TO_GROUP: &str = "mutation($group: ID!, $member: ID!, $role: GroupRole! = MEMBER) {
    addGroupMember(groupId: $group, memberId: $member, role: $role) { id } }";

pub async fn serving_team(church: &TestChurch, name: &str, leader: &Client, member: &Client) -> String {
    let team = church.admin.ask(CREATE_GROUP, json!({ "input": { "name": name, "kind": "SERVING_TEAM" } })).await.id();
    church.admin.ask(ADD_TO_GROUP, json!({ "group": team, "member": leader.id, "role": "LEADER" })).await;
    church.admin.ask(ADD_TO_GROUP, json!({ "group": team, "member": member.id })).await;
    team
}
