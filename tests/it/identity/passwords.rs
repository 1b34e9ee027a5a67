use super::scene::*;

const TOM: &str = "tom@example.org";

async fn change(client: &Client, current: &str, new: &str) -> Answer {
    let change =
        "mutation($current: String!, $new: String!) { changePassword(currentPassword: $current, newPassword: $new) }";
    client.send(change, json!({ "current": current, "new": new })).await
}

async fn request_reset(church: &Scene, email: &str) -> Answer {
    church
        .signed_out()
        .send("mutation($email: String!) { requestPasswordReset(email: $email) }", json!({ "email": email }))
        .await
}

async fn reset(church: &Scene, token: &str, new: &str) -> Answer {
    let reset = "mutation($token: String!, $new: String!) { resetPassword(token: $token, newPassword: $new) }";
    church.signed_out().send(reset, json!({ "token": token, "new": new })).await
}

async fn verify(church: &Scene, token: &str) -> Answer {
    church
        .signed_out()
        .send("mutation($token: String!) { verifyEmail(token: $token) }", json!({ "token": token }))
        .await
}

#[tokio::test]
async fn changing_a_password_ends_the_other_sign_ins() {
    let church = Scene::with_mail().await;
    let here = church.holder(church.sign_in(ADMIN, PASSWORD).await);
    change(&here, "not the password", NEW_PASSWORD).await.assert_invalid(&["currentPassword"]);
    change(&here, PASSWORD, "password1234").await.assert_invalid(&["newPassword"]);
    change(&here, PASSWORD, NEW_PASSWORD).await.value();

    me(&church.admin).await.assert_code("UNAUTHENTICATED");
    me(&here).await.value();
    church.sign_in(ADMIN, PASSWORD).await.assert_code("UNAUTHENTICATED");
    church.sign_in(ADMIN, NEW_PASSWORD).await.value();
    church.run_jobs().await;
    assert!(church.smtp.received_by(ADMIN)[0].text().contains("Your password was changed"));
}

#[tokio::test]
async fn guesses_at_the_present_password_count_even_under_an_idempotency_key() {
    let church = Scene::plain().await;
    for n in 0..5 {
        let admin = church.admin.with_header("idempotency-key", &n.to_string());
        change(&admin, "not the password", NEW_PASSWORD).await.assert_invalid(&["currentPassword"]);
    }
    change(&church.admin, PASSWORD, NEW_PASSWORD).await.assert_code("RATE_LIMITED");
}

#[tokio::test]
async fn a_reset_link_works_once_and_lifts_a_wait() {
    let church = Scene::with_mail().await;
    for _ in 0..5 {
        church.sign_in(ADMIN, "not the password").await;
    }
    request_reset(&church, "Admin@Example.org").await.value();
    request_reset(&church, ADMIN).await.value();
    let tokens = church.mailed(ADMIN, "reset").await;
    church.assert_not_stored(&tokens[0]).await;
    verify(&church, &tokens[0]).await.assert_invalid(&["token"]);
    reset(&church, &tokens[0], "short").await.assert_invalid(&["newPassword"]);

    reset(&church, &tokens[0], NEW_PASSWORD).await.value();
    me(&church.admin).await.assert_code("UNAUTHENTICATED");
    church.sign_in(ADMIN, NEW_PASSWORD).await.value();
    for token in &tokens {
        church.assert_denied("VALIDATION_ERROR", reset(&church, token, PASSWORD)).await;
    }
}

#[tokio::test]
async fn a_reset_link_lasts_an_hour_and_cannot_flood_a_mailbox() {
    let church = Scene::with_mail().await;
    for _ in 0..10 {
        request_reset(&church, ADMIN).await.value();
    }
    let tokens = church.mailed(ADMIN, "reset").await;
    assert_eq!(tokens.len(), 3);
    church.advance(SignedDuration::from_hours(1));
    reset(&church, &tokens[0], NEW_PASSWORD).await.assert_invalid(&["token"]);
}

#[tokio::test]
async fn an_unknown_address_gets_the_same_answers_for_the_same_work() {
    let church = Scene::with_mail().await;
    let mut stories = Vec::new();
    for address in [ADMIN, "nobody@example.org"] {
        let before = church.hub.database.statements();
        let mut answers = vec![request_reset(&church, address).await];
        for _ in 0..6 {
            let mut answer = church.sign_in(address, "not the password").await;
            // The seconds to wait depend on the moment.
            answer.0 = json!([answer.code(), answer.message().split('.').next()]);
            answers.push(answer);
        }
        stories.push((answers, church.hub.database.statements() - before));
    }
    assert_eq!(stories[0], stories[1]);
    assert!(church.mailed("nobody@example.org", "reset").await.is_empty());
}

#[tokio::test]
async fn with_no_mail_a_reset_says_so_to_everyone() {
    let church = Scene::plain().await;
    church.assert_denied("UNPROCESSABLE", request_reset(&church, ADMIN)).await;
    assert_eq!(request_reset(&church, ADMIN).await, request_reset(&church, TOM).await);
}

#[tokio::test]
async fn where_there_is_mail_an_address_is_verified_before_sign_in() {
    let church = Scene::with_mail().await;
    church.sign_up(TOM, None).await.value();
    let early = church.sign_in(TOM, PASSWORD).await;
    let wrong = church.sign_in(ADMIN, NEW_PASSWORD).await;
    assert_eq!((early.code(), early.message()), (Some("UNAUTHENTICATED"), wrong.message()));
    let tokens = church.mailed(TOM, "verify").await;
    reset(&church, &tokens[0], NEW_PASSWORD).await.assert_invalid(&["token"]);

    verify(&church, &tokens[0]).await.value();
    church.sign_in(TOM, PASSWORD).await.value();
    verify(&church, &tokens[0]).await.assert_invalid(&["token"]);
}

#[tokio::test]
async fn signing_up_with_a_known_address_tells_only_its_owner() {
    let church = Scene::with_mail().await;
    assert_eq!(church.sign_up(ADMIN, None).await, church.sign_up(TOM, None).await);
    assert_eq!((church.mailed(ADMIN, "reset").await.len(), church.count("members").await), (1, 2));
}

#[tokio::test]
async fn a_sign_in_address_moves_once_the_new_one_is_verified() {
    let church = Scene::with_mail().await;
    let change =
        "mutation($password: String!, $email: String!) { changeSignInEmail(password: $password, newEmail: $email) }";
    church.admin.send(change, json!({ "password": "wrong", "email": TOM })).await.assert_invalid(&["password"]);
    church.admin.ask(change, json!({ "password": PASSWORD, "email": TOM })).await;
    church.sign_in(TOM, PASSWORD).await.assert_code("UNAUTHENTICATED");

    verify(&church, &church.mailed(TOM, "verify").await[0]).await.value();
    church.sign_in(ADMIN, PASSWORD).await.assert_code("UNAUTHENTICATED");
    assert_eq!(church.admin.query("{ me { email signInName } }").await, json!({ "email": ADMIN, "signInName": TOM }));
}
