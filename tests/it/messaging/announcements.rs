use heritage::domain::kernel::scope::{ChildArea, Role};
use jiff::SignedDuration;

use crate::support::*;

impl Client {
    async fn draft_notice(&self, title: &str, mut input: Value) -> Answer {
        input["title"] = title.into();
        input.as_object_mut().unwrap().entry("body").or_insert("<p>Details</p>".into());
        self.send(
            "mutation($input: CreateAnnouncementInput!) { createAnnouncement(input: $input) { id body } }",
            json!({ "input": input }),
        )
        .await
    }

    /// The ids of the announcement and of its approval.
    async fn submit_notice(&self, title: &str, input: Value) -> (String, String) {
        let id = self.draft_notice(title, input).await.value().id();
        let approval = self.act("submitAnnouncement", &id, "approval { id }").await.value()["approval"].id();
        (id, approval)
    }

    async fn publish_notice(&self, title: &str, input: Value) -> String {
        let (id, approval) = self.submit_notice(title, input).await;
        self.act("approve", &approval, "id").await.value();
        id
    }

    async fn notice_titles(&self) -> Vec<String> {
        self.query("{ announcements { nodes { title } } }").await.each("title")
    }

    async fn notice_status(&self, id: &str) -> String {
        self.look_up("announcement", id, "status").await["status"].text()
    }
}

#[tokio::test]
async fn an_author_promoted_later_cannot_approve_their_own_draft() {
    let church = TestChurch::new().await;
    let author = church.with_role(Role::GroupLeader).await;
    let ann = church.member("Ann Hale").await;
    let (id, approval) = author.submit_notice("Harvest supper", json!({})).await;
    church.set_role(&author, Role::MinistryLeader).await;

    church.assert_denied("FORBIDDEN", author.act("approve", &approval, "id")).await;
    assert!(ann.look_up("announcement", &id, "id").await.is_null());
    church.admin.act("approve", &approval, "id").await.value();
    assert_eq!(ann.notice_titles().await, ["Harvest supper"]);
    assert_eq!(church.inbox_of(&ann).await, ["Harvest supper"]);
}

#[tokio::test]
async fn a_church_can_demand_a_second_approver_of_everyone() {
    let church = TestChurch::new().await;
    church.admin.query("mutation { updateChurch(input: { requiresSecondApprover: true }) { id } }").await;
    let (_, approval) = church.admin.submit_notice("Harvest supper", json!({})).await;
    church.assert_denied("FORBIDDEN", church.admin.act("approve", &approval, "id")).await;
    church.with_role(Role::MinistryLeader).await.act("approve", &approval, "id").await.value();
}

#[tokio::test]
async fn editing_withdraws_the_approval_and_a_rejected_draft_can_try_again() {
    let church = TestChurch::new().await;
    let author = church.with_role(Role::GroupLeader).await;
    let (id, stale) = author.submit_notice("Supper", json!({})).await;
    let edit = r#"mutation($id: ID!) { updateAnnouncement(id: $id, input: { title: "Lunch" }) { status approval { status } } }"#;
    church
        .assert_denied("FORBIDDEN", church.with_role(Role::MinistryLeader).await.send(edit, json!({ "id": id })))
        .await;
    assert_eq!(
        author.ask(edit, json!({ "id": id })).await,
        json!({ "status": "DRAFT", "approval": { "status": "WITHDRAWN" } })
    );
    church.assert_denied("CONFLICT", church.admin.act("approve", &stale, "id")).await;

    author.act("submitAnnouncement", &id, "id").await.value();
    church
        .admin
        .ask(
            r#"mutation($id: ID!) { reject(id: $id, reason: "Say when") { id } }"#,
            json!({ "id": church.pending().await[0] }),
        )
        .await;
    assert_eq!(author.notice_status(&id).await, "REJECTED");
    author.act("submitAnnouncement", &id, "id").await.value();
    church.admin.act("approve", &church.pending().await[0], "id").await.value();
    church.assert_denied("CONFLICT", author.send(edit, json!({ "id": id }))).await;
}

#[tokio::test]
async fn a_scheduled_announcement_appears_and_expires_on_time() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let in_mins = |mins| church.scope.now() + SignedDuration::from_mins(mins);
    church
        .admin
        .draft_notice("Late", json!({ "publishAt": in_mins(8), "expiresAt": in_mins(4) }))
        .await
        .assert_invalid(&["expiresAt"]);
    let id = church.admin.publish_notice("Retreat", json!({ "publishAt": in_mins(4), "expiresAt": in_mins(8) })).await;

    for (status, in_feed, in_inbox) in [("SCHEDULED", 0, 0), ("PUBLISHED", 1, 1), ("EXPIRED", 0, 1)] {
        let seen =
            (church.admin.notice_status(&id).await, ann.notice_titles().await.len(), church.inbox_of(&ann).await.len());
        assert_eq!(seen, (status.to_owned(), in_feed, in_inbox));
        church.advance(SignedDuration::from_mins(4));
    }
}

#[tokio::test]
async fn a_withdrawn_announcement_is_never_delivered() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let id = church
        .admin
        .publish_notice("Retreat", json!({ "publishAt": church.scope.now() + SignedDuration::from_mins(4) }))
        .await;
    church.admin.act("withdrawAnnouncement", &id, "id").await.value();
    church.advance(SignedDuration::from_mins(5));
    assert!(church.inbox_of(&ann).await.is_empty());
    church.admin.ask("mutation($id: ID!) { deleteAnnouncement(id: $id) }", json!({ "id": id })).await;
    assert!(church.admin.look_up("announcement", &id, "id").await.is_null());
}

