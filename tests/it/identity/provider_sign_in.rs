use futures_util::future::join_all;

use super::{issuer::Issuer, scene::*};

const RUTH: &str = "ruth@example.org";
const JOIN: &str =
    r#"mutation { requestToJoin(input: { firstName: "Ruth", lastName: "Moss", phone: "312 555 0142" }) { status } }"#;

#[tokio::test]
async fn a_first_sign_in_makes_a_visitor_who_asks_to_join() {
    let church = Scene::with_clerk().await;
    let ruth = church.holder(church.first_sign_in(RUTH, "verified").await);
    let seen = ruth.query("{ me { role status email isEmailVerified } }").await;
    assert_eq!(
        seen,
        json!({ "role": "VISITOR", "status": "PENDING_APPROVAL", "email": RUTH, "isEmailVerified": true })
    );
    assert!(church.waiting().await.is_empty());

    ruth.send(&JOIN.replace("312 555 0142", ""), Value::Null).await.assert_invalid(&["phone"]);
    assert_eq!(ruth.query(JOIN).await["status"], "PENDING");
    church.assert_denied("CONFLICT", ruth.send(JOIN, Value::Null)).await;
    church.approve_all().await;
    assert_eq!(me(&ruth).await.value()["role"], "MEMBER");
    assert_eq!(church.holder(church.first_sign_in(RUTH, "verified").await).id, ruth.id);
}

#[tokio::test]
async fn first_sign_ins_that_race_make_one_person() {
    let church = Scene::with_clerk().await;
    for answer in join_all((0..4).map(|_| church.first_sign_in(RUTH, "verified"))).await {
        answer.value();
    }
    assert_eq!(church.count("members").await, 2);
}

#[tokio::test]
async fn an_id_token_is_exchanged_and_is_no_bearer() {
    let church = Scene::with(Services { identity: Some(Issuer::as_openid), ..Default::default() }).await;
    let token = church.issuer.token(&church.hub.clock, json!({ "email": RUTH, "email_verified": true, "sid": "s" }));
    let ruth = church.holder(church.exchange(json!({ "token": token })).await);
    assert_eq!(
        ruth.query("{ account { issuers hasPassword } }").await,
        json!({ "issuers": [church.issuer.url], "hasPassword": false })
    );
    me(&church.bearing(&token)).await.assert_code("UNAUTHENTICATED");
    church.assert_denied("UNAUTHENTICATED", church.exchange(json!({ "token": format!("{token}x") }))).await;
}

#[tokio::test]
async fn a_clerk_token_is_a_bearer_until_its_sign_in_is_ended() {
    let church = Scene::with_clerk().await;
    let on = |device| church.bearing(&church.token(RUTH, device));
    church.assert_denied("UNAUTHENTICATED", me(&on("phone"))).await;
    let ruth = church.holder(church.first_sign_in(RUTH, "verified").await);
    assert_eq!(me(&on("phone")).await.value().id(), ruth.id);

    let newest = on("laptop").query("{ signIns { nodes { id } } }").await.each("id");
    assert_eq!(newest.len(), 2);
    act_on(&ruth, &newest[0], "endSignIn(id: $id) { id }").await.value();
    me(&on("laptop")).await.assert_code("UNAUTHENTICATED");
    church.exchange(json!({ "token": church.token(RUTH, "laptop") })).await.assert_code("UNAUTHENTICATED");

    on("phone").query("mutation { signOut }").await;
    me(&on("phone")).await.assert_code("UNAUTHENTICATED");
    church.first_sign_in(RUTH, "verified").await.value();
    for _ in 0..2 {
        church.advance(SignedDuration::from_hours(20 * 24));
        me(&on("phone")).await.value();
    }
}

