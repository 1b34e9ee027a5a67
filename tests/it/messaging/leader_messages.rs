use heritage::domain::kernel::scope::Role;

use crate::support::*;

async fn write(sender: &Client, mut input: Value) -> Answer {
    (input["title"], input["body"]) = ("Rota".into(), "See you at six.".into());
    let send = "mutation($input: SendMessageInput!) { sendMessage(input: $input) { id recipientCount } }";
    sender.send(send, json!({ "input": input })).await
}

#[tokio::test]
async fn a_leader_writes_to_their_group_and_the_log_keeps_none_of_the_words() {
    let church = TestChurch::new().await;
    let [leader, ruth, away] =
        [church.member("Lee Leader").await, church.member("Ruth Ray").await, church.member("Al Away").await];
    let sheltered = church.child_of(&ruth, "Kit Ray", &[]).await;
    let group = church.group("Ushers", "OPEN", &[&leader], &[&ruth, &away, &sheltered]).await;
    church.suspend(&away).await;

    let sent = write(&leader, json!({ "groupId": group })).await.value();
    assert_eq!(sent["recipientCount"], 1);
    let inbox = ruth.query("{ notifications(first: 1) { nodes { body source sourceId } } }").await;
    let expected =
        json!({ "body": "See you at six.\n\nFrom Lee Leader", "source": "LEADERSHIP_MESSAGE", "sourceId": sent["id"] });
    assert_eq!(inbox["nodes"][0], expected);
    assert_eq!(church.history_of(&group).await.last().unwrap(), "group.messaged");
    assert!(!church.rows().await["audit_entries"].concat().contains("See you"));
    assert_eq!(write(&leader, json!({ "memberId": ruth.id })).await.value()["recipientCount"], 1);
}

#[tokio::test]
async fn a_message_to_small_children_is_in_their_guardians_inboxes() {
    let church = TestChurch::new().await;
    let [leader, ruth] = [church.member("Lee Leader").await, church.member("Ruth Ray").await];
    let child = church.child_of(&ruth, "Kit Ray", &[]).await;
    for (name, policy) in [("Nursery", "OPEN"), ("Grief", "CONFIDENTIAL")] {
        let group = church.group(name, policy, &[&leader], &[&child]).await;
        assert_eq!(write(&leader, json!({ "groupId": group })).await.value()["recipientCount"], 1);
    }
    assert_eq!(church.inbox_of(&ruth).await.iter().filter(|title| *title == "Rota").count(), 2);
}

#[tokio::test]
async fn nobody_writes_beyond_whom_they_lead() {
    let church = TestChurch::new().await;
    let [leader, ruth, other] =
        [church.member("Lee Leader").await, church.member("Ruth Ray").await, church.member("Oz Other").await];
    let child = church.child_of(&ruth, "Kit Ray", &[]).await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let group = church.group("Ushers", "OPEN", &[&leader], &[&ruth, &child]).await;
    let secret = church.group("Recovery", "CONFIDENTIAL", &[], &[&other]).await;
    let outsider = church.neighbour().await.admin;

    for (code, sender, input) in [
        ("FORBIDDEN", &ruth, json!({ "groupId": group })),
        ("FORBIDDEN", &ruth, json!({ "memberId": leader.id })),
        ("FORBIDDEN", &leader, json!({ "memberId": other.id })),
        ("FORBIDDEN", &leader, json!({ "groupId": group, "isUrgent": true })),
        ("UNPROCESSABLE", &leader, json!({ "memberId": child.id })),
        ("VALIDATION_ERROR", &leader, json!({ "groupId": group, "memberId": ruth.id })),
        ("NOT_FOUND", &minister, json!({ "groupId": secret })),
        ("NOT_FOUND", &outsider, json!({ "groupId": group })),
        ("NOT_FOUND", &outsider, json!({ "memberId": ruth.id })),
    ] {
        church.assert_denied(code, write(sender, input)).await;
    }
    write(&minister, json!({ "memberId": other.id, "isUrgent": true })).await.value();
    assert_eq!(church.inbox_of(&other).await[0], "Rota");
}
