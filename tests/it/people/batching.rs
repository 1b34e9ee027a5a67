use heritage::domain::kernel::scope::{Grant, Role};

use super::*;

/// Gives one person a group of their own, and a row in each list that a person or a group has.
const FILL: &str = "mutation($member: ID!, $child: ID!, $group: ID!, $pathway: ID!, $admin: ID!) {
    setMilestone(memberId: $member, input: { kind: FIRST_VISIT }) { id }
    setCovenantPartnership(memberId: $member, input: {}) { id }
    setSkill(memberId: $member, input: { name: \"Piano\" }) { id }
    assignLeader(memberId: $member, leaderId: $admin) { id }
    enrollInPathway(pathwayId: $pathway, memberId: $member) { id }
    createPastoralNote(memberId: $member, body: \"Visited\") { id }
    addGuardian(childId: $child, guardianId: $admin) { id }
    requestToJoinGroup(groupId: $group) { id }
    addGroupLink(groupId: $group, input: { title: \"Plan\", url: \"https://example.org\" }) { id }
    thread: createGroupThread(groupId: $group, input: { title: \"Supper\", body: \"When?\" }) { id } }";

const QUERIES: [&str; 7] = [
    "{ members(search: \"moss\", first: 40) { nodes { isBaptized photo { url } guardians { id } wards { id } } } }",
    "{ members(search: \"moss\", first: 40) { nodes { engagement { servingTeams { servingDetails { position } }
        milestones { kind } covenantPartnership { status } skills { name } summary { servingTeamCount } } } } }",
    "{ members(search: \"moss\", first: 40) { nodes { pastoralNotes(first: 2) { totalCount nodes { author { id } } }
        leaderAssignments { assignedAt } groupMemberships(first: 2) { totalCount nodes { group { name } } } } } }",
    "{ members(search: \"moss\", first: 40) { nodes { pathwayEnrollments { stepCount steps { completedAt } } } } }",
    "{ groups { nodes { canManage myJoinRequest { id } joinRequests(first: 2) { nodes { memberName } } } } }",
    "{ groups { nodes { threads(first: 2) { nodes { posts(first: 2) { totalCount nodes { author { id } } } } } } } }",
    "{ groups { nodes { resources(first: 2) { totalCount nodes { addedBy { id } } } } } }",
];

#[tokio::test]
async fn nested_lists_cost_the_same_for_two_rows_and_for_twenty() {
    let church = TestChurch::new().await;
    let pastor = church
        .person("Amos Thorne", |amos| (amos.role, amos.grants) = (Role::Admin, [Grant::Pastoral].into_iter().collect()))
        .await;
    let pathway = pastor.query("{ pathways { nodes { id } } }").await.each("id").remove(0);
    let mut costs = Vec::new();
    for rows in [2, 18] {
        for _ in 0..rows {
            let member = church.member("Ruth Moss").await;
            let child = church.child_of(&member, "Ivy Moss", &[]).await;
            let group = serving_team(&church, "Ushers", &church.admin, &member).await;
            let ids = json!({
                "member": member.id, "child": child.id, "group": group, "pathway": pathway, "admin": pastor.id,
            });
            let Answer(filled) = pastor.send(FILL, ids).await;
            assert!(filled["errors"].is_null(), "{filled}");
            let reply = "mutation($id: ID!) { createGroupPost(threadId: $id, body: \"Friday\") { id } }";
            member.ask(reply, filled["data"]["thread"].clone()).await;
        }
        let mut cost = Vec::new();
        for query in QUERIES {
            cost.push(church.statements(pastor.query(query)).await);
        }
        costs.push(cost);
    }
    assert_eq!(costs[0], costs[1]);
}
