use jiff::SignedDuration;
use sea_orm::ConnectionTrait;

use crate::support::*;

#[tokio::test]
async fn an_entry_says_who_changed_what_from_where_and_can_be_filtered() {
    let church = TestChurch::new().await;
    let ann = church.member("Ann Hale").await;
    church.advance(SignedDuration::from_mins(1));
    let from = church.scope.now();
    let rename =
        r#"mutation($id: ID!) { updateMember(id: $id, input: { lastName: "Lane", firstName: "Ann" }) { id } }"#;
    ann.with_header("user-agent", "Sample app").ask(rename, json!({ "id": ann.id })).await;

    let log = "query($filter: AuditFilter) { auditLog(filter: $filter) { nodes { actor { id } oldValues newValues ipAddress userAgent } } }";
    let entry = json!([{
        "actor": { "id": ann.id }, "oldValues": { "last_name": "Hale" }, "newValues": { "last_name": "Lane" },
        "ipAddress": "127.0.0.1", "userAgent": "Sample app",
    }]);
    for filter in
        [json!({ "action": "member.updated" }), json!({ "from": from, "entityType": "member", "actorId": ann.id })]
    {
        assert_eq!(church.admin.ask(log, json!({ "filter": filter })).await["nodes"], entry);
    }
    assert_eq!(
        church.admin.ask(log, json!({ "filter": { "action": "member.updated", "to": from } })).await["nodes"],
        json!([])
    );
}

#[tokio::test]
async fn the_database_itself_refuses_to_rewrite_the_log() {
    let church = TestChurch::new().await;
    for statement in [
        "DELETE FROM audit_entries",
        "UPDATE audit_entries SET action = 'x'",
        "UPDATE audit_entries SET user_agent = 'x'",
    ] {
        let tx = church.scope.begin().await.unwrap();
        assert!(tx.execute_unprepared(statement).await.unwrap_err().to_string().contains("append-only"), "{statement}");
    }
}

#[tokio::test]
async fn the_database_itself_refuses_a_reference_into_another_church() {
    let ours = TestChurch::new().await;
    let theirs = ours.neighbour().await;
    let tx = ours.scope.begin().await.unwrap();
    let mut admin = tx.lock(ours.admin.id.parse::<heritage::platform::id::MemberId>().unwrap()).await.unwrap();
    admin.sponsor_id = theirs.admin.id.parse().ok();
    assert!(tx.save(admin).await.unwrap_err().in_full().to_lowercase().contains("foreign key"));
}
