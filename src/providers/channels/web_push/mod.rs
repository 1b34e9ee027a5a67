//! Push to browsers: RFC 8030, encrypted as in RFC 8291 and signed as in RFC 8292.

mod vapid;

use std::{collections::HashMap, sync::Arc};

use async_trait::async_trait;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use jiff::SignedDuration;
use parking_lot::Mutex;
use reqwest::{Client, StatusCode, header};
use url::{Origin, Url};
use web_push_native::{Auth, p256::PublicKey};

use self::vapid::Vapid;
use super::{
    BrowserPusher, ChannelOptions, Outcome, Push, http,
    options::Faults,
    public_address::{self, PublicResolver, origin},
    push::TIME_TO_LIVE,
};
use crate::Setup;
use heritage_platform::{clock::Clock, time::Instant};

const SERVICE: &str = "the browser's push service";
/// How long a service that gave no answer is left alone, so that its time-outs do not hold up other browsers' pushes.
const REST: SignedDuration = SignedDuration::from_mins(1);

/// What a browser's `PushSubscription.toJSON()` gives.
#[derive(Clone, Debug, Default)]
pub struct BrowserSubscription {
    pub endpoint: String,
    pub p256dh: String,
    pub auth: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SubscriptionFault {
    pub field: &'static str,
    pub message: &'static str,
}

pub(super) struct WebPush {
    /// Connects to public addresses only.
    guarded: Client,
    trusted: Client,
    trusted_origins: Vec<Origin>,
    resting_until: Mutex<HashMap<Origin, Instant>>,
    vapid: Vapid,
    clock: Clock,
}

struct Target<'a> {
    client: &'a Client,
    endpoint: Url,
    key: PublicKey,
    auth: Auth,
}

impl WebPush {
    pub fn from_options(options: &ChannelOptions, setup: &Setup, faults: &mut Faults) -> Option<Self> {
        let unset = options.web_push_private_key.is_none() && options.web_push_trusted_origins.is_empty();
        if options.web_push_contact.is_none() && unset {
            return None;
        }
        let origins: Option<_> = options.web_push_trusted_origins.iter().map(|text| origin(text)).collect();
        let origins =
            faults.check("web-push-trusted-origins", origins.ok_or("must be origins, as https://push.example.org"));
        let vapid = Vapid::from_options(options, setup, faults)?;
        // A proxy would resolve the name itself, out of the guard's sight.
        let guarded =
            http::client(options.timeout()).no_proxy().https_only(true).dns_resolver(Arc::new(PublicResolver));
        let trusted = http::client(options.timeout()).no_proxy();
        Some(Self {
            guarded: faults.check("web-push-contact", guarded.build().map_err(http::unusable))?,
            trusted: faults.check("web-push-contact", trusted.build().map_err(http::unusable))?,
            trusted_origins: origins?,
            resting_until: Mutex::default(),
            vapid,
            clock: setup.clock.clone(),
        })
    }

    fn target(&self, subscription: &BrowserSubscription) -> Result<Target<'_>, SubscriptionFault> {
        let fault = |field, message| SubscriptionFault { field, message };
        let not_public = fault("endpoint", "must be a public https:// address");
        let endpoint = Url::parse(&subscription.endpoint).map_err(|_| not_public)?;
        let client = match self.trusted_origins.contains(&endpoint.origin()) {
            true => &self.trusted,
            false if public_address::may_be_public(&endpoint) => &self.guarded,
            false => return Err(not_public),
        };
        let key = decode(&subscription.p256dh).and_then(|bytes| PublicKey::from_sec1_bytes(&bytes).ok());
        let auth = decode(&subscription.auth).and_then(|bytes| <[u8; 16]>::try_from(bytes).ok());
        Ok(Target {
            client,
            endpoint,
            key: key.ok_or(fault("p256dh", "must be a P-256 public key in base64url"))?,
            auth: auth.ok_or(fault("auth", "must be 16 bytes in base64url"))?.into(),
        })
    }

    async fn post(&self, to: &BrowserSubscription, push: &Push) -> Result<http::Answer, Outcome> {
        let target =
            self.target(to).map_err(|fault| Outcome::refused(format!("its {} {}", fault.field, fault.message)))?;
        let origin = target.endpoint.origin();
        if self.resting_until.lock().get(&origin).is_some_and(|until| *until > self.clock.now()) {
            return Err(Outcome::Retry {
                reason: format!("{SERVICE} is not answering"),
                after: Some(REST.unsigned_abs()),
            });
        }
        let plain = serde_json::to_vec(push).ok();
        let body = plain.and_then(|plain| web_push_native::encrypt(plain, &target.key, &target.auth).ok());
        let authorization = self.vapid.authorization(&target.endpoint, self.clock.now());
        let (body, authorization) =
            body.zip(authorization).ok_or_else(|| Outcome::refused("it could not be encrypted and signed"))?;
        let request = target
            .client
            .post(target.endpoint)
            .header(header::AUTHORIZATION, authorization)
            .header(header::CONTENT_ENCODING, "aes128gcm")
            .header(header::CONTENT_TYPE, "application/octet-stream")
            .header("TTL", TIME_TO_LIVE.as_secs())
            .header("Urgency", if push.urgent { "high" } else { "normal" });
        let answer = http::exchange(SERVICE, request.body(body), &self.clock).await;
        if let Err(Outcome::Retry { .. } | Outcome::Unknown { .. }) = answer {
            let mut resting = self.resting_until.lock();
            let now = self.clock.now();
            resting.retain(|_, until| *until > now);
            resting.insert(origin, now + REST);
        }
        answer
    }
}

#[async_trait]
impl BrowserPusher for WebPush {
    fn public_key(&self) -> &str {
        self.vapid.public_key()
    }

    fn check(&self, subscription: &BrowserSubscription) -> Result<(), SubscriptionFault> {
        self.target(subscription).map(drop)
    }

    async fn send(&self, to: &BrowserSubscription, push: &Push) -> Outcome {
        let answer = match self.post(to, push).await {
            Ok(answer) => answer,
            Err(outcome) => return outcome,
        };
        match answer.status {
            status if status.is_success() => Outcome::SENT,
            StatusCode::NOT_FOUND | StatusCode::GONE => Outcome::dead("the browser's subscription has ended"),
            _ if answer.is_transient() => answer.busy(SERVICE),
            status => Outcome::refused(format!("{SERVICE} refused it (HTTP {})", status.as_u16())),
        }
    }
}

/// Browsers give base64url, but client code often passes keys through `btoa`.
fn decode(key: &str) -> Option<Vec<u8>> {
    URL_SAFE_NO_PAD.decode(key.trim_end_matches('=').replace('+', "-").replace('/', "_")).ok()
}