#[tokio::test]
async fn someone_shut_out_stays_out() {
    let church = Scene::with_clerk().await;
    let ruth = church.holder(church.first_sign_in(RUTH, "verified").await);
    church.deactivate(&ruth).await;
    church.exchange(json!({ "token": church.token(RUTH, "new") })).await.assert_code("FORBIDDEN");
    me(&church.bearing(&church.token(RUTH, "new"))).await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn an_outage_is_named_and_leaves_known_people_alone() {
    let church = Scene::with_clerk().await;
    let ruth = church.holder(church.first_sign_in(RUTH, "verified").await);
    church.issuer.records().down = true;
    church.advance(SignedDuration::from_mins(10));

    let newcomer = church.first_sign_in("new@example.org", "verified").await;
    assert!(newcomer.message().contains("clerk cannot be reached"), "{newcomer:?}");
    me(&ruth).await.value();
    me(&church.bearing(&church.token(RUTH, "phone"))).await.value();
    assert_eq!(church.count("members").await, 2);
}

#[tokio::test]
async fn a_matching_address_alone_opens_nobodys_record() {
    let church = Scene::with_clerk().await;
    church.assert_denied("CONFLICT", church.first_sign_in(ADMIN, "verified")).await;
    let known = church.person("Ruth Moss", |ruth| ruth.email = Some(RUTH.into())).await;
    assert_ne!(church.holder(church.first_sign_in(RUTH, "verified").await).id, known.id);

    let code = invitation_code(&church.admin, json!({ "memberId": church.admin.id })).await;
    church.issuer.add_user("ada", &[]);
    let linked = church.exchange(json!({ "token": church.token("ada", "phone"), "invitationCode": code })).await;
    assert_eq!(church.holder(linked).id, church.admin.id);
}

#[tokio::test]
async fn a_spouse_is_invited_by_clerk_and_linked_by_a_verified_address_only() {
    let church = Scene::with_clerk().await;
    let ruth = church.member("Ruth Moss").await;
    let issued = request_spouse(&ruth, "Sam@Example.org").await;
    assert_eq!((&issued["invitation"]["delivery"], &issued["link"]), (&json!("PROVIDER"), &Value::Null));
    church.run_jobs().await;
    assert_eq!(church.issuer.records().invitations[0]["email_address"], "sam@example.org");

    church.issuer.add_user("other", &[("sam@example.org", "unverified")]);
    let other = church.holder(church.exchange(json!({ "token": church.token("other", "phone") })).await);
    let sam = church.holder(church.first_sign_in("SAM@example.org", "verified").await);
    assert!(sam.id == issued["invitation"]["member"].id() && other.id != sam.id);

    assert_eq!(me(&sam).await.value()["family"], Value::Null);
    church.approve_all().await;
    assert_eq!(me(&sam).await.value()["family"].id(), ruth.family_id);
}

#[tokio::test]
async fn a_visitor_who_signed_in_before_being_invited_is_linked_at_the_next_sign_in() {
    let church = Scene::with_clerk().await;
    let visitor = church.holder(church.first_sign_in("sam@example.org", "verified").await);
    let issued = request_spouse(&church.member("Ruth Moss").await, "sam@example.org").await;
    for _ in 0..2 {
        let sam = church.holder(church.first_sign_in("sam@example.org", "verified").await);
        assert_eq!(sam.id, issued["invitation"]["member"].id());
    }
    me(&visitor).await.assert_code("UNAUTHENTICATED");
    assert_eq!(church.waiting().await.len(), 1);
}

#[tokio::test]
async fn a_visitor_who_has_asked_to_join_is_linked_by_the_code_alone() {
    let church = Scene::with_clerk().await;
    let applicant = church.holder(church.first_sign_in(RUTH, "verified").await);
    applicant.query(JOIN).await;
    let record = church.imported("Ruth Moss").await;
    let code = invitation_code(&church.admin, json!({ "memberId": record, "email": RUTH, "send": false })).await;
    assert_eq!(church.holder(church.first_sign_in(RUTH, "verified").await).id, applicant.id);

    for _ in 0..2 {
        let linked = church.exchange(json!({ "token": church.token(RUTH, "phone"), "invitationCode": code })).await;
        assert_eq!(church.holder(linked).id, record);
    }
    assert!(church.waiting().await.is_empty());
}

#[tokio::test]
async fn mail_carries_an_invitation_that_clerk_cannot() {
    let church = Scene::with(Services { mail: true, identity: Some(Issuer::as_clerk), ..Default::default() }).await;
    church.issuer.records().down = true;
    request_spouse(&church.member("Ruth Moss").await, "sam@example.org").await;
    assert_eq!(church.mailed("sam@example.org", "invitation").await.len(), 1);
}

#[tokio::test]
async fn an_invitation_that_nobody_can_carry_is_in_the_failed_list() {
    let church = Scene::with_clerk().await;
    church.issuer.records().registered = Some(RUTH);
    let id = invite(&church.admin, json!({ "email": RUTH })).await.value()["invitation"].id();
    church.run_jobs().await;
    let reasons = church.admin.query("{ failedJobs { nodes { reason } } }").await.each("reason");
    assert!(reasons.len() == 1 && reasons[0].contains(&id), "{reasons:?}");
}

#[tokio::test]
async fn an_invitation_waits_as_long_as_clerk_asks() {
    let church = Scene::with_clerk().await;
    church.issuer.records().retry_after = Some("3000");
    invite(&church.admin, json!({ "email": RUTH })).await.value();
    church.run_jobs().await;
    church.issuer.records().retry_after = None;
    for sent in [0, 1] {
        church.advance(SignedDuration::from_mins(30));
        church.run_jobs().await;
        assert_eq!(church.issuer.records().invitations.len(), sent);
    }
}

#[tokio::test]
async fn an_admin_gives_an_applicants_sign_in_to_the_record_that_they_have() {
    let church = Scene::with_clerk().await;
    let record = church.imported("Ruth Moss").await;
    let applicant = church.holder(church.first_sign_in(RUTH, "verified").await);
    applicant.query(JOIN).await;

    act_on(&church.admin, &record, &format!("linkApplicant(applicantId: {:?}, memberId: $id) {{ id }}", applicant.id))
        .await
        .value();
    assert!(church.waiting().await.is_empty());
    me(&applicant).await.assert_code("UNAUTHENTICATED");
    assert_eq!(church.holder(church.first_sign_in(RUTH, "verified").await).id, record);
}

#[tokio::test]
async fn erasure_reaches_the_applicant_who_was_linked_to_a_record() {
    let church = Scene::with_clerk().await;
    let record = church.imported("Ruth Moss").await;
    let applicant = church.holder(church.first_sign_in(RUTH, "verified").await);
    let link = format!("linkApplicant(applicantId: {:?}, memberId: $id) {{ id }}", applicant.id);
    act_on(&church.admin, &record, &link).await.value();
    act_on(&church.admin, &record, "eraseMember(id: $id) { id }").await.value();
    church.assert_not_stored(RUTH).await;
}
