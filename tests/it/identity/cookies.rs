use axum::http::{HeaderValue, Method};
use heritage::http::browser::AccessOptions;
use jiff::SignedDuration;

use crate::support::*;

const APP: &str = "https://app.hub.test";
const LATER: SignedDuration = SignedDuration::from_mins(10);

async fn call(page: &Client, path: &str, cookie: &str) -> Reply {
    let page = page.with_header("cookie", &format!("theme=dark; {cookie}"));
    page.post(&format!("/api/v1/session{path}"), "application/json", "{}").await
}

async fn refresh(church: &TestChurch, cookie: &str) -> Reply {
    call(&church.signed_out(), "/refresh", cookie).await
}

fn cookie_of(reply: &Reply) -> String {
    assert_eq!(reply.status, 200, "{reply:?}");
    reply.header("set-cookie").split(';').next().unwrap().to_owned()
}

/// The refresh token that the page was given, and the answer to trading it in.
async fn sign_in(church: &TestChurch) -> (Value, Reply) {
    let token = church.sign_in_with("admin@example.org", PASSWORD).await.value()["refreshToken"].take();
    let body = json!({ "refreshToken": token }).to_string();
    (token, church.signed_out().post("/api/v1/session", "application/json", body).await)
}

async fn works(church: &TestChurch, reply: &Reply) -> bool {
    church.bearing(&reply.json()["accessToken"].text()).send("{ me { id } }", Value::Null).await.has_data()
}

#[tokio::test]
async fn the_cookie_is_hidden_from_scripts_and_authorizes_no_query() {
    let church = TestChurch::new().await;
    let (_, started) = sign_in(&church).await;
    let cookie = cookie_of(&started);
    assert!(started.header("set-cookie").ends_with("HttpOnly; SameSite=Strict"));
    assert!(works(&church, &started).await);
    let secret = cookie.split_once('=').unwrap().1;
    assert!(!started.text().contains(secret) && !format!("{:?}", church.rows().await).contains(secret));
    let page = church.signed_out().with_header("cookie", &cookie);
    page.send("{ me { id } }", Value::Null).await.assert_code("UNAUTHENTICATED");
}

#[tokio::test]
async fn many_tabs_refresh_at_once_and_all_get_one_cookie() {
    let church = TestChurch::new().await;
    let first = cookie_of(&sign_in(&church).await.1);
    church.advance(LATER);
    let tabs = futures_util::future::join_all((0..8).map(|_| refresh(&church, &first))).await;
    let second = cookie_of(&tabs[0]);
    assert_ne!(second, first);
    for tab in &tabs {
        assert!(cookie_of(tab) == second && works(&church, tab).await);
    }
    assert_eq!(cookie_of(&refresh(&church, &second).await), second);
    assert_eq!(cookie_of(&refresh(&church, &first).await), second);
}

#[tokio::test]
async fn a_lost_answer_costs_nothing_unless_it_turns_up_elsewhere() {
    let church = TestChurch::new().await;
    let first = cookie_of(&sign_in(&church).await.1);
    church.advance(LATER);
    let lost = cookie_of(&refresh(&church, &first).await);
    church.advance(LATER);
    let again = refresh(&church, &first).await;
    assert!(cookie_of(&again) != lost && works(&church, &again).await);

    assert_eq!(refresh(&church, &lost).await.status, 401);
    assert!(!works(&church, &again).await);
}

#[tokio::test]
async fn a_replayed_old_cookie_ends_the_sign_in() {
    let church = TestChurch::new().await;
    let mut cookies = vec![cookie_of(&sign_in(&church).await.1)];
    for index in 0..2 {
        church.advance(LATER);
        cookies.push(cookie_of(&refresh(&church, &cookies[index]).await));
    }
    assert_eq!(refresh(&church, &cookies[0]).await.status, 401);
    assert_eq!(refresh(&church, &cookies[2]).await.status, 401);
    assert!(church.rows().await["audit_entries"].iter().any(|row| row.contains("refresh_token_reused")));
}

#[tokio::test]
async fn the_token_that_the_page_saw_is_worthless_afterwards_even_as_a_cookie() {
    let church = TestChurch::new().await;
    let (seen, started) = sign_in(&church).await;
    church.advance(LATER);
    assert_eq!(refresh(&church, &format!("heritage_session={}", seen.text())).await.status, 401);
    assert!(!works(&church, &started).await);
}

#[tokio::test]
async fn ending_the_session_removes_the_cookie_and_the_sign_in() {
    let church = TestChurch::new().await;
    let (_, started) = sign_in(&church).await;
    let cookie = cookie_of(&started);
    for _ in 0..2 {
        let ended = call(&church.signed_out(), "/end", &cookie).await;
        assert!(ended.status == 204 && ended.header("set-cookie").contains("Max-Age=0"));
    }
    assert!(refresh(&church, &cookie).await.status == 401 && !works(&church, &started).await);
}

#[tokio::test]
async fn only_the_servers_own_pages_and_listed_ones_may_use_the_cookie() {
    let access = AccessOptions { cors_origins: vec![HeaderValue::from_static(APP)], ..Default::default() };
    let church = TestServer::with(Default::default(), access).await.church("grace").await;
    let cookie = cookie_of(&sign_in(&church).await.1);
    let page = |origin| church.signed_out().with_header("origin", origin);

    let before = church.rows().await;
    for origin in ["https://blog.hub.test", "null"] {
        let refused = call(&page(origin), "/end", &cookie).await;
        assert_eq!((refused.status.as_u16(), refused.header("access-control-allow-origin")), (403, ""));
    }
    let form = church.signed_out().with_header("cookie", &cookie);
    assert_eq!(form.post("/api/v1/session/end", "text/plain", "").await.status, 400);
    assert!(form.http(Method::GET, "/api/v1/session/end", "").await.status.is_client_error());
    assert_eq!(church.rows().await, before);

    assert_eq!(call(&page("http://hub.test"), "/refresh", &cookie).await.status, 200);
    let listed = call(&page(APP), "/refresh", &cookie).await;
    let told = ["access-control-allow-origin", "access-control-allow-credentials"].map(|name| listed.header(name));
    assert_eq!((listed.status.as_u16(), told), (200, [APP, "true"]));
}

#[tokio::test]
async fn a_page_may_ask_whether_anyone_is_signed_in_without_being_refused() {
    let church = TestChurch::new().await;
    let page = church.signed_out();
    let cookie = cookie_of(&sign_in(&church).await.1);
    assert!(works(&church, &call(&page, "/refresh?optional=true", &cookie).await).await);

    call(&page, "/end", &cookie).await;
    for cookie in ["", &cookie] {
        let reply = call(&page, "/refresh?optional=true", cookie).await;
        assert_eq!((reply.status.as_u16(), reply.body.len()), (204, 0));
        assert_eq!(refresh(&church, cookie).await.status, 401);
    }
}
