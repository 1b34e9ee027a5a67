use heritage::domain::kernel::scope::{Grant, Role};

use super::*;

const UPDATE: &str = "mutation($group: ID!, $member: ID!, $input: UpdateServingDetailsInput!) {
    updateServingDetails(groupId: $group, memberId: $member, input: $input) { id } }";
const DETAILS: &str = "groupMemberships { nodes { servingDetails { position isOnboarded backgroundCheck } } }";

fn cleared(team: &str, person: &Client) -> Value {
    let input = json!({ "position": "Crèche", "isOnboarded": true, "backgroundCheck": "CLEARED" });
    json!({ "group": team, "member": person.id, "input": input })
}

#[tokio::test]
async fn serving_details_are_for_staff_and_that_teams_leader_alone() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let gil = church.member("Gil Shaw").await;
    let other_leader = church.with_role(Role::GroupLeader).await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let team = serving_team(&church, "Children", &gil, &ruth).await;
    serving_team(&church, "Ushers", &other_leader, &gil).await;
    gil.ask(UPDATE, cleared(&team, &ruth)).await;
    let seen_by = async |viewer: &Client| profile(viewer, &ruth, DETAILS).await["groupMemberships"]["nodes"].clone();

    let reader = church.with_grant(Grant::ReadOnly).await;
    let details = json!({ "position": "Crèche", "isOnboarded": true, "backgroundCheck": "CLEARED" });
    for viewer in [&gil, &reader, &church.admin] {
        assert_eq!(seen_by(viewer).await, json!([{ "servingDetails": details }]));
    }
    for viewer in [&ruth, &other_leader, &minister] {
        assert_eq!(seen_by(viewer).await, json!([{ "servingDetails": null }]));
    }
    for caller in [&ruth, &other_leader, &minister, &reader] {
        church.assert_denied("FORBIDDEN", caller.send(UPDATE, cleared(&team, &ruth))).await;
    }
}

#[tokio::test]
async fn a_leader_cannot_clear_their_own_background_check() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let gil = church.member("Gil Shaw").await;
    let team = serving_team(&church, "Children", &gil, &ruth).await;

    church.assert_denied("FORBIDDEN", gil.send(UPDATE, cleared(&team, &gil))).await;
    church.with_grant(Grant::Office).await.ask(UPDATE, cleared(&team, &gil)).await;
    let connect_group = church.group("Riverside", "OPEN", &[&gil], &[&ruth]).await;
    church.assert_denied("UNPROCESSABLE", gil.send(UPDATE, cleared(&connect_group, &ruth))).await;
}
