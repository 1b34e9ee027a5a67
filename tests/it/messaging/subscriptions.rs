//! Who hears of what. Events keep their order, so one that arrives shows that an earlier one never will.

use std::collections::BTreeSet;

use heritage::{
    domain::{
        kernel::scope::{ChildArea, Role},
        messaging::notifications::{self, Message, NotificationSource},
    },
    graphql::schema::TYPES,
};
use jiff::SignedDuration;

use super::{
    scene::{approve, approved, submitted},
    socket::{INBOX, Socket},
};
use crate::support::*;

const FEED: &str = "subscription { announcementPublished { title author { firstName } } }";
const QUEUE: &str = "subscription { approvalQueueChanged { id status } }";

async fn announce(church: &TestChurch, title: &str, more: Value) {
    approved(church, title, more).await;
    church.run_jobs().await;
}

#[tokio::test]
async fn each_subscription_is_for_its_roles_alone() {
    let church = TestChurch::new().await;
    let member = church.member("Pat Parent").await;
    let callers = [
        church.visitor().await,
        church.child_of(&member, "Cleo Parent", &[]).await,
        church.child_of(&member, "Theo Parent", ChildArea::ALL).await,
        member,
        church.with_role(Role::GroupLeader).await,
        church.with_role(Role::MinistryLeader).await,
    ];
    let first_allowed = [
        ("notificationReceived", 1),
        ("announcementPublished", 2),
        ("approvalQueueChanged", 5),
        ("evacuationChanged", 6),
    ];
    // It takes a room, and is tried with the rolls.
    let elsewhere = ["roomRollChanged"];
    let fields: BTreeSet<_> = TYPES.types["Subscription"].fields().unwrap().keys().map(String::as_str).collect();
    assert_eq!(fields, first_allowed.iter().map(|row| row.0).chain(elsewhere).collect());
    for (rank, caller) in callers.iter().enumerate() {
        let mut socket = Socket::of(caller).await;
        for (field, first) in first_allowed {
            let refusal = socket.subscribe(field, &format!("subscription {{ {field} {{ id }} }}")).await;
            assert_eq!(refusal.as_deref(), (rank < first).then_some("FORBIDDEN"), "{field} for caller {rank}");
        }
    }
}

#[tokio::test]
async fn a_member_hears_only_what_is_theirs_as_things_stand_at_each_event() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Ray").await;
    let neighbour = church.neighbour().await;
    let mut inbox = Socket::watching(&ruth, INBOX).await;
    let mut feed = Socket::watching(&ruth, FEED).await;
    let for_leaders = json!({ "audience": { "roles": ["GROUP_LEADER"] } });
    announce(&neighbour, "Elsewhere", Value::Null).await;
    announce(&church, "Not yet hers", for_leaders.clone()).await;
    announce(&church, "Picnic", Value::Null).await;
    assert_eq!(inbox.event().await["title"], "Picnic");
    assert_eq!(feed.event().await, json!({ "title": "Picnic", "author": { "firstName": "Ada" } }));

    church.set_role(&ruth, Role::GroupLeader).await;
    let rename = r#"mutation($id: ID!) { updateMember(id: $id, input: { firstName: "Adah" }) { id } }"#;
    church.admin.ask(rename, json!({ "id": church.admin.id })).await;
    announce(&church, "Now hers", for_leaders).await;
    assert_eq!(feed.event().await, json!({ "title": "Now hers", "author": { "firstName": "Adah" } }));
}

#[tokio::test]
async fn an_approver_follows_the_queue_but_for_secret_groups_and_only_until_demoted() {
    let church = TestChurch::new().await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let secret = church.group("Recovery", "CONFIDENTIAL", &[], &[]).await;
    let mut queue = Socket::watching(&minister, QUEUE).await;
    submitted(&church.admin, "Secret", json!({ "audience": { "groupId": secret } })).await;
    let (_, approval) = submitted(&church.admin, "Picnic", Value::Null).await;
    assert_eq!(queue.event().await, json!({ "id": approval, "status": "PENDING" }));
    approve(&church.admin, &approval).await;
    assert_eq!(queue.event().await, json!({ "id": approval, "status": "APPROVED" }));

    church.set_role(&minister, Role::Member).await;
    submitted(&church.admin, "Supper", Value::Null).await;
    let ending = queue.receive().await;
    assert_eq!([&ending["type"], &ending["payload"][0]["extensions"]["code"]], ["error", "FORBIDDEN"], "{ending}");
}

#[tokio::test]
async fn a_socket_closes_on_sign_out_suspension_and_expiry_with_nothing_more_sent() {
    let church = TestChurch::new().await;
    let [leaver, suspended, stayer] =
        [church.member("Al One").await, church.member("Bo Two").await, church.member("Cy Three").await];
    let mut left = Socket::watching(&leaver, FEED).await;
    let mut shut_out = Socket::watching(&suspended, FEED).await;
    let mut quiet = Socket::of(&stayer).await;
    leaver.query("mutation { signOut }").await;
    church.suspend(&suspended).await;
    announce(&church, "Picnic", Value::Null).await;
    left.assert_closes(4403).await;
    shut_out.assert_closes(4403).await;

    assert_eq!(quiet.subscribe("1", QUEUE).await.unwrap(), "FORBIDDEN", "this one is still open");
    church.advance(SignedDuration::from_mins(16));
    quiet.assert_closes(4403).await;
}

/// SQLite serves one server, so there the listener is on the same one.
#[tokio::test]
async fn an_event_reaches_every_server_of_the_database_and_only_once_committed() {
    let church = TestChurch::new().await;
    let mut ruth = church.member("Ruth Ray").await;
    if church.database.url.is_some() {
        ruth.server = TestServer::on(church.database.clone(), Default::default(), Default::default()).await;
    }
    let mut inbox = Socket::watching(&ruth, INBOX).await;
    for title in ["Rolled back", "Kept"] {
        let tx = church.scope.begin().await.unwrap();
        let message = Message::new(NotificationSource::System, tx.church_id().any(), title, "");
        notifications::send(&tx, message, vec![ruth.id.parse().unwrap()]).await.unwrap();
        if title == "Kept" {
            tx.commit().await.unwrap();
        }
    }
    assert_eq!(inbox.event().await["title"], "Kept");
}
