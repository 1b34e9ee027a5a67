//! The key that tells push services who is sending.

use std::collections::HashMap;

use aws_lc_rs::signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use jiff::SignedDuration;
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use parking_lot::Mutex;
use serde_json::json;
use url::Url;
use web_push_native::p256::{SecretKey, elliptic_curve::sec1::ToEncodedPoint};

use crate::{
    Setup,
    channels::{ChannelOptions, options::Faults},
};
use heritage_platform::time::Instant;

/// Half of the 24 hours allowed, which leaves room for a clock that is wrong.
const TOKEN_LIFETIME: SignedDuration = SignedDuration::from_hours(12);
/// Apple asks that a token be renewed no more than once an hour.
const TOKEN_REUSED_FOR: SignedDuration = SignedDuration::from_hours(6);

pub(super) struct Vapid {
    private_key: EncodingKey,
    public_key: String,
    contact: String,
    /// The latest header for each push service, and when it was signed.
    headers: Mutex<HashMap<String, (String, Instant)>>,
}

impl Vapid {
    pub fn from_options(options: &ChannelOptions, setup: &Setup, faults: &mut Faults) -> Option<Self> {
        let is_contact = |text: &String| Url::parse(text).is_ok_and(|url| matches!(url.scheme(), "mailto" | "https"));
        let contact = options.web_push_contact.clone().filter(is_contact);
        let contact = faults
            .check("web-push-contact", contact.ok_or("must be as mailto:office@example.org, or an https: address"));
        let secret = match &options.web_push_private_key {
            Some(key) => super::decode(key.expose()),
            None => Some(setup.keys.derive("web-push-vapid").to_vec()),
        };
        let pair =
            secret.and_then(|secret| key_pair(&secret)).ok_or("must be a P-256 private key: 32 bytes in base64url");
        let (private_key, public_key) = faults.check("web-push-private-key", pair)?;
        Some(Self { private_key, public_key, contact: contact?, headers: Mutex::default() })
    }

    pub fn public_key(&self) -> &str {
        &self.public_key
    }

    /// The `Authorization` header for a request to `endpoint`.
    pub fn authorization(&self, endpoint: &Url, now: Instant) -> Option<String> {
        let service = endpoint.origin().ascii_serialization();
        let is_fresh = |signed_at: Instant| now.duration_since(*signed_at).abs() < TOKEN_REUSED_FOR;
        let mut headers = self.headers.lock();
        if let Some((header, _)) = headers.get(&service).filter(|(_, signed_at)| is_fresh(*signed_at)) {
            return Some(header.clone());
        }
        let header = self.sign(&service, now)?;
        headers.retain(|_, (_, signed_at)| is_fresh(*signed_at));
        headers.insert(service, (header.clone(), now));
        Some(header)
    }

    fn sign(&self, service: &str, now: Instant) -> Option<String> {
        let claims = json!({ "aud": service, "exp": (now + TOKEN_LIFETIME).as_second(), "sub": self.contact });
        let token = jsonwebtoken::encode(&Header::new(Algorithm::ES256), &claims, &self.private_key).ok()?;
        Some(format!("vapid t={token}, k={}", self.public_key))
    }
}

fn key_pair(secret: &[u8]) -> Option<(EncodingKey, String)> {
    let point = SecretKey::from_slice(secret).ok().filter(|_| secret.len() == 32)?.public_key().to_encoded_point(false);
    let pair =
        EcdsaKeyPair::from_private_key_and_public_key(&ECDSA_P256_SHA256_FIXED_SIGNING, secret, point.as_bytes());
    let document = pair.ok()?.to_pkcs8v1().ok()?;
    Some((EncodingKey::from_ec_der(document.as_ref()), URL_SAFE_NO_PAD.encode(point.as_bytes())))
}
