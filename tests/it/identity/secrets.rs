use super::{issuer::SECRET_KEY, scene::*};

#[tokio::test(flavor = "multi_thread")]
async fn no_secret_reaches_the_log_at_any_level() {
    let church = Scene::with_clerk().await;
    let issuer = church.issuer.url.as_str();
    let api = format!("{}/v1", church.issuer.url);
    let clerk = ["--clerk-issuer", issuer, "--clerk-api-url", &api, "--clerk-secret-key", SECRET_KEY];
    let server = Install(church.database.clone()).serve(&[clerk.as_slice(), &["--log-level", "trace"]].concat());
    let http = reqwest::Client::builder().no_proxy().build().unwrap();

    let sign_in = format!(r#"mutation {{ signIn(input: {{ email: "{ADMIN}", password: "{PASSWORD}" }}) {SESSION} }}"#);
    let session = server.send("", &sign_in, Value::Null).await.value();
    let access = session["accessToken"].text();
    let refresh = session["refreshToken"].text();
    let ask = async |query: &str| server.send(&access, query, Value::Null).await;
    let factor = ask("mutation { setUpMfa { secret } }").await.value()["secret"].text();
    let code = ask("mutation { createInvitation(input: {}) { code } }").await.value()["code"].text();
    ask(&format!("{{ invitationPreview(code: {code:?}) {{ church }} }}")).await.value();
    ask(&format!("mutation {{ changePassword(currentPassword: {PASSWORD:?}, newPassword: [{NEW_PASSWORD:?}]) }}"))
        .await;
    ask(&format!("mutation {{ refreshSession(refreshToken: {refresh:?}) {{ expiresAt }} }}")).await.value();

    let token = church.token("unknown to the Backend API", "phone");
    let exchange = format!("mutation {{ signInWithProvider(input: {{ token: {token:?} }}) {{ expiresAt }} }}");
    ask(&exchange).await.assert_code("UNAUTHENTICATED");
    church.issuer.records().down = true;
    ask(&exchange).await.assert_code("SERVER_ERROR");

    let in_link = "sample-token-in-a-link";
    for path in [
        format!("api/v1/calendar/feed/{in_link}/events.ics"),
        format!("api/v1/files/sample?signature={in_link}"),
        format!("graphql?query={{invitationPreview(code:%22{code}%22){{church}}}}"),
    ] {
        http.get(format!("{}/{path}", server.url)).send().await.unwrap();
    }

    let log = server.log();
    assert!(log.matches("answered").count() >= 11 && log.contains("Backend API failed"), "{log}");
    for secret in [PASSWORD, NEW_PASSWORD, SECRET_KEY, in_link, &access, &refresh, &factor, &code, &token] {
        assert!(!log.contains(secret), "{secret} is in the log");
    }
}
