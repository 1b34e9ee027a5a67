use futures_util::future::join_all;
use heritage::{
    domain::kernel::limits::{LimitOptions, guesses::Target},
    http::browser::AccessOptions,
};

use super::scene::*;

fn wrong_password(email: &str) -> String {
    format!(r#"signIn(input: {{ email: "{email}", password: "not the password" }}) {{ accessToken }}"#)
}

async fn limited_to(limit: u32) -> Scene {
    let limits = LimitOptions { member_rate_limit: limit, address_rate_limit: limit };
    let trusted_proxies = vec!["127.0.0.2/32".parse().unwrap()];
    Scene::with(Services {
        access: AccessOptions { limits, trusted_proxies, ..Default::default() },
        ..Default::default()
    })
    .await
}

#[tokio::test]
async fn the_wait_grows_and_holds_on_another_server() {
    let church = Scene::plain().await;
    let guess = json!({ "query": format!("mutation {{ {} }}", wrong_password(ADMIN)) });
    let wait = async || church.signed_out().post_graphql(guess.clone()).await.header("retry-after").parse::<i64>().ok();
    for _ in 0..5 {
        assert_eq!(wait().await, None);
    }
    assert!(wait().await.is_some_and(|seconds| seconds <= 30));
    church.advance(SignedDuration::from_secs(30));
    assert_eq!(wait().await, None);
    assert!(wait().await.is_some_and(|seconds| seconds > 30));

    let other = TestServer::on(church.database.clone(), Default::default(), Default::default()).await;
    sign_in(&other.signed_out(), json!({ "email": ADMIN, "password": PASSWORD })).await.assert_code("RATE_LIMITED");
    me(&church.admin).await.value();
    church.advance(SignedDuration::from_secs(60));
    church.sign_in(ADMIN, PASSWORD).await.value();
    assert_eq!([wait().await, wait().await], [None, None]);
}

#[tokio::test]
async fn guesses_side_by_side_get_no_more_tries() {
    let church = Scene::plain().await;
    let answers = join_all((0..20).map(|_| church.sign_in(ADMIN, "not the password"))).await;
    let told = |code| answers.iter().filter(|answer| answer.code() == Some(code)).count();
    assert_eq!((told("UNAUTHENTICATED"), told("RATE_LIMITED")), (5, 15));
}

#[tokio::test]
async fn right_passwords_side_by_side_all_get_in() {
    let church = Scene::plain().await;
    for answer in join_all((0..12).map(|_| church.sign_in(ADMIN, PASSWORD))).await {
        answer.value();
    }
}

#[tokio::test]
async fn aliases_get_no_more_tries() {
    let church = Scene::plain().await;
    let guesses: String = (0..8).map(|n| format!("a{n}: {} ", wrong_password(ADMIN))).collect();
    for _ in 0..5 {
        assert!(!church.signed_out().send(&format!("mutation {{ {guesses} }}"), Value::Null).await.has_data());
    }
    church.sign_in(ADMIN, PASSWORD).await.assert_code("RATE_LIMITED");
    let failures = church.history_of(&church.admin.id).await.into_iter().filter(|action| action.ends_with("failed"));
    assert_eq!(failures.count(), 5);
}

#[tokio::test]
async fn an_address_that_keeps_failing_waits_whatever_account_it_tries() {
    let church = Scene::plain().await;
    let address = church.signed_out().peer.ip();
    let tx = church.scope.begin().await.unwrap();
    // Each of these is remembered for ten seconds, so the wait comes however slowly they run.
    let mut failures = 0;
    while let Ok(turn) = Target::Network(address).take_turn(&tx).await {
        turn.count(&tx).await.unwrap();
        failures += 1;
    }
    tx.commit().await.unwrap();
    assert!(failures >= 1000);
    church.advance(SignedDuration::from_mins(-1));

    church.sign_in(ADMIN, PASSWORD).await.assert_code("RATE_LIMITED");
    let mut elsewhere = church.signed_out();
    elsewhere.peer.set_ip([127, 0, 0, 3].into());
    sign_in(&elsewhere, json!({ "email": ADMIN, "password": PASSWORD })).await.value();
}

#[tokio::test]
async fn forgiven_failures_leave_the_table() {
    let church = Scene::plain().await;
    church.sign_in("first@example.org", "wrong").await;
    church.sign_in("nul\0@example.org", "wrong").await;
    church.advance(SignedDuration::from_hours(2));
    church.sign_in("third@example.org", "wrong").await;
    assert_eq!(church.count("failure_tallies").await, 2, "one name and one network");
    church.assert_not_stored("third@example.org").await;
}

#[tokio::test]
async fn each_member_has_an_allowance_that_the_headers_tell() {
    let church = limited_to(2).await;
    let ask = async |client: &Client| client.post_graphql(json!({ "query": "{ me { id } }" })).await;
    let first = ask(&church.admin).await;
    assert_eq!((first.header("x-ratelimit-limit"), first.header("x-ratelimit-remaining")), ("2", "1"));
    assert!(first.header("x-ratelimit-reset").parse::<i64>().unwrap() > church.hub.clock.now().as_second());
    ask(&church.admin).await;

    let refused = ask(&church.admin).await;
    Answer(refused.json()).assert_code("RATE_LIMITED");
    me(&church.member("Max Other").await).await.value();
    church.advance(SignedDuration::from_secs(refused.header("retry-after").parse().unwrap()));
    me(&church.admin).await.value();
}

#[tokio::test]
async fn each_signed_out_alias_counts_and_only_a_trusted_proxy_names_the_address() {
    let church = limited_to(2).await;
    let from = |peer: u8, forwarded| {
        let mut client = church.signed_out().with_header("x-forwarded-for", forwarded);
        client.peer.set_ip([127, 0, 0, peer].into());
        client
    };
    let is_refused = async |client: Client| {
        let twice = "{ a: signInProviders { name } b: signInProviders { name } }";
        client.send(twice, Value::Null).await.code() == Some("RATE_LIMITED")
    };
    assert!(!is_refused(from(1, "192.0.2.1")).await);
    assert!(is_refused(from(1, "192.0.2.2")).await);
    assert!(!is_refused(from(2, "192.0.2.1")).await);
    assert!(is_refused(from(2, "192.0.2.9, 192.0.2.1:4711")).await);
    assert!(!is_refused(from(2, "192.0.2.2, 127.0.0.2")).await);
}

#[tokio::test]
async fn by_default_a_congregation_fits_behind_one_address() {
    let church = Scene::plain().await;
    let reply = church.signed_out().post_graphql(json!({ "query": "{ signInProviders { name } }" })).await;
    assert!(reply.header("x-ratelimit-remaining").parse::<u32>().unwrap() >= 3 * 500);
}
