//! How Twilio, Expo and a browser's push service behave.

use std::collections::BTreeMap;

use aws_lc_rs::hmac;
use base64::{
    Engine,
    engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD},
};
use heritage::{
    platform::keys::{Secret, random_bytes},
    providers::channels::{BrowserSubscription, ChannelOptions},
};
use serde_json::{Value, json};
use web_push_native::p256::{SecretKey, elliptic_curve::sec1::ToEncodedPoint};

use super::http::{HttpStandIn, Reply, Request};

const TWILIO_ACCOUNT: &str = "AC00000000000000000000000000000000";
const TWILIO_TOKEN: &str = "sample-token";

impl HttpStandIn {
    pub async fn twilio(options: &mut ChannelOptions) -> Self {
        let server = Self::start(twilio).await;
        options.twilio_url = Some(server.url.clone());
        options.twilio_account_sid = Some(TWILIO_ACCOUNT.into());
        options.twilio_auth_token = Some(Secret::new(TWILIO_TOKEN));
        options.twilio_from = Some("+12025550100".into());
        server
    }

    /// A token with `gone` in it fails in its ticket, one with `lapsed` in its receipt, and `foreign` is another app's.
    pub async fn expo(options: &mut ChannelOptions) -> Self {
        let server = Self::start(expo).await;
        options.expo_push = true;
        options.expo_url = Some(server.url.clone());
        server
    }

    pub async fn push_service(options: &mut ChannelOptions) -> Self {
        let server =
            Self::start(|request| Reply::Json(if request.body.len() > 4096 { 413 } else { 201 }, json!({}))).await;
        options.web_push_contact = Some("mailto:office@example.org".into());
        options.web_push_trusted_origins = vec![server.url.clone()];
        server
    }
}

/// The form and signature that Twilio would post to `url`.
pub fn signed_by_twilio(url: &str, fields: &[(&str, &str)]) -> (String, String) {
    let sorted: BTreeMap<_, _> = fields.iter().copied().collect();
    let signed = sorted.iter().fold(url.to_owned(), |signed, (name, value)| signed + name + value);
    let tag =
        hmac::sign(&hmac::Key::new(hmac::HMAC_SHA1_FOR_LEGACY_USE_ONLY, TWILIO_TOKEN.as_bytes()), signed.as_bytes());
    (url::form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish(), STANDARD.encode(tag))
}

fn twilio(request: &Request) -> Reply {
    let credentials = format!("Basic {}", STANDARD.encode(format!("{TWILIO_ACCOUNT}:{TWILIO_TOKEN}")));
    if request.path != format!("/2010-04-01/Accounts/{TWILIO_ACCOUNT}/Messages.json") {
        Reply::Json(404, json!({ "code": 20404 }))
    } else if request.header("authorization") != credentials {
        Reply::Json(401, json!({ "code": 20003 }))
    } else if request.body.is_empty() {
        Reply::Json(200, json!({ "messages": [] }))
    } else if request.field("Body").unwrap().encode_utf16().count() > 1600 {
        Reply::Json(400, json!({ "code": 21617 }))
    } else {
        Reply::Json(201, json!({ "sid": "SM1", "status": "queued", "error_code": null }))
    }
}

fn expo(request: &Request) -> Reply {
    let body = request.json();
    let unregistered = || json!({ "status": "error", "message": "…", "details": { "error": "DeviceNotRegistered" } });
    let refuse = |code: &str| Reply::Json(400, json!({ "errors": [{ "code": code }] }));
    if request.path == "/--/api/v2/push/getReceipts" {
        let ids = body["ids"].as_array().unwrap().iter().map(|id| id.as_str().unwrap());
        let receipt = |id: &str| if id.contains("lapsed") { unregistered() } else { json!({ "status": "ok" }) };
        let known: Value = ids.filter(|id| id.starts_with("ticket-")).map(|id| (id, receipt(id))).collect();
        return Reply::Json(200, json!({ "data": known }));
    }
    assert_eq!(request.path, "/--/api/v2/push/send");
    let tokens: Vec<_> = body.as_array().unwrap().iter().map(|push| push["to"].as_str().unwrap()).collect();
    let foreign = tokens.iter().filter(|token| token.contains("foreign")).count();
    if tokens.len() > 100 {
        return refuse("PUSH_TOO_MANY_NOTIFICATIONS");
    }
    if foreign != 0 && foreign != tokens.len() {
        return refuse("PUSH_TOO_MANY_EXPERIENCE_IDS");
    }
    let ticket = |token: &&str| match token.contains("gone") {
        true => unregistered(),
        false => json!({ "status": "ok", "id": format!("ticket-{token}") }),
    };
    Reply::Json(200, json!({ "data": tokens.iter().map(ticket).collect::<Value>() }))
}

/// The receiving end of a Web Push subscription.
pub struct Browser {
    pub subscription: BrowserSubscription,
    key: SecretKey,
    auth: [u8; 16],
}

impl Browser {
    pub fn subscribed_at(endpoint: String) -> Self {
        let key = SecretKey::from_slice(&random_bytes::<31>()).unwrap();
        let auth = random_bytes();
        let p256dh = URL_SAFE_NO_PAD.encode(key.public_key().to_encoded_point(false).as_bytes());
        Self { subscription: BrowserSubscription { endpoint, p256dh, auth: URL_SAFE_NO_PAD.encode(auth) }, key, auth }
    }

    pub fn read(&self, request: &Request) -> Value {
        let plain = web_push_native::decrypt(request.body.to_vec(), &self.key, &self.auth.into()).unwrap();
        serde_json::from_slice(&plain).unwrap()
    }
}
