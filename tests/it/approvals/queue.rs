use heritage::domain::kernel::scope::Role;

use crate::support::*;

#[tokio::test]
async fn two_approvers_racing_decide_once() {
    let church = TestChurch::new().await;
    let minister = church.with_role(Role::MinistryLeader).await;
    for round in 0..5 {
        church.sign_up(&format!("tom{round}@example.org"), "Tom").await.value();
        let request = &church.pending().await[0];
        let (a, b) = tokio::join!(church.admin.act("approve", request, "id"), minister.act("approve", request, "id"));
        assert_eq!(a.code().xor(b.code()), Some("CONFLICT"));
        assert_eq!(church.history_of(request).await, ["approval.opened", "approval.approved"]);
    }
    assert_eq!(church.admin.query(r#"{ families(search: "reed") { totalCount } }"#).await["totalCount"], 5);
}

#[tokio::test]
async fn a_request_is_assigned_to_an_approver_and_keeps_the_note_from_the_applicant() {
    let church = TestChurch::new().await;
    let minister = church.with_role(Role::MinistryLeader).await;
    let ann = church.member("Ann Hale").await;
    church.sign_up("tom@example.org", "Tom").await.value();
    let request = &church.pending().await[0];
    let assign = "mutation($id: ID!, $to: ID) { assignApproval(id: $id, assigneeId: $to) { id } }";

    church.admin.send(assign, json!({ "id": request, "to": ann.id })).await.assert_invalid(&["assigneeId"]);
    church.admin.ask(assign, json!({ "id": request, "to": minister.id })).await;
    let mine = "query($me: ID) { approvals(filter: { assigneeId: $me, kind: MEMBER_JOIN }) { nodes { id } } }";
    assert_eq!(minister.ask(mine, json!({ "me": minister.id })).await.each("id"), [request.as_str()]);
    assert!(ann.look_up("approval", request, "id").await.is_null());

    let approve = r#"mutation($id: ID!) { approve(id: $id, note: "Met him twice") { note decidedBy { id } } }"#;
    assert_eq!(
        minister.ask(approve, json!({ "id": request })).await,
        json!({ "note": "Met him twice", "decidedBy": { "id": minister.id } })
    );
    let tom = church.bearing(&church.sign_in_with("tom@example.org", PASSWORD).await.value()["accessToken"].text());
    assert_eq!(tom.look_up("approval", request, "status note").await, json!({ "status": "APPROVED", "note": null }));
}
