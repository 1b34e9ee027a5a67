//! Cloudflare's two kinds of callback, each of which proves itself in its own way.

use aws_lc_rs::{constant_time::verify_slices_are_equal, hmac};
use reqwest::header::HeaderMap;
use serde_json::Value;

use super::Unverified;
use heritage_platform::{keys::Secret, time::Instant};

/// How far a signature's time may be from ours.
const DRIFT_SECONDS: u64 = 5 * 60;

#[derive(Debug)]
pub(super) struct WebhookSecrets {
    /// Sent as it is, with news of an input.
    pub live: Option<Secret>,
    /// Signs news of a recording.
    pub video: Option<Secret>,
}

impl WebhookSecrets {
    pub(super) fn read(&self, headers: &HeaderMap, body: &[u8], now: Instant) -> Result<Option<String>, Unverified> {
        let header = |name| headers.get(name).and_then(|value| value.to_str().ok());
        let live = self.live.as_ref().zip(header("cf-webhook-auth"));
        let video = self.video.as_ref().zip(header("webhook-signature"));
        let input_at = if live.is_some_and(|(secret, sent)| same(secret.expose(), sent)) {
            "/data/input_id"
        } else if video.is_some_and(|(secret, sent)| is_signed(secret, sent, body, now)) {
            "/liveInput"
        } else {
            return Err(Unverified);
        };
        // Cloudflare's test message names no input, and nor does news of the account's other videos.
        let news: Value = serde_json::from_slice(body).unwrap_or_default();
        Ok(news.pointer(input_at).and_then(Value::as_str).map(str::to_owned))
    }
}

/// The header is `time=SECONDS,sig1=HEX`.
fn is_signed(secret: &Secret, header: &str, body: &[u8], now: Instant) -> bool {
    let part = |name| header.split(',').find_map(|part| part.trim().strip_prefix(name));
    let (Some(time), Some(signature)) = (part("time="), part("sig1=")) else { return false };
    let key = hmac::Key::new(hmac::HMAC_SHA256, secret.expose().as_bytes());
    let expected = hmac::sign(&key, &[time.as_bytes(), b".", body].concat());
    let expected: String = expected.as_ref().iter().map(|byte| format!("{byte:02x}")).collect();
    time.parse().is_ok_and(|time| now.as_second().abs_diff(time) <= DRIFT_SECONDS) && same(&expected, signature)
}

fn same(ours: &str, theirs: &str) -> bool {
    verify_slices_are_equal(ours.as_bytes(), theirs.as_bytes()).is_ok()
}

#[cfg(test)]
mod tests {
    use jiff::SignedDuration;
    use reqwest::header::HeaderName;

    use super::*;

    const READY: &[u8] = br#"{"uid":"v1","liveInput":"in1"}"#;
    /// From `openssl dgst -sha256 -hmac video-secret`.
    const SIGNATURE: &str = "time=1800000000,sig1=5332fe3288ab60d8d34bbb5aaf9aea3b940b0388dec6cee9db979f44a0b4d5db";

    fn read(name: &'static str, value: &str, body: &[u8], late: i64) -> Result<Option<String>, Unverified> {
        let secrets =
            WebhookSecrets { live: Some(Secret::new("live-secret")), video: Some(Secret::new("video-secret")) };
        let headers = HeaderMap::from_iter([(HeaderName::from_static(name), value.parse().unwrap())]);
        let signed_at = Instant::from(jiff::Timestamp::from_second(1_800_000_000).unwrap());
        secrets.read(&headers, body, signed_at + SignedDuration::from_secs(late))
    }

    #[test]
    fn news_of_a_recording_must_be_signed_unaltered_and_recent() {
        assert_eq!(read("webhook-signature", SIGNATURE, READY, 60), Ok(Some("in1".to_owned())));
        assert_eq!(read("webhook-signature", SIGNATURE, br#"{"liveInput":"in2"}"#, 60), Err(Unverified));
        assert_eq!(read("webhook-signature", SIGNATURE, READY, 301), Err(Unverified));
        assert_eq!(read("webhook-signature", "time=,sig1=", READY, 0), Err(Unverified));
    }

    #[test]
    fn news_of_an_input_must_carry_its_own_secret() {
        let connected = br#"{"data":{"input_id":"in1","event_type":"live_input.connected"}}"#;
        assert_eq!(read("cf-webhook-auth", "live-secret", connected, 0), Ok(Some("in1".to_owned())));
        assert_eq!(read("cf-webhook-auth", "live-secret", br#"{"text":"Hello"}"#, 0), Ok(None));
        assert_eq!(read("cf-webhook-auth", "video-secret", connected, 0), Err(Unverified));
    }
}
