use heritage::domain::kernel::scope::{Grant, Role};

use super::*;

const NAMES: &str =
    "query($filter: MemberFilter) { members(filter: $filter, search: \"moss\") { nodes { firstName } } }";

async fn archive(caller: &Client, id: &str) -> Answer {
    caller.send(&on_id("archiveMember", "{ archivedAt }"), json!({ "id": id })).await
}

async fn restore(caller: &Client, id: &str) -> Answer {
    caller.send(&on_id("restoreMember", "{ archivedAt }"), json!({ "id": id })).await
}

#[tokio::test]
async fn an_archived_person_leaves_every_list_and_comes_back_whole() {
    let church = TestChurch::new().await;
    let office = church.with_grant(Grant::Office).await;
    let ruth = church.member("Ruth Moss").await;
    let gil = church.member("Gil Shaw").await;
    let group = church.group("Riverside", "OPEN", &[], &[&ruth]).await;
    let roster =
        async || group_as(&office, &group, "memberships { totalCount }").await["memberships"]["totalCount"].clone();

    assert!(archive(&office, &ruth.id).await.value()["archivedAt"].is_string());
    let archived = json!({ "filter": { "isArchived": true } });
    assert_eq!(office.query(NAMES).await.each("firstName"), [""; 0]);
    assert_eq!(office.ask(NAMES, archived.clone()).await.each("firstName"), ["Ruth"]);
    assert_eq!(gil.ask(NAMES, archived).await.each("firstName"), [""; 0]);
    assert_eq!(profile(&gil, &ruth, "id").await, Value::Null);
    assert_eq!(roster().await, 0);
    ruth.send("{ me { id } }", Value::Null).await.assert_code("UNAUTHENTICATED");
    church.assert_denied("CONFLICT", archive(&office, &ruth.id)).await;

    restore(&office, &ruth.id).await.value();
    assert_eq!(gil.query(NAMES).await.each("firstName"), ["Ruth"]);
    assert_eq!(roster().await, 1);
    ruth.send("{ me { id } }", Value::Null).await.assert_code("UNAUTHENTICATED");
    let mut history = church.history_of(&ruth.id).await;
    history.retain(|action| !action.starts_with("member.sign"));
    assert_eq!(history, ["member.archived", "member.restored"]);
}

#[tokio::test]
async fn the_office_can_neither_shut_a_leader_out_nor_give_their_rights_back() {
    let church = TestChurch::new().await;
    let office = church.with_grant(Grant::Office).await;
    for leader in [church.with_role(Role::GroupLeader).await, church.with_grant(Grant::Pastoral).await] {
        church.assert_denied("FORBIDDEN", archive(&office, &leader.id)).await;
        archive(&church.admin, &leader.id).await.value();
        church.assert_denied("FORBIDDEN", restore(&office, &leader.id)).await;
    }
    church.assert_denied("UNPROCESSABLE", archive(&church.admin, &church.admin.id)).await;
    let other_admin = church.with_role(Role::Admin).await;
    church.assert_denied("CONFLICT", archive(&church.admin, &other_admin.id)).await;
}

#[tokio::test]
async fn a_child_who_signs_in_always_has_an_active_guardian() {
    let church = TestChurch::new().await;
    let admin = &church.admin;
    let ruth = church.member("Ruth Moss").await;
    let add = "mutation($family: ID!) { addChild(familyId: $family,
        input: { firstName: \"Ivy\", lastName: \"Moss\", username: \"ivy\", password: \"purple otter 42\" }) { id } }";
    let ivy = ruth.ask(add, json!({ "family": ruth.family_id })).await.id();

    church.assert_denied("CONFLICT", archive(admin, &ruth.id)).await;
    archive(admin, &ivy).await.value();
    archive(admin, &ruth.id).await.value();
    let set_pin = "mutation($id: ID!) { setChildSignIn(id: $id, username: \"ivy\", password: \"835172\") { id } }";
    admin.ask(set_pin, json!({ "id": ivy })).await;
    church.assert_denied("CONFLICT", restore(admin, &ivy)).await;
    restore(admin, &ruth.id).await.value();
    restore(admin, &ivy).await.value();
}
