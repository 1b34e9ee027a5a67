use heritage::domain::kernel::scope::Role;

use super::{
    scene::{Scene, approve, approved, submitted},
    stand_ins::Reply,
};
use crate::support::*;

const REACH: &str = "query($id: ID!) { announcementReach(id: $id) { channel isSetUp people copies } }";
const RECEIPTS: &str = "query($id: ID!) { announcement(id: $id) {
    deliverySummary { channel isSetUp sent failed }
    deliveries(status: FAILED) { nodes { member { firstName } channel reason } }
    readReceipts { nodes { member { firstName } } } } }";

#[tokio::test]
async fn an_author_sees_whom_it_will_reach_then_who_failed_and_why_and_who_read_it() {
    let scene = Scene::new().await;
    let author = scene.with_role(Role::GroupLeader).await;
    let rival = scene.with_role(Role::GroupLeader).await;
    let ruth = scene.with_mail("ruth").await;
    scene
        .person("Hidden Person", |hidden| (hidden.in_directory, hidden.phone) = (false, Some("+13125550101".into())))
        .await;
    let (id, approval) = submitted(&author, "Picnic", Value::Null).await;
    let of_it = json!({ "id": id });

    let reach = author.ask(REACH, of_it.clone()).await;
    assert_eq!(reach.each("channel"), ["IN_APP", "EMAIL", "SMS", "PUSH", "WEB_PUSH"]);
    assert_eq!([0, 1, 2, 3].map(|channel| reach[channel]["people"].clone()), [5, 1, 1, 0]);

    scene.smtp.answer("RCPT TO:<ruth", "550 no such user ruth@example.org");
    scene.twilio.answer(Reply::Json(400, json!({ "code": 21211 })));
    approve(&scene.admin, &approval).await;
    scene.run_jobs().await;
    ruth.ask("mutation($id: ID!) { markAnnouncementRead(id: $id) { id } }", of_it.clone()).await;
    assert_eq!(ruth.query("{ unreadNotificationCount }").await, 0);

    let receipts = author.ask(RECEIPTS, of_it.clone()).await;
    assert_eq!(receipts["deliverySummary"][0], json!({ "channel": "IN_APP", "isSetUp": true, "sent": 5, "failed": 0 }));
    assert_eq!(receipts["deliverySummary"][2], json!({ "channel": "SMS", "isSetUp": true, "sent": 0, "failed": 1 }));
    let reason = "the mail server refused the address (SMTP 550)";
    assert_eq!(
        receipts["deliveries"]["nodes"],
        json!([{ "member": { "firstName": "ruth" }, "channel": "EMAIL", "reason": reason }])
    );
    assert_eq!(receipts["readReceipts"]["nodes"], json!([{ "member": { "firstName": "ruth" } }]));

    let nothing = json!({ "deliverySummary": null, "deliveries": null, "readReceipts": null });
    assert_eq!(rival.ask(RECEIPTS, of_it.clone()).await, nothing);
    assert_eq!(rival.ask(REACH, of_it).await, Value::Null);
}

#[tokio::test]
async fn a_channel_that_is_not_set_up_says_so_and_delivers_nothing() {
    let church = TestChurch::new().await;
    let id = approved(&church, "Picnic", Value::Null).await;
    church.run_jobs().await;
    let summary = &church.admin.ask(RECEIPTS, json!({ "id": id })).await["deliverySummary"];
    assert_eq!(summary[1], json!({ "channel": "EMAIL", "isSetUp": false, "sent": 0, "failed": 0 }));
    let channels = church.admin.query("{ notificationChannels { isSetUp } }").await;
    assert_eq!([0, 1, 2, 3, 4].map(|channel| channels[channel]["isSetUp"].clone()), [true, false, false, false, false]);
    assert_eq!(church.admin.query("{ webPushPublicKey }").await, Value::Null);
}

#[tokio::test]
async fn receipts_cost_the_same_statements_for_two_announcements_and_for_twenty() {
    let church = TestChurch::new().await;
    for _ in 0..20 {
        approved(&church, "Picnic", Value::Null).await;
    }
    church.run_jobs().await;
    let list = "query($first: Int!) { managedAnnouncements(first: $first) {
        nodes { deliverySummary { sent } deliveries { totalCount nodes { member { id } } } } } }";
    let cost = async |first: i32| church.statements(church.admin.ask(list, json!({ "first": first }))).await;
    assert_eq!(cost(2).await, cost(20).await);
}
