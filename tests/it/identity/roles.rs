use heritage::domain::kernel::scope::Role;

use super::scene::*;

async fn grant(church: &Scene, person: &Client, grants: &str) -> Answer {
    act_on(&church.admin, &person.id, &format!("setMemberGrants(id: $id, grants: {grants}) {{ grants }}")).await
}

/// What was given and whether it is still held, oldest first.
async fn ledger(viewer: &Client, person: &Client) -> Vec<String> {
    let ledger =
        "query($id: ID) { roleAssignments(memberId: $id) { nodes { role grant revokedAt grantedBy { firstName } } } }";
    let entries = viewer.ask(ledger, json!({ "id": person.id })).await;
    let line = |entry: &Value| {
        let given = entry["role"].as_str().or(entry["grant"].as_str()).unwrap();
        let state = if entry["revokedAt"].is_null() { "held" } else { "ended" };
        format!("{given} from {} {state}", entry["grantedBy"]["firstName"].as_str().unwrap_or("nobody"))
    };
    entries["nodes"].as_array().unwrap().iter().rev().map(line).collect()
}

#[tokio::test]
async fn the_ledger_keeps_every_role_and_grant_with_its_giver() {
    let church = Scene::plain().await;
    church.sign_up("tom@example.org", None).await.value();
    church.approve_all().await;
    let tom = church.holder(church.sign_in("tom@example.org", PASSWORD).await);
    church.set_role(&tom, Role::GroupLeader).await;
    grant(&church, &tom, "[PASTORAL]").await.value();
    grant(&church, &tom, "[PASTORAL]").await.value();
    assert_eq!(
        ledger(&tom, &tom).await,
        ["MEMBER from Ada ended", "GROUP_LEADER from Ada held", "PASTORAL from Ada held"]
    );
    assert!(ledger(&tom, &church.admin).await.is_empty());
    assert_eq!(ledger(&church.admin, &church.admin).await, ["ADMIN from nobody held"]);

    church.deactivate(&tom).await;
    assert_eq!(ledger(&church.admin, &tom).await[1..3], ["GROUP_LEADER from Ada ended", "PASTORAL from Ada ended"]);
}

#[tokio::test]
async fn a_grant_is_for_active_adults_and_holds_at_once() {
    let church = Scene::plain().await;
    let ruth = church.member("Ruth Moss").await;
    for person in [church.visitor().await, church.child_of(&ruth, "Ivy Moss", &[]).await] {
        church.assert_denied("UNPROCESSABLE", grant(&church, &person, "[OFFICE]")).await;
    }
    grant(&church, &ruth, "[OFFICE]").await.value();
    invite(&ruth, json!({})).await.value();
    grant(&church, &ruth, "[]").await.value();
    invite(&ruth, json!({})).await.assert_code("FORBIDDEN");
    assert!(church.history_of(&ruth.id).await.contains(&"member.grants_set".into()));
}
