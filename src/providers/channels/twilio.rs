//! SMS through Twilio's Messages API, which has no idempotency key: an unanswered request may have been sent.

use std::{num::NonZeroU32, time::Duration};

use async_trait::async_trait;
use aws_lc_rs::hmac;
use base64::{Engine, engine::general_purpose::STANDARD};
use reqwest::StatusCode;
use serde::Deserialize;
use url::Url;

use super::{
    ChannelOptions, Outcome, Pace, Probe, Texter, http,
    options::{Faults, api_url, is_this_machine},
};
use crate::Setup;
use heritage_platform::{clock::Clock, keys::Secret};

const SERVICE: &str = "the SMS service";

/// The longest `ValidityPeriod` that Twilio takes.
const MAX_VALIDITY_SECONDS: u64 = 36_000;
/// Twilio advises against a shorter one.
const MIN_VALIDITY_SECONDS: u64 = 6;

/// The most UTF-16 code units that one text may hold.
pub const TEXT_LIMIT: usize = 1600;

/// What a signed callback says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SmsEvent {
    /// The text is on its way. Reports repeat, and arrive in any order.
    Accepted,
    Delivered,
    Undelivered(Outcome),
    /// The owner of `phone` texted STOP.
    OptedOut {
        phone: String,
    },
    /// The owner of `phone` texted START.
    OptedIn {
        phone: String,
    },
    /// Any other text. Messages are one-way, so nobody reads it.
    Other,
}

pub(super) struct Twilio {
    client: reqwest::Client,
    messages_url: Url,
    account: String,
    token: Secret,
    sender: String,
    pace: Pace,
    needs_consent: bool,
    clock: Clock,
}

#[derive(Default, Deserialize)]
struct Reply {
    sid: Option<String>,
    code: Option<u32>,
}

impl Twilio {
    pub fn from_options(options: &ChannelOptions, setup: &Setup, faults: &mut Faults) -> Option<Self> {
        let ChannelOptions { twilio_account_sid: account, twilio_auth_token: token, twilio_from: sender, .. } = options;
        if account.is_none() && token.is_none() && sender.is_none() {
            return None;
        }
        let account = account.clone().filter(|sid| is_sid(sid, "AC"));
        let account = faults.check("twilio-account-sid", account.ok_or("must be AC and 32 hexadecimal digits"));
        let token = token.clone().filter(|token| !token.expose().is_empty());
        let token = faults.check("twilio-auth-token", token.ok_or("is needed to send SMS"));
        let sender = sender.clone().filter(|sender| !sender.trim().is_empty());
        let sender = faults.check("twilio-from", sender.ok_or("is needed to send SMS"));
        let path = format!("2010-04-01/Accounts/{}/Messages.json", account.as_deref().unwrap_or_default());
        let base = options.twilio_url.as_deref().unwrap_or("https://api.twilio.com");
        let messages_url = faults.check("twilio-url", api_url(base, &path))?;
        let client = faults.check("twilio-url", http::client(options.timeout()).build().map_err(http::unusable))?;
        let per_minute =
            options.sms_segments_per_second.and_then(|rate| NonZeroU32::new(rate.get().saturating_mul(60)));
        Some(Self {
            client,
            messages_url,
            account: account?,
            token: token?,
            sender: sender?,
            pace: Pace { at_once: None, per_minute },
            needs_consent: options.sms_needs_consent,
            clock: setup.clock.clone(),
        })
    }

    fn is_signed(&self, url: &str, form: &[(String, String)], signature: &str) -> bool {
        let mut fields: Vec<_> = form.iter().collect();
        fields.sort();
        let signed = fields.iter().fold(url.to_owned(), |signed, (name, value)| signed + name + value);
        let key = hmac::Key::new(hmac::HMAC_SHA1_FOR_LEGACY_USE_ONLY, self.token.expose().as_bytes());
        STANDARD.decode(signature).is_ok_and(|tag| hmac::verify(&key, signed.as_bytes(), &tag).is_ok())
    }
}

#[async_trait]
impl Texter for Twilio {
    async fn send(&self, to: &str, body: &str, report_to: Option<&Url>) -> Outcome {
        self.send_within(to, body, report_to, Duration::MAX).await
    }

