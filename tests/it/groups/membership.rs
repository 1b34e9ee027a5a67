use heritage::domain::kernel::scope::Role;

use crate::support::*;

async fn change(by: &Client, mutation: &str, group: &str, person: &Client) -> Answer {
    let text =
        format!("mutation($group: ID!, $member: ID!) {{ {mutation}(groupId: $group, memberId: $member) {{ id }} }}");
    by.send(&text, json!({ "group": group, "member": person.id })).await
}

#[tokio::test]
async fn a_leader_manages_their_own_group_alone() {
    let church = TestChurch::new().await;
    let gil = church.member("Gil Shaw").await;
    let ann = church.member("Ann Hale").await;
    let choir = church.group("Choir", "ON_REQUEST", &[&gil], &[]).await;
    let ushers = church.group("Ushers", "ON_REQUEST", &[], &[&gil]).await;

    change(&gil, "addGroupMember", &choir, &ann).await.value();
    assert_eq!(
        ann.look_up("group", &choir, "myMembership { role } memberships { totalCount }").await,
        json!({ "myMembership": { "role": "MEMBER" }, "memberships": { "totalCount": 2 } })
    );
    church.assert_denied("FORBIDDEN", change(&gil, "addGroupMember", &ushers, &ann)).await;
    church.assert_denied("FORBIDDEN", change(&ann, "removeGroupMember", &choir, &gil)).await;
    change(&ann, "removeGroupMember", &choir, &ann).await.value();
    assert!(ann.look_up("group", &choir, "myMembership { role }").await["myMembership"].is_null());
}

#[tokio::test]
async fn a_leader_cannot_come_to_see_a_child_by_adding_them() {
    let church = TestChurch::new().await;
    let gil = church.member("Gil Shaw").await;
    let ivy = church.child_of(&church.admin, "Ivy Admin", &[]).await;
    let choir = church.group("Choir", "OPEN", &[&gil], &[]).await;
    church.assert_denied("NOT_FOUND", change(&gil, "addGroupMember", &choir, &ivy)).await;
}

#[tokio::test]
async fn a_leader_cannot_take_a_child_from_one_group_into_another() {
    let church = TestChurch::new().await;
    let gil = church.member("Gil Shaw").await;
    let ivy = church.child_of(&church.admin, "Ivy Admin", &[]).await;
    church.group("Juniors", "OPEN", &[&gil], &[&ivy]).await;
    let hidden = church.group("Mentoring", "CONFIDENTIAL", &[&gil], &[]).await;
    church.assert_denied("FORBIDDEN", change(&gil, "addGroupMember", &hidden, &ivy)).await;
}

#[tokio::test]
async fn a_confidential_group_and_its_announcements_leave_no_trace_for_an_approver_outside_it() {
    let church = TestChurch::new().await;
    let leader = church.with_role(Role::GroupLeader).await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let group = church.group("Recovery", "CONFIDENTIAL", &[&leader], &[]).await;
    let draft = r#"mutation($group: ID) { createAnnouncement(input: { title: "Tuesday", body: "Room 4", audience: { groupId: $group } }) { id } }"#;
    let announcement = leader.ask(draft, json!({ "group": group })).await.id();
    leader.act("submitAnnouncement", &announcement, "id").await.value();

    let counts = "query($group: ID) {
        groups { totalCount } approvals { totalCount } managedAnnouncements { totalCount } notifications { totalCount }
        members(filter: { groupId: $group }) { totalCount }
    }";
    church.run_jobs().await;
    for (viewer, count) in [(&minister, 0), (&church.admin, 1)] {
        let seen = viewer.send(counts, json!({ "group": group })).await.0;
        assert!(seen["data"].as_object().unwrap().values().all(|list| list["totalCount"] == count), "{seen}");
    }
    church.assert_denied("NOT_FOUND", minister.act("approve", &church.pending().await[0], "id")).await;
    minister.send(draft, json!({ "group": group })).await.assert_invalid(&["audience.groupId"]);
}

#[tokio::test]
async fn a_new_leader_sees_their_people_in_the_answer_that_appoints_them() {
    let church = TestChurch::new().await;
    let mia = church.with_role(Role::MinistryLeader).await;
    let ruth = church.person("Ruth Moss", |ruth| ruth.in_directory = false).await;
    let choir = mia.query(r#"mutation { createGroup(input: { name: "Choir", policy: OPEN }) { id } }"#).await.id();
    change(&church.admin, "addGroupMember", &choir, &ruth).await.value();
    assert_eq!(mia.look_up("group", &choir, "memberships { totalCount }").await["memberships"]["totalCount"], 0);

    let lead = "mutation($group: ID!, $me: ID!) {
        addGroupMember(groupId: $group, memberId: $me, role: LEADER) { group { memberships { totalCount } } } }";
    let led = mia.ask(lead, json!({ "group": choir, "me": mia.id })).await;
    assert_eq!(led["group"]["memberships"]["totalCount"], 2);
}
