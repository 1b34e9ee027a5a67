use super::scene::*;

const END: &str = "endSignIn(id: $id) { id }";

async fn devices(viewer: &Client, owner: &Client) -> Vec<String> {
    viewer.ask("query($id: ID) { signIns(memberId: $id) { nodes { id } } }", json!({ "id": owner.id })).await.each("id")
}

#[tokio::test]
async fn a_member_lists_their_sign_ins_and_ends_any() {
    let church = Scene::plain().await;
    let tablet = church.signed_out().with_header("user-agent", "Sample Tablet");
    let session = sign_in(&tablet, json!({ "email": ADMIN, "password": PASSWORD })).await.value();
    let listed =
        church.admin.query("{ signIns { nodes { id isCurrent userAgent ipAddress } } }").await["nodes"].clone();
    let id = listed[0].id();
    assert_eq!(
        listed[0],
        json!({ "id": id, "isCurrent": false, "userAgent": "Sample Tablet", "ipAddress": "127.0.0.1" })
    );
    assert_eq!(listed[1]["isCurrent"], true);

    act_on(&church.admin, &id, END).await.value();
    me(&church.bearing(&session["accessToken"].text())).await.assert_code("UNAUTHENTICATED");
    let refresh = "mutation($token: String!) { refreshSession(refreshToken: $token) { accessToken } }";
    tablet.send(refresh, json!({ "token": session["refreshToken"] })).await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn only_an_admin_sees_and_ends_someone_elses() {
    let church = Scene::plain().await;
    let ruth = church.member("Ruth Moss").await;
    let max = church.member("Max Other").await;
    let second = church.again(&ruth).await;
    let hers = devices(&church.admin, &ruth).await;
    assert_eq!((hers.len(), devices(&max, &ruth).await.len()), (2, 0));
    church.assert_denied("NOT_FOUND", act_on(&max, &hers[0], END)).await;
    let account = "query($id: ID) { account(memberId: $id) { hasMfa } }";
    assert_eq!(max.ask(account, json!({ "id": church.admin.id })).await, Value::Null);

    assert_eq!(second.query("mutation { endOtherSignIns }").await, 1);
    assert_eq!(act_on(&church.admin, &ruth.id, "endMemberSignIns(id: $id)").await.value(), 1);
    me(&second).await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn the_audit_log_tells_who_came_and_went_from_where_and_for_how_long() {
    let church = Scene::plain().await;
    let on_tablet = |client: Client| client.with_header("user-agent", "Sample Tablet");
    let try_with = async |password| {
        sign_in(&on_tablet(church.signed_out()), json!({ "email": ADMIN, "password": password })).await
    };
    try_with("not the password").await;
    let admin = on_tablet(church.holder(try_with(PASSWORD).await));
    church.advance(SignedDuration::from_mins(10));
    admin.query("mutation { signOut }").await;

    let log =
        church.admin.query("{ auditLog(first: 3) { nodes { action entityId ipAddress userAgent newValues } } }").await;
    assert_eq!(log.each("action"), ["member.signed_out", "member.signed_in", "member.sign_in_failed"]);
    assert_eq!(log.each("entityId"), [admin.id.as_str(); 3]);
    assert_eq!(log.each("ipAddress"), ["127.0.0.1"; 3]);
    assert_eq!(log.each("userAgent"), ["Sample Tablet"; 3]);
    assert!(log["nodes"][0]["newValues"]["duration_seconds"].as_i64().unwrap() >= 600);
}
