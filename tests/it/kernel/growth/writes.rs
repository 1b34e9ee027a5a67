//! A write takes as many statements for many people as for few.

use crate::support::*;

/// For each write, with the jobs that it causes, in a group of so many families.
async fn statements_with(families: usize, policy: &str) -> Vec<(&'static str, u64)> {
    let church = TestChurch::new().await;
    let mut people = Vec::new();
    for _ in 0..families {
        let parent = church.member("Ann Hale").await;
        people.push(church.child_of(&parent, "Kit Hale", &[]).await);
        people.push(church.member("Eli Park").await);
    }
    let group = church.group("Sunday school", policy, &[], &people.iter().collect::<Vec<_>>()).await;
    let admin = &church.admin;
    let draft = r#"mutation($group: ID) { createAnnouncement(input: { title: "T", body: "B", audience: { groupId: $group } }) { id } }"#;
    let draft = admin.ask(draft, json!({ "group": group })).await.id();
    let approval = admin.act("submitAnnouncement", &draft, "approval { id }").await.value()["approval"].id();
    church.run_jobs().await;

    let mut counts = Vec::new();
    for (name, arguments) in [
        ("sendMessage", format!(r#"input: {{ groupId: "{group}", title: "T", body: "B" }}"#)),
        ("approve", format!(r#"id: "{approval}""#)),
        ("expireAnnouncement", format!(r#"id: "{draft}""#)),
        ("createGroupThread", format!(r#"groupId: "{group}", input: {{ title: "T", body: "B" }}"#)),
        ("updateGroup", format!(r#"id: "{group}", input: {{ location: "Hall" }}"#)),
        ("archiveMember", format!(r#"id: "{}""#, people[1].id)),
        ("archiveGroup", format!(r#"id: "{group}""#)),
    ] {
        let work = async {
            admin.query(&format!("mutation {{ {name}({arguments}) {{ id }} }}")).await;
            church.run_jobs().await;
        };
        counts.push((name, church.statements(work).await));
    }
    counts
}

#[tokio::test]
async fn each_write_takes_as_many_statements_for_12_families_as_for_2() {
    for policy in ["OPEN", "CONFIDENTIAL"] {
        assert_eq!(statements_with(2, policy).await, statements_with(12, policy).await, "{policy}");
    }
}