    async fn send_within(&self, to: &str, body: &str, report_to: Option<&Url>, lifetime: Duration) -> Outcome {
        let validity = lifetime.as_secs().clamp(MIN_VALIDITY_SECONDS, MAX_VALIDITY_SECONDS).to_string();
        let sender_field = if is_sid(&self.sender, "MG") { "MessagingServiceSid" } else { "From" };
        let mut form = vec![
            ("To", to),
            (sender_field, self.sender.as_str()),
            ("Body", body),
            ("ValidityPeriod", validity.as_str()),
        ];
        // Twilio refuses the whole text if it could never reach the callback.
        let report_to = report_to.filter(|url| !is_this_machine(url) || is_this_machine(&self.messages_url));
        form.extend(report_to.map(|url| ("StatusCallback", url.as_str())));
        let request = self.client.post(self.messages_url.clone()).basic_auth(&self.account, Some(self.token.expose()));
        let answer = match http::exchange(SERVICE, request.form(&form), &self.clock).await {
            Ok(answer) => answer,
            Err(outcome) => return outcome,
        };
        let reply: Reply = answer.json().unwrap_or_default();
        match answer.status {
            status if status.is_success() => Outcome::Sent { reference: reply.sid },
            StatusCode::TOO_MANY_REQUESTS => answer.busy(SERVICE),
            status if status.is_server_error() => {
                Outcome::unknown(format!("{SERVICE} failed while taking the text (HTTP {})", status.as_u16()))
            }
            status => refusal(reply.code.unwrap_or(status.as_u16().into())),
        }
    }

    fn pace(&self) -> Pace {
        self.pace
    }

    fn needs_consent(&self) -> bool {
        self.needs_consent
    }

    fn read_callback(&self, url: &str, form: &[(String, String)], signature: &str) -> Option<SmsEvent> {
        self.is_signed(url, form, signature).then(|| event(form))
    }
}

#[async_trait]
impl Probe for Twilio {
    async fn probe(&self) -> Result<&'static str, Outcome> {
        let request = self.client.get(self.messages_url.clone()).basic_auth(&self.account, Some(self.token.expose()));
        let answer = http::exchange(SERVICE, request.query(&[("PageSize", 1)]), &self.clock).await?;
        match answer.status {
            status if status.is_success() => Ok("the SMS service accepted the credentials"),
            _ if answer.is_transient() => Err(answer.busy(SERVICE)),
            status => Err(Outcome::refused(format!("{SERVICE} refused the credentials (HTTP {})", status.as_u16()))),
        }
    }
}

fn event(form: &[(String, String)]) -> SmsEvent {
    let field = |wanted: &str| form.iter().find(|(name, _)| name == wanted).map(|(_, value)| value.as_str());
    match field("MessageStatus") {
        Some("accepted" | "queued" | "sending" | "sent") => return SmsEvent::Accepted,
        Some("delivered" | "read") => return SmsEvent::Delivered,
        Some("undelivered" | "failed" | "canceled") => {
            let code = field("ErrorCode").and_then(|code| code.parse().ok());
            return SmsEvent::Undelivered(
                code.map_or_else(|| Outcome::refused("the carrier did not deliver it"), refusal),
            );
        }
        _ => {}
    }
    // `OptOutType` comes only from a messaging service with advanced opt-out; otherwise the word is in the text.
    let word = field("OptOutType").or(field("Body")).unwrap_or_default().trim().to_uppercase();
    match (word.as_str(), field("From").map(str::to_owned)) {
        ("STOP" | "STOPALL" | "UNSUBSCRIBE" | "CANCEL" | "END" | "QUIT" | "REVOKE" | "OPTOUT", Some(phone)) => {
            SmsEvent::OptedOut { phone }
        }
        ("START" | "UNSTOP" | "YES", Some(phone)) => SmsEvent::OptedIn { phone },
        _ => SmsEvent::Other,
    }
}

fn refusal(code: u32) -> Outcome {
    let reason = match code {
        21610 => return Outcome::dead("the number has opted out of texts (error 21610)"),
        401 | 20003 => "the SMS service refused this server's credentials",
        21211 => "the number is not valid",
        21614 | 21635 | 30006 => "the number cannot receive texts",
        21408 => "texts to that country are switched off in the SMS account",
        30003 | 30005 => "the phone could not be reached",
        30001 | 30036 => "the text waited too long in the SMS service's queue",
        30007 => "the carrier filtered the text as spam",
        30034 => "the sending number is not registered for business texts",
        _ => "the SMS service refused the text",
    };
    Outcome::refused(format!("{reason} (error {code})"))
}

fn is_sid(text: &str, prefix: &str) -> bool {
    text.strip_prefix(prefix).is_some_and(|digits| digits.len() == 32 && digits.bytes().all(|b| b.is_ascii_hexdigit()))
}
