use crate::support::*;

const ME: &str = "{ me { status role phone familyRole family { name } } }";

#[tokio::test]
async fn an_applicant_waits_and_once_approved_heads_a_family() {
    let church = TestChurch::new().await;
    church.sign_up("tom@example.org", "Tom").await.value();
    let tom = church.bearing(&church.sign_in_with("Tom@Example.org", PASSWORD).await.value()["accessToken"].text());
    assert_eq!(tom.query(ME).await["status"], "PENDING_APPROVAL");
    assert_eq!(tom.query("{ myRequests { nodes { kind } } }").await.each("kind"), ["MEMBER_JOIN"]);
    assert_eq!(church.inbox_of(&church.admin).await, ["A request waits for approval"]);

    let request = &church.pending().await[0];
    let seen = church.admin.look_up("approval", request, "message subject { ... on Member { isEmailVerified } }").await;
    assert_eq!(seen, json!({ "message": "We are new in town.", "subject": { "isEmailVerified": false } }));
    church.admin.act("approve", request, "id").await.value();

    let admitted = json!({ "status": "ACTIVE", "role": "MEMBER", "phone": "+13125550142", "familyRole": "PRIMARY", "family": { "name": "Reed family" } });
    assert_eq!(tom.query(ME).await, admitted);
    assert_eq!(church.inbox_of(&tom).await, ["Welcome to Grace Chapel"]);
}

#[tokio::test]
async fn a_rejected_applicant_is_shut_out() {
    let church = TestChurch::new().await;
    church.sign_up("tom@example.org", "Tom").await.value();
    let tom = church.bearing(&church.sign_in_with("tom@example.org", PASSWORD).await.value()["accessToken"].text());
    let reject = "mutation($id: ID!, $why: String!) { reject(id: $id, reason: $why) { status reason } }";
    let request = &church.pending().await[0];

    church.assert_denied("VALIDATION_ERROR", church.admin.send(reject, json!({ "id": request, "why": " " }))).await;
    let rejected = church.admin.ask(reject, json!({ "id": request, "why": "Unknown to us" })).await;
    assert_eq!(rejected, json!({ "status": "REJECTED", "reason": "Unknown to us" }));
    tom.send(ME, Value::Null).await.assert_code("UNAUTHENTICATED");
    church.sign_in_with("tom@example.org", PASSWORD).await.assert_code("FORBIDDEN");
}

#[tokio::test]
async fn signing_up_with_a_known_address_answers_the_same_and_adds_nobody() {
    let church = TestChurch::new().await;
    let first = church.sign_up("tom@example.org", "Tom").await;
    assert_eq!(church.sign_up("TOM@example.org", "Impostor").await, first);
    assert_eq!(church.pending().await.len(), 1);
    assert!(!format!("{:?}", church.rows().await).contains("Impostor"));
}

#[tokio::test]
async fn every_faulty_field_is_named_at_once() {
    let church = TestChurch::new().await;
    let input =
        json!({ "email": "tom", "password": "short", "firstName": " ", "lastName": "a\nb", "phone": "call me" });
    let before = church.rows().await;
    let answer = church
        .signed_out()
        .send("mutation($input: SignUpInput!) { signUp(input: $input) }", json!({ "input": input }))
        .await;
    answer.assert_invalid(&["email", "password", "firstName", "lastName", "phone"]);
    assert_eq!(church.rows().await, before);
}

#[tokio::test]
async fn the_church_must_be_named_only_where_there_are_several() {
    let church = TestChurch::new().await;
    let sign_in = format!(
        r#"mutation {{ signIn(input: {{ email: "admin@example.org", password: "{PASSWORD}" }}) {{ member {{ id }} }} }}"#
    );
    assert_eq!(church.signed_out().query(&sign_in).await["member"].id(), church.admin.id);

    let neighbour = church.neighbour().await;
    church.signed_out().send(&sign_in, Value::Null).await.assert_invalid(&["church"]);
    assert_eq!(neighbour.sign_in_with("admin@example.org", PASSWORD).await.value()["member"].id(), neighbour.admin.id);
}
