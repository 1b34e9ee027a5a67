use futures_util::future::join_all;
use heritage::domain::kernel::scope::{Grant, Role};
use totp_rs::Totp;

use super::scene::*;

const DIRECTORY: &str = "{ members { totalCount } }";

/// An authenticator app, with the recovery codes on paper beside it.
struct Phone {
    app: Totp,
    recovery_codes: Vec<String>,
}

impl Phone {
    async fn enrol(church: &Scene, client: &Client) -> Self {
        let setup = client.query("mutation { setUpMfa { secret uri } }").await;
        let mut phone = Self { app: Totp::from_url(setup["uri"].text()).unwrap(), recovery_codes: Vec::new() };
        with_code(client, "confirmMfa", "no digits").await.assert_invalid(&["code"]);
        let codes = with_code(client, "confirmMfa", &phone.next_code(church)).await.value();
        phone.recovery_codes = serde_json::from_value(codes).unwrap();
        church.assert_not_stored(&setup["secret"].text()).await;
        church.assert_not_stored(&phone.recovery_codes[0]).await;
        phone
    }

    fn next_code(&self, church: &Scene) -> String {
        church.advance(SignedDuration::from_secs(30));
        self.app.generate(church.hub.clock.now().as_second().unsigned_abs()).to_string()
    }
}

async fn with_code(client: &Client, operation: &str, code: &str) -> Answer {
    client.send(&format!("mutation($code: String!) {{ {operation}(code: $code) }}"), json!({ "code": code })).await
}

async fn admin_signs_in(church: &Scene, code: &str) -> Answer {
    sign_in(&church.signed_out(), json!({ "email": ADMIN, "password": PASSWORD, "mfaCode": code })).await
}

#[tokio::test]
async fn once_confirmed_a_code_is_asked_for_and_works_once() {
    let church = Scene::plain().await;
    church.admin.query("mutation { setUpMfa { qrCode } }").await;
    let earlier = church.holder(church.sign_in(ADMIN, PASSWORD).await);
    let phone = Phone::enrol(&church, &church.admin).await;
    me(&earlier).await.assert_code("UNAUTHENTICATED");
    church.assert_denied("MFA_REQUIRED", church.sign_in(ADMIN, PASSWORD)).await;
    church.assert_denied("CONFLICT", church.admin.send("mutation { setUpMfa { secret } }", Value::Null)).await;

    for code in [phone.next_code(&church), phone.recovery_codes[0].to_uppercase()] {
        let answers = join_all((0..3).map(|_| admin_signs_in(&church, &code))).await;
        assert_eq!(answers.iter().filter(|answer| answer.has_data()).count(), 1);
    }
    assert_eq!(church.admin.query("{ account { recoveryCodesLeft } }").await["recoveryCodesLeft"], 9);
}

#[tokio::test]
async fn knowing_the_password_does_not_buy_endless_guesses_at_the_code() {
    let church = Scene::plain().await;
    let phone = Phone::enrol(&church, &church.admin).await;
    for _ in 0..5 {
        admin_signs_in(&church, "not a code").await.assert_code("MFA_REQUIRED");
    }
    admin_signs_in(&church, &phone.recovery_codes[0]).await.assert_code("RATE_LIMITED");
    with_code(&church.admin, "disableMfa", &phone.recovery_codes[0]).await.assert_code("RATE_LIMITED");
    admin_signs_in(&church, &phone.next_code(&church)).await.value();
}

#[tokio::test]
async fn renewing_codes_and_switching_off_each_take_a_code() {
    let church = Scene::plain().await;
    let phone = Phone::enrol(&church, &church.admin).await;
    let renewed = with_code(&church.admin, "renewRecoveryCodes", &phone.next_code(&church)).await.value();
    for stale in ["", &phone.recovery_codes[0]] {
        with_code(&church.admin, "disableMfa", stale).await.assert_code("MFA_REQUIRED");
    }
    with_code(&church.admin, "disableMfa", &renewed[0].text()).await.value();
    church.sign_in(ADMIN, PASSWORD).await.value();
    let history = church.history_of(&church.admin.id).await;
    for action in ["second_factor_enabled", "recovery_codes_renewed", "recovery_code_used", "second_factor_disabled"] {
        assert!(history.contains(&format!("member.{action}")), "{action}");
    }
}

#[tokio::test]
async fn a_church_can_require_it_of_leaders_and_staff() {
    let church = Scene::plain().await;
    let leader = church.with_role(Role::GroupLeader).await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    let member = church.member("Max Member").await;
    church.admin.query("mutation { setMfaRequirement(required: true) { requiresMfa } }").await;

    for person in [&church.admin, &leader, &pastor] {
        church.assert_denied("MFA_REQUIRED", person.send(DIRECTORY, Value::Null)).await;
        let lookup = person.send("query($id: ID!) { member(id: $id) { id } }", json!({ "id": member.id })).await;
        assert!(!lookup.has_data());
    }
    member.query(DIRECTORY).await;
    Phone::enrol(&church, &church.admin).await;
    church.set_role(&member, Role::MinistryLeader).await;
    member.send(DIRECTORY, Value::Null).await.assert_code("MFA_REQUIRED");
}

#[tokio::test]
async fn it_holds_for_a_providers_token_too() {
    let church = Scene::with_clerk().await;
    let user = "ruth@example.org";
    let ruth = church.holder(church.first_sign_in(user, "verified").await);
    let phone = Phone::enrol(&church, &ruth).await;
    let token = church.token(user, "laptop");

    church.assert_denied("MFA_REQUIRED", me(&church.bearing(&token))).await;
    church.assert_denied("MFA_REQUIRED", church.exchange(json!({ "token": token }))).await;
    church.exchange(json!({ "token": token, "mfaCode": phone.next_code(&church) })).await.value();
    me(&church.bearing(&token)).await.value();
}

#[tokio::test]
async fn a_new_password_leaves_it_on_and_another_admin_can_take_it_off() {
    let church = Scene::plain().await;
    let other = church.with_role(Role::Admin).await;
    Phone::enrol(&church, &church.admin).await;
    let reset = "resetMemberMfa(id: $id) { id }";
    church.assert_denied("UNPROCESSABLE", act_on(&church.admin, &church.admin.id, reset)).await;

    church.accept(&invitation_code(&other, json!({ "memberId": church.admin.id })).await, Some(ADMIN)).await.value();
    church.sign_in(ADMIN, NEW_PASSWORD).await.assert_code("MFA_REQUIRED");
    act_on(&other, &church.admin.id, reset).await.value();
    church.sign_in(ADMIN, NEW_PASSWORD).await.value();
}

#[tokio::test]
async fn the_operator_rescues_a_locked_out_admin() {
    let church = Scene::plain().await;
    Phone::enrol(&church, &church.admin).await;
    for _ in 0..5 {
        church.sign_in(ADMIN, "not the password").await;
    }
    let install = Install(church.database.clone());
    let rescue = |email| {
        install.run(&["admin", "reset-password", "--email", email, "--password-stdin", "--remove-mfa"], NEW_PASSWORD)
    };
    assert!(String::from_utf8_lossy(&rescue("nobody@example.org").stderr).contains("--email"));
    assert!(rescue(ADMIN).status.success());

    me(&church.admin).await.assert_code("UNAUTHENTICATED");
    church.sign_in(ADMIN, NEW_PASSWORD).await.value();
}
