//! Where a reply to mail goes.

use heritage::domain::{kernel::scope::Role, people::members::ContactPrivacy};

use super::scene::Scene;
use crate::support::*;

#[tokio::test]
async fn a_leader_takes_replies_only_where_their_address_is_no_secret() {
    let scene = Scene::with(|options| options.mail_reply_to = Some("desk@example.org".into())).await;
    let ruth = scene.with_mail("ruth").await;
    for (privacy, policy, wish, expected) in [
        (ContactPrivacy::Members, "OPEN", None, "lee@example.org"),
        (ContactPrivacy::Members, "OPEN", Some(false), "desk@example.org"),
        (ContactPrivacy::Leaders, "OPEN", None, "desk@example.org"),
        (ContactPrivacy::Private, "OPEN", Some(true), "lee@example.org"),
        (ContactPrivacy::Members, "CONFIDENTIAL", Some(true), "desk@example.org"),
    ] {
        let leader = scene
            .person("Lee Leader", |person| {
                person.role = Role::GroupLeader;
                person.email = Some("lee@example.org".into());
                person.contact_privacy = privacy;
            })
            .await;
        let group = scene.group("Choir", policy, &[&leader], &[&ruth]).await;
        scene.run_jobs().await;
        let input = json!({ "groupId": group, "title": "Practice", "body": "At six.", "replyToSender": wish });
        leader
            .ask("mutation($input: SendMessageInput!) { sendMessage(input: $input) { id } }", json!({ "input": input }))
            .await;
        scene.run_jobs().await;
        let mail = scene.smtp.received_by("ruth@example.org").pop().unwrap();
        assert_eq!(mail.header("Reply-To").unwrap(), expected, "{privacy:?} {policy} {wish:?}");
    }
}
