use std::time::Duration;

use aws_lc_rs::signature::{ECDSA_P256_SHA256_FIXED, UnparsedPublicKey};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use heritage::{
    platform::clock::Clock,
    providers::channels::{BrowserSubscription, ChannelOptions, Channels, Outcome, Push},
};
use serde_json::{Value, json};

use super::{channels, impatient, push, setup};
use crate::messaging::stand_ins::{Browser, HttpStandIn, Reply};

async fn subscribed() -> (ChannelOptions, HttpStandIn, Browser) {
    let mut options = ChannelOptions::default();
    let service = HttpStandIn::push_service(&mut options).await;
    let browser = Browser::subscribed_at(format!("{}/send/abc", service.url));
    (options, service, browser)
}

#[tokio::test]
async fn a_push_is_encrypted_for_the_browser_and_signed_for_its_service() {
    let (options, service, browser) = subscribed().await;
    let pusher = channels(&options).browser_push.unwrap();
    assert_eq!(pusher.send(&browser.subscription, &push()).await, Outcome::Sent { reference: None });

    let request = &service.requests()[0];
    let expected =
        json!({ "title": "Harvest \"supper\"", "body": "Bring a <dish>", "data": { "sourceId": "7" }, "urgent": true });
    assert_eq!(browser.read(request), expected);
    assert_eq!(["ttl", "urgency", "content-encoding"].map(|name| request.header(name)), ["86400", "high", "aes128gcm"]);

    let decode = |text: &str| URL_SAFE_NO_PAD.decode(text).unwrap();
    let (token, key) = request.header("authorization").strip_prefix("vapid t=").unwrap().split_once(", k=").unwrap();
    assert_eq!(key, channels(&options).browser_push.unwrap().public_key(), "the key must outlast a restart");
    let (signed, signature) = token.rsplit_once('.').unwrap();
    UnparsedPublicKey::new(&ECDSA_P256_SHA256_FIXED, decode(key))
        .verify(signed.as_bytes(), &decode(signature))
        .unwrap();
    let claims: Value = serde_json::from_slice(&decode(signed.split_once('.').unwrap().1)).unwrap();
    assert_eq!((&claims["aud"], &claims["sub"]), (&json!(service.url), &json!("mailto:office@example.org")));
    assert!((1..86400).contains(&(claims["exp"].as_i64().unwrap() - Clock::default().now().as_second())));
}

#[tokio::test]
async fn the_longest_text_still_fits() {
    let (options, _service, browser) = subscribed().await;
    let text = "\u{1}".repeat(5000);
    let push = Push::new(&text, &text, json!({ "ids": "x".repeat(200) }), false);
    let outcome = channels(&options).browser_push.unwrap().send(&browser.subscription, &push).await;
    assert_eq!(outcome, Outcome::Sent { reference: None });
}

#[tokio::test]
async fn answers_are_told_apart_and_a_redirect_is_not_followed() {
    let (options, service, browser) = subscribed().await;
    let pusher = channels(&options).browser_push.unwrap();
    let ended = Outcome::dead("the browser's subscription has ended");
    let refused = |status| Outcome::refused(format!("the browser's push service refused it (HTTP {status})"));
    let busy = "the browser's push service is busy or down (HTTP 429)".into();
    for (reply, outcome) in [
        (Reply::Json(404, json!({})), ended.clone()),
        (Reply::Json(410, json!({})), ended),
        (Reply::Json(403, json!({})), refused(403)),
        (
            Reply::Header(429, "retry-after", "9".into()),
            Outcome::Retry { reason: busy, after: Some(Duration::from_secs(9)) },
        ),
        (Reply::Header(307, "location", format!("{}/elsewhere", service.url)), refused(307)),
    ] {
        service.answer(reply);
        assert_eq!(pusher.send(&browser.subscription, &push()).await, outcome);
    }
    assert_eq!(service.requests().len(), 5);
}

#[tokio::test]
async fn a_service_that_hangs_is_left_alone_for_a_minute_and_others_are_not() {
    let (mut options, hanging, browser) = subscribed().await;
    let (_, sound, other_browser) = subscribed().await;
    options.web_push_trusted_origins.push(sound.url.clone());
    let setup = setup();
    let pusher = Channels::new(&impatient(options), &setup).unwrap().browser_push.unwrap();
    hanging.answer(Reply::Silence);

    assert!(matches!(pusher.send(&browser.subscription, &push()).await, Outcome::Unknown { .. }));
    assert!(matches!(pusher.send(&browser.subscription, &push()).await, Outcome::Retry { .. }));
    pusher.send(&other_browser.subscription, &push()).await;
    assert_eq!((hanging.requests().len(), sound.requests().len()), (1, 1));
    setup.clock.advance(jiff::SignedDuration::from_mins(1));
    pusher.send(&browser.subscription, &push()).await;
    assert_eq!(hanging.requests().len(), 2);
}

#[tokio::test]
async fn an_endpoint_on_this_machine_is_never_connected_to_by_name_or_by_number() {
    let (options, _service, _) = subscribed().await;
    let pusher = channels(&options).browser_push.unwrap();
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let port = listener.local_addr().unwrap().port();
    for (origin, reason) in [
        ("https://localhost", "its endpoint is not at a public address"),
        ("https://127.0.0.1", "its endpoint must be a public https:// address"),
        ("http://127.0.0.1", "its endpoint must be a public https:// address"),
    ] {
        let browser = Browser::subscribed_at(format!("{origin}:{port}/send"));
        assert_eq!(pusher.send(&browser.subscription, &push()).await, Outcome::refused(reason));
    }
    assert_eq!(listener.accept().unwrap_err().kind(), std::io::ErrorKind::WouldBlock);
}

#[tokio::test]
async fn a_subscription_with_a_bad_key_names_it() {
    let (options, _service, Browser { subscription, .. }) = subscribed().await;
    let pusher = channels(&options).browser_push.unwrap();
    let fault = |subscription| pusher.check(&subscription).err().map(|fault| fault.field);
    assert_eq!(fault(BrowserSubscription { p256dh: "AAAA".into(), ..subscription.clone() }), Some("p256dh"));
    assert_eq!(fault(BrowserSubscription { auth: "AAAA".into(), ..subscription.clone() }), Some("auth"));
    assert_eq!(fault(subscription), None);
}

#[tokio::test]
async fn one_token_serves_a_push_service_for_hours() {
    let (options, service, browser) = subscribed().await;
    let setup = setup();
    let pusher = Channels::new(&options, &setup).unwrap().browser_push.unwrap();
    for hours in [0, 2, 9] {
        setup.clock.advance(jiff::SignedDuration::from_hours(hours));
        pusher.send(&browser.subscription, &push()).await;
    }
    let tokens: Vec<_> = service.requests().iter().map(|request| request.header("authorization").to_owned()).collect();
    assert_eq!((tokens[0] == tokens[1], tokens[1] == tokens[2]), (true, false));
}
