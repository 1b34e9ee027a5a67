use heritage::domain::kernel::scope::{ChildArea, Role};

use super::*;

const JOIN: &str = "mutation($group: ID!, $child: ID) { joinGroup(groupId: $group, childId: $child) { id role } }";
const ASK: &str = "mutation($group: ID!) { requestToJoinGroup(groupId: $group, message: \"May I?\") { id } }";
const LEAVE: &str =
    "mutation($group: ID!, $member: ID!) { removeGroupMember(groupId: $group, memberId: $member) { id } }";
const LIST: &str = "query($filter: GroupFilter) { groups(filter: $filter) { nodes { name } } }";
const REQUESTS: &str = "joinRequests { nodes { memberName message member { id } } }";

#[tokio::test]
async fn joining_or_leading_a_group_grants_no_role() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let group = church.group("Riverside", "OPEN", &[], &[]).await;

    let (first, second) =
        tokio::join!(ruth.ask(JOIN, json!({ "group": group })), ruth.ask(JOIN, json!({ "group": group })));
    assert_eq!((&first["role"], &first), (&json!("MEMBER"), &second));
    church.admin.ask(ADD_TO_GROUP, json!({ "group": group, "member": ruth.id, "role": "LEADER" })).await;
    assert_eq!(profile(&ruth, &ruth, "role grants").await, json!({ "role": "MEMBER", "grants": [] }));
    assert_eq!(group_as(&ruth, &group, "canManage").await["canManage"], true);

    let other = church.group("Hillside", "OPEN", &[], &[&ruth]).await;
    church.assert_denied("FORBIDDEN", ruth.send(&on_id("archiveGroup", "{ id }"), json!({ "id": other }))).await;
}

#[tokio::test]
async fn the_policy_settles_how_someone_gets_in() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let group = async |policy: &str| json!({ "group": church.group(policy, policy, &[], &[]).await });
    let open = group("OPEN").await;
    let on_request = group("ON_REQUEST").await;
    let confidential = group("CONFIDENTIAL").await;

    church.assert_denied("UNPROCESSABLE", ruth.send(ASK, open)).await;
    church.assert_denied("UNPROCESSABLE", ruth.send(JOIN, on_request.clone())).await;
    church.assert_denied("NOT_FOUND", ruth.send(JOIN, confidential.clone())).await;
    church.assert_denied("NOT_FOUND", ruth.send(ASK, confidential)).await;
    ruth.ask(ASK, on_request.clone()).await;
    church.assert_denied("CONFLICT", ruth.send(ASK, on_request)).await;
    assert_eq!(church.inbox_of(&church.admin).await, ["Someone asks to join your group"]);
}

#[tokio::test]
async fn a_request_is_seen_and_decided_once_by_that_groups_leaders_alone() {
    let church = TestChurch::new().await;
    let ruth = church.person("Ruth Moss", |ruth| ruth.in_directory = false).await;
    let gil = church.member("Gil Shaw").await;
    let tess = church.member("Tess Shaw").await;
    let group = church.group("Riverside", "ON_REQUEST", &[&gil], &[&tess]).await;
    let request = json!({ "id": ruth.ask(ASK, json!({ "group": group })).await.id() });
    let accept = on_id("acceptGroupJoinRequest", "{ member { id } }");

    let waiting = json!([{ "memberName": "Ruth Moss", "message": "May I?", "member": null }]);
    assert_eq!(group_as(&gil, &group, REQUESTS).await["joinRequests"]["nodes"], waiting);
    assert_eq!(group_as(&ruth, &group, "myJoinRequest { id }").await["myJoinRequest"], request);
    for outsider in [tess, church.with_role(Role::MinistryLeader).await] {
        assert_eq!(group_as(&outsider, &group, REQUESTS).await["joinRequests"]["nodes"], json!([]));
        church.assert_denied("NOT_FOUND", outsider.send(&accept, request.clone())).await;
    }
    church.assert_denied("FORBIDDEN", ruth.send(&accept, request.clone())).await;
    church.assert_denied("FORBIDDEN", gil.send(&on_id("withdrawGroupJoinRequest", ""), request.clone())).await;

    let (one, other) = tokio::join!(gil.send(&accept, request.clone()), church.admin.send(&accept, request.clone()));
    let mut outcomes = [one.code(), other.code()];
    outcomes.sort();
    assert_eq!(outcomes, [None, Some("NOT_FOUND")]);
    assert_eq!(church.inbox_of(&ruth).await, ["Your request to join a group was accepted"]);
    assert_eq!(group_as(&ruth, &group, "myMembership { role }").await["myMembership"]["role"], "MEMBER");
}

