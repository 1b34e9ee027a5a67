use super::*;
use crate::identity::{
    issuer::Issuer,
    scene::{ADMIN, Scene, Services, invitation_code},
};

async fn with_openid() -> Scene {
    Scene::with(Services { identity: Some(Issuer::as_openid), ..Default::default() }).await
}

#[tokio::test]
async fn an_id_token_from_before_sign_ins_were_ended_starts_no_new_one() {
    let church = with_openid().await;
    let token = |name: &str| json!({ "token": church.issuer.token(&church.hub.clock, json!({ "jti": name })) });
    let unused = token("unused");
    church.advance(SignedDuration::from_secs(2));
    let used = token("used");
    let ruth = church.holder(church.exchange(used.clone()).await);
    perform(&church.admin, format!(r#"endMemberSignIns(id: "{}")"#, ruth.id)).await;

    for old in [used, unused] {
        church.assert_denied("UNAUTHENTICATED", church.exchange(old)).await;
    }
    assert_eq!(church.holder(church.exchange(token("fresh")).await).id, ruth.id);
}

#[tokio::test]
async fn an_id_token_must_hold_the_nonce_that_the_app_gives() {
    const SHA_256_OF_ABC: &str = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    let church = with_openid().await;
    for (claim, is_good) in [(Some("abc"), true), (Some(SHA_256_OF_ABC), true), (Some("abd"), false), (None, false)] {
        let token = church.issuer.token(&church.hub.clock, json!({ "nonce": claim }));
        assert_eq!(church.exchange(json!({ "token": token, "nonce": "abc" })).await.has_data(), is_good, "{claim:?}");
    }
}

#[tokio::test]
async fn a_taken_address_gets_the_same_answer_and_its_owner_is_told() {
    let church = Scene::plain().await;
    let code = invitation_code(&church.admin, json!({ "memberId": church.imported("Ruth Moss").await })).await;

    assert_eq!(church.accept(&code, Some(ADMIN)).await.value(), true);
    church.accept(&code, Some("ruth@example.org")).await.assert_invalid(&["code"]);
    assert_eq!(church.sign_up(ADMIN, None).await.value(), true);
    assert_eq!(church.inbox_of(&church.admin).await, ["Your address was used to sign up"; 2]);
    assert_eq!(church.holder(church.sign_in(ADMIN, PASSWORD).await).id, church.admin.id);
}
