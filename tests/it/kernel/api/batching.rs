use heritage::domain::kernel::scope::Role;

use crate::support::*;

const NESTED_LISTS: [&str; 7] = [
    "{ members(first: 100) { totalCount nodes { campus { name } family { address { city } members { email signInName family { name } } } } } }",
    "{ families(first: 100) { nodes { primaryMember { displayName } members { isEmailVerified } } } }",
    "{ groups(first: 100) { nodes { myMembership { role } memberships(first: 5) { totalCount nodes { member { family { name } } } } } } }",
    "{ groups(first: 100) { nodes { leaders { group { name } member { displayName } } } } }",
    "{ approvals(first: 100) { nodes { subject { ... on Announcement { audience { group { name } } } } requestedBy { family { name } } } } }",
    "{ managedAnnouncements(first: 100) { nodes { author { id } readAt approval { status } readReceipts { totalCount } } } }",
    "{ auditLog(first: 100) { nodes { actor { family { name } } } } }",
];

async fn statements_with(rows: usize) -> Vec<u64> {
    let church = TestChurch::new().await;
    for n in 0..rows {
        let leader = church.with_role(Role::GroupLeader).await;
        let child = church.child_of(&leader, "Kit Leader", &[]).await;
        let group = church.group(&format!("Group {n}"), "OPEN", &[&leader], &[&child]).await;
        let draft = r#"mutation($group: ID) { createAnnouncement(input: { title: "T", body: "B", audience: { groupId: $group } }) { id } }"#;
        leader.act("submitAnnouncement", &leader.ask(draft, json!({ "group": group })).await.id(), "id").await.value();
    }
    let mut counts = Vec::new();
    for query in NESTED_LISTS {
        counts.push(church.statements(church.admin.query(query)).await);
    }
    counts
}

#[tokio::test]
async fn each_nested_list_takes_as_many_statements_for_20_rows_as_for_2() {
    assert_eq!(statements_with(2).await, statements_with(20).await);
}