#[tokio::test]
async fn the_feed_and_the_inbox_agree_on_every_audience() {
    let church = TestChurch::new().await;
    let campus = church.admin.query(r#"mutation { createCampus(input: { name: "North" }) { id } }"#).await.id();
    let ann = church.person("Ann Hale", |ann| ann.campus_id = campus.parse().ok()).await;
    let author = church.with_role(Role::CommsAuthor).await;
    let leader = church.with_role(Role::GroupLeader).await;
    let child = church.child_of(&ann, "Ivy Hale", &[ChildArea::Announcements]).await;
    let choir = church.group("Choir", "OPEN", &[&leader], &[&author]).await;
    let audiences = [
        ("campus", json!({ "campusId": campus })),
        ("choir", json!({ "groupId": choir })),
        ("choir leaders", json!({ "groupId": choir, "roles": ["GROUP_LEADER"] })),
        ("family", json!({ "familyId": ann.family_id })),
        ("members", json!({ "roles": ["MEMBER"] })),
    ];
    for (title, audience) in audiences {
        church.admin.publish_notice(title, json!({ "audience": audience })).await;
    }

    let expected: [(_, &[&str]); 4] = [
        (ann, &["campus", "family", "members"]),
        (author, &["choir", "members"]),
        (leader, &["choir", "choir leaders"]),
        (child, &["family", "members"]),
    ];
    for (person, titles) in expected {
        for mut seen in [person.notice_titles().await, church.inbox_of(&person).await] {
            seen.sort();
            seen.retain(|title| title.starts_with(char::is_lowercase));
            assert_eq!(seen, titles);
        }
    }
}

#[tokio::test]
async fn the_feed_puts_the_most_pressing_first_and_then_the_newest() {
    let church = TestChurch::new().await;
    for (title, priority) in [("a", "NORMAL"), ("b", "URGENT"), ("c", "LOW"), ("d", "NORMAL"), ("e", "IMPORTANT")] {
        church.admin.publish_notice(title, json!({ "priority": priority })).await;
    }
    assert_eq!(church.admin.notice_titles().await, ["b", "e", "d", "a", "c"]);
}

#[tokio::test]
async fn an_author_writes_only_within_their_scopes() {
    let church = TestChurch::new().await;
    let author = church.with_role(Role::CommsAuthor).await;
    let choir = church.group("Choir", "OPEN", &[], &[]).await;
    let for_choir = json!({ "audience": { "groupId": choir } });
    church.assert_denied("FORBIDDEN", author.draft_notice("Practice", for_choir.clone())).await;

    let assign = "mutation($member: ID!, $group: ID) { assignCommsScope(memberId: $member, groupId: $group) { id } }";
    let scope = church.admin.ask(assign, json!({ "member": author.id, "group": choir })).await.id();
    let id = author.draft_notice("Practice", for_choir).await.value().id();
    church.assert_denied("FORBIDDEN", author.draft_notice("To all", json!({}))).await;
    let widen = "mutation($id: ID!) { updateAnnouncement(id: $id, input: { audience: null }) { id } }";
    church.assert_denied("FORBIDDEN", author.send(widen, json!({ "id": id }))).await;

    church.admin.act("revokeCommsScope", &scope, "id").await.value();
    church.assert_denied("FORBIDDEN", author.act("submitAnnouncement", &id, "id")).await;
    assert_eq!(church.history_of(&scope).await, ["comms_scope.assigned", "comms_scope.revoked"]);
}

#[tokio::test]
async fn bodies_lose_scripts_handlers_and_unsafe_links() {
    let church = TestChurch::new().await;
    let body =
        r#"<p onclick="x()" style="top:0">Bring <b>pie</b> <a href="javascript:x()">now</a></p><script>x()</script>"#;
    let kept = church.admin.draft_notice("Supper", json!({ "body": body })).await.value();
    assert_eq!(kept["body"], r#"<p>Bring <b>pie</b> <a rel="noopener noreferrer">now</a></p>"#);
    church.admin.draft_notice("Supper", json!({ "body": "<script>x()</script>" })).await.assert_invalid(&["body"]);
}

#[tokio::test]
async fn who_has_read_it_is_for_its_author_and_approvers() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let id = church.admin.publish_notice("Supper", json!({})).await;
    let first =
        ann.act("markAnnouncementRead", &id, "readAt readReceipts { totalCount } approval { id }").await.value();
    assert!(first["readAt"].is_string() && first["readReceipts"].is_null() && first["approval"].is_null());
    assert_eq!(ann.act("markAnnouncementRead", &id, "readAt").await.value()["readAt"], first["readAt"]);

    let receipts = church.admin.look_up("announcement", &id, "readReceipts { nodes { member { id } } }").await;
    assert_eq!(receipts["readReceipts"]["nodes"], json!([{ "member": { "id": ann.id } }]));
    church
        .assert_denied("FORBIDDEN", church.with_role(Role::GroupLeader).await.act("expireAnnouncement", &id, "id"))
        .await;
    church.admin.act("expireAnnouncement", &id, "id").await.value();
    assert!(ann.notice_titles().await.is_empty());
}