#[tokio::test]
async fn a_request_ends_when_it_is_declined_withdrawn_or_overtaken() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let gil = church.member("Gil Shaw").await;
    let group = church.group("Riverside", "ON_REQUEST", &[&gil], &[]).await;
    let ask = async || json!({ "id": ruth.ask(ASK, json!({ "group": group })).await.id() });

    gil.ask(&on_id("declineGroupJoinRequest", ""), ask().await).await;
    assert_eq!(church.inbox_of(&ruth).await, ["Your request to join a group was declined"]);
    ruth.ask(&on_id("withdrawGroupJoinRequest", ""), ask().await).await;
    assert_eq!(group_as(&ruth, &group, "myMembership { id }").await["myMembership"], Value::Null);
    ask().await;
    gil.ask(ADD_TO_GROUP, json!({ "group": group, "member": ruth.id })).await;
    assert_eq!(group_as(&gil, &group, REQUESTS).await["joinRequests"]["nodes"], json!([]));
}

#[tokio::test]
async fn a_leader_sees_a_child_only_while_the_child_is_in_their_running_group() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let gil = church.member("Gil Shaw").await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[ChildArea::Groups]).await;
    let group = church.group("Juniors", "OPEN", &[&gil], &[]).await;
    let is_seen = async || !profile(&gil, &ivy, "id").await.is_null();

    church.assert_denied("NOT_FOUND", gil.send(JOIN, json!({ "group": group, "child": ivy.id }))).await;
    church.assert_denied("FORBIDDEN", gil.send(JOIN, json!({ "group": group, "child": ruth.id }))).await;
    ruth.ask(JOIN, json!({ "group": group, "child": ivy.id })).await;
    assert!(is_seen().await);
    gil.ask(&on_id("archiveGroup", "{ id }"), json!({ "id": group })).await;
    assert!(!is_seen().await);
    church.assert_denied("CONFLICT", ruth.send(JOIN, json!({ "group": group }))).await;
    gil.ask(&on_id("restoreGroup", "{ id }"), json!({ "id": group })).await;
    assert!(is_seen().await);
    ruth.ask(LEAVE, json!({ "group": group, "member": ivy.id })).await;
    assert!(!is_seen().await);
}

#[tokio::test]
async fn groups_are_found_by_their_type_and_keep_their_meeting_place_to_themselves() {
    let church = TestChurch::new().await;
    let admin = &church.admin;
    let ruth = church.member("Ruth Moss").await;
    let input = json!({ "name": "Northside", "policy": "OPEN", "connectType": "GEOGRAPHIC", "location": "4 Elm Row" });
    let group = admin.ask(CREATE_GROUP, json!({ "input": input })).await.id();
    let old = church.group("Lent course", "OPEN", &[], &[]).await;
    admin.ask(&on_id("archiveGroup", "{ id }"), json!({ "id": old })).await;
    church.group("Runners", "OPEN", &[], &[]).await;
    let names = async |filter: Value| ruth.ask(LIST, json!({ "filter": filter })).await.each("name");

    assert_eq!(names(json!({})).await, ["Northside", "Runners"]);
    assert_eq!(names(json!({ "connectType": "GEOGRAPHIC" })).await, ["Northside"]);
    assert_eq!(names(json!({ "isArchived": true })).await, ["Lent course"]);
    assert_eq!(group_as(&ruth, &group, "location").await["location"], Value::Null);
    ruth.ask(JOIN, json!({ "group": group })).await;
    assert_eq!(group_as(&ruth, &group, "location").await["location"], "4 Elm Row");
    assert_eq!(names(json!({ "isJoined": false })).await, ["Runners"]);

    let mistyped = json!({ "name": "Music", "kind": "MINISTRY", "connectType": "AFFINITY" });
    admin.send(CREATE_GROUP, json!({ "input": mistyped })).await.assert_invalid(&["connectType"]);
}
