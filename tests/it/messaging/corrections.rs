use heritage::domain::kernel::scope::Role;

use crate::support::*;

const CORRECT: &str = "mutation($id: ID!, $title: String) {
    correctAnnouncement(id: $id, input: { title: $title }) { approval { id } correction { title } } }";

async fn publish(church: &TestChurch, author: &Client, title: &str) -> String {
    let draft = r#"mutation($title: String!) { createAnnouncement(input: { title: $title, body: "At six." }) { id } }"#;
    let id = author.ask(draft, json!({ "title": title })).await.id();
    let request = author.act("submitAnnouncement", &id, "approval { id }").await.value()["approval"].id();
    church.admin.act("approve", &request, "id").await.value();
    id
}

async fn correct(author: &Client, id: &str, title: &str) -> String {
    let corrected = author.ask(CORRECT, json!({ "id": id, "title": title })).await;
    assert_eq!(corrected["correction"]["title"], title);
    corrected["approval"].id()
}

#[tokio::test]
async fn a_correction_shows_once_it_is_approved_and_is_marked_as_edited() {
    let church = TestChurch::new().await;
    let author = church.with_role(Role::GroupLeader).await;
    let ann = church.member("Ann Hale").await;
    let id = publish(&church, &author, "Super").await;
    let inbox = church.inbox_of(&ann).await;
    let superseded = correct(&author, &id, "Suppr").await;
    let request = correct(&author, &id, "Supper").await;
    let read = async || ann.look_up("announcement", &id, "title status editedAt correction { title }").await;
    assert_eq!(read().await, json!({ "title": "Super", "status": "PUBLISHED", "editedAt": null, "correction": null }));

    church.assert_denied("CONFLICT", church.admin.act("approve", &superseded, "id")).await;
    church.set_role(&author, Role::MinistryLeader).await;
    church.assert_denied("FORBIDDEN", author.act("approve", &request, "id")).await;
    church.admin.act("approve", &request, "id").await.value();
    let corrected = read().await;
    assert!(corrected["title"] == "Supper" && corrected["editedAt"].is_string(), "{corrected}");
    assert_eq!(church.inbox_of(&ann).await, inbox);
}

#[tokio::test]
async fn a_rejected_correction_leaves_it_published_and_expiry_withdraws_one() {
    let church = TestChurch::new().await;
    let author = church.with_role(Role::GroupLeader).await;
    let id = publish(&church, &author, "Supper").await;
    author.send(CORRECT, json!({ "id": id })).await.assert_invalid(&["input"]);
    let request = correct(&author, &id, "Dinner").await;
    church.admin.ask(r#"mutation($id: ID!) { reject(id: $id, reason: "No") { id } }"#, json!({ "id": request })).await;
    assert_eq!(
        author.look_up("announcement", &id, "title status correction { title }").await,
        json!({ "title": "Supper", "status": "PUBLISHED", "correction": null })
    );
    correct(&author, &id, "Tea").await;
    author.act("expireAnnouncement", &id, "id").await.value();
    assert!(church.pending().await.is_empty());
}

#[tokio::test]
async fn unread_announcements_are_listed_and_counted_for_each_reader() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    let read = publish(&church, &church.admin, "Read").await;
    publish(&church, &church.admin, "Unread").await;
    ann.ask("mutation($id: ID!) { markAnnouncementsRead(ids: [$id]) { succeeded } }", json!({ "id": read })).await;
    assert_eq!(ann.query("{ announcements(unreadOnly: true) { nodes { title } } }").await.each("title"), ["Unread"]);
    assert_eq!(ann.query("{ unreadAnnouncementCount }").await, 1);
    assert_eq!(church.admin.query("{ unreadAnnouncementCount }").await, 2);
}
