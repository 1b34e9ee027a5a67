use jiff::SignedDuration;

use crate::support::*;

const ME: &str = "{ me { id } }";

async fn refresh(church: &TestChurch, session: &Value) -> Answer {
    let refresh = "mutation($token: String!) { refreshSession(refreshToken: $token) { accessToken refreshToken } }";
    church.signed_out().send(refresh, json!({ "token": session["refreshToken"] })).await
}

async fn signed_in() -> (TestChurch, Value) {
    let church = TestChurch::new().await;
    let session = church.sign_in_with("admin@example.org", PASSWORD).await.value();
    (church, session)
}

async fn me(church: &TestChurch, session: &Value) -> Answer {
    church.bearing(&session["accessToken"].text()).send(ME, Value::Null).await
}

#[tokio::test]
async fn an_access_token_lasts_15_minutes_and_a_refresh_token_30_days() {
    let (church, session) = signed_in().await;
    church.advance(SignedDuration::from_mins(10));
    me(&church, &session).await.value();
    church.advance(SignedDuration::from_mins(5));
    me(&church, &session).await.assert_code("UNAUTHENTICATED");

    church.advance(SignedDuration::from_hours(29 * 24));
    let renewed = refresh(&church, &session).await.value();
    me(&church, &renewed).await.value();
    church.advance(SignedDuration::from_hours(30 * 24));
    refresh(&church, &renewed).await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn an_old_refresh_token_ends_its_whole_sign_in_and_no_other() {
    let (church, first) = signed_in().await;
    let second = refresh(&church, &first).await.value();

    refresh(&church, &first).await.assert_code("UNAUTHENTICATED");
    refresh(&church, &second).await.assert_code("UNAUTHENTICATED");
    me(&church, &second).await.assert_code("UNAUTHENTICATED");
    church.admin.query(ME).await;
}

#[tokio::test]
async fn of_two_racing_refreshes_one_wins() {
    let (church, session) = signed_in().await;
    let (a, b) = tokio::join!(refresh(&church, &session), refresh(&church, &session));
    let mut codes = [a.code(), b.code()];
    codes.sort_unstable();
    assert_eq!(codes, [None, Some("UNAUTHENTICATED")]);
}

#[tokio::test]
async fn signing_out_ends_both_tokens() {
    let (church, session) = signed_in().await;
    church.bearing(&session["accessToken"].text()).query("mutation { signOut }").await;
    me(&church, &session).await.assert_code("UNAUTHENTICATED");
    refresh(&church, &session).await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn no_secret_is_stored_as_it_is() {
    let (church, session) = signed_in().await;
    let stored = format!("{:?}", church.rows().await);
    for secret in [PASSWORD.to_owned(), session["refreshToken"].text(), session["accessToken"].text()] {
        assert!(!stored.contains(&secret));
    }
}

#[tokio::test]
async fn a_wrong_password_and_an_unknown_address_look_alike() {
    let church = TestChurch::new().await;
    let wrong = church.sign_in_with("admin@example.org", "not the password").await;
    wrong.assert_code("UNAUTHENTICATED");
    assert_eq!(church.sign_in_with("nobody@example.org", "not the password").await, wrong);
}

#[tokio::test]
async fn another_servers_token_is_refused() {
    let (ours, _) = signed_in().await;
    let (_theirs, session) = signed_in().await;
    me(&ours, &session).await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn signing_in_does_not_sign_in_the_rest_of_the_request() {
    let church = TestChurch::new().await;
    let both = format!(
        r#"mutation {{
            signIn(input: {{ email: "admin@example.org", password: "{PASSWORD}" }}) {{ member {{ email }} }}
            createCampus(input: {{ name: "North" }}) {{ id }}
        }}"#
    );
    church.signed_out().send(&both, Value::Null).await.assert_code("UNAUTHENTICATED");
    assert_eq!(church.admin.query("{ campuses { totalCount } }").await["totalCount"], 0);
}

#[tokio::test]
async fn requests_that_arrive_together_are_each_answered_as_their_own_caller() {
    let church = TestChurch::new().await;
    let mut people = Vec::new();
    for number in 0..9 {
        people.push(church.member(&format!("Sam Number{number}")).await);
    }
    church.suspend(&people[4]).await;
    let asking = people.iter().map(|person| person.send("{ me { id } }", json!({})));
    for (number, answer) in futures_util::future::join_all(asking).await.into_iter().enumerate() {
        match number {
            4 => answer.assert_code("UNAUTHENTICATED"),
            _ => assert_eq!(answer.value().id(), people[number].id),
        }
    }
}
