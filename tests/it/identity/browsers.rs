use axum::http::{HeaderValue, Method, StatusCode};
use heritage::{
    cli::settings::Settings,
    http::{self, browser::AccessOptions},
    platform::checks::Checks,
};

use super::{issuer::SITE, scene::*};

#[tokio::test]
async fn only_listed_sites_may_read_answers() {
    let access = AccessOptions { cors_origins: vec![HeaderValue::from_static(SITE)], ..Default::default() };
    let church = Scene::with(Services { access, ..Default::default() }).await;
    for (origin, allowed) in [(SITE, SITE), ("https://app.example.org.example.net", ""), ("null", "")] {
        let page = church.admin.with_header("origin", origin);
        let asking = page.with_header("access-control-request-method", "POST");
        let preflight = asking
            .with_header("access-control-request-headers", "authorization")
            .http(Method::OPTIONS, "/graphql", "")
            .await;
        assert_eq!((preflight.status, preflight.header("access-control-allow-origin")), (StatusCode::OK, allowed));
        assert_eq!(preflight.header("access-control-allow-headers"), "authorization");

        let reply = page.post_graphql(json!({ "query": "{ me { id } }" })).await;
        assert_eq!(reply.header("access-control-allow-origin"), allowed);
        assert!(reply.header("vary").contains("origin"));
    }
}

#[tokio::test]
async fn every_answer_has_the_security_headers() {
    let church = Scene::plain().await;
    for path in ["/graphql?query=%7Bme%7Bid%7D%7D", "/healthz", "/account", "/account.js", "/nowhere"] {
        let reply = church.signed_out().with_header("origin", SITE).get(path).await;
        let told = ["x-content-type-options", "referrer-policy", "x-frame-options", "access-control-allow-origin"];
        assert_eq!(told.map(|name| reply.header(name)), ["nosniff", "no-referrer", "DENY", ""], "{path}");
        assert!(reply.header("content-security-policy").starts_with("default-src 'none'"), "{path}");
    }
}

#[tokio::test]
async fn browsers_are_held_to_https_only_where_the_public_url_is() {
    let plain = TestServer::new().await;
    let storage = plain.database.storage();
    let public_url = "https://hub.test".parse().unwrap();
    let settings = Settings { storage, providers: Default::default(), public_url, demo: false };
    let hub = settings.open(Checks::default()).await.unwrap();
    let secure = TestServer { router: http::router(hub.clone(), &AccessOptions::default()), hub, ..plain.clone() };
    for (server, expected) in [(plain, ""), (secure, "max-age=31536000")] {
        assert_eq!(server.signed_out().get("/healthz").await.header("strict-transport-security"), expected);
    }
}

#[tokio::test]
async fn a_bad_origin_or_proxy_stops_the_start() {
    let install = Install::new().await;
    for (flag, value) in
        [("--cors-origins", "*"), ("--cors-origins", "https://example.org/app"), ("--trusted-proxies", "all")]
    {
        let refused = install.run(&["serve", "--listen", "127.0.0.1:0", flag, value], "");
        assert!(!refused.status.success() && String::from_utf8_lossy(&refused.stderr).contains(flag));
    }
}
