//! Push to the mobile app through Expo: a ticket for each message now, and a receipt for each ticket later.

use std::{collections::HashMap, num::NonZeroU32};

use async_trait::async_trait;
use governor::{DefaultDirectRateLimiter, Quota, RateLimiter};
use serde::Deserialize;
use serde_json::{Value, json};
use url::Url;

use super::{
    AppPusher, ChannelOptions, Outcome, Probe, Push,
    http::{self, Answer},
    options::{Faults, api_url},
    push::TIME_TO_LIVE,
};
use crate::Setup;
use heritage_platform::{clock::Clock, keys::Secret};

const SERVICE: &str = "the app push service";
const PUSHES_PER_REQUEST: usize = 100;
const RECEIPTS_PER_REQUEST: usize = 1000;
/// Full requests, which makes Expo's 600 pushes a second.
const REQUESTS_PER_SECOND: NonZeroU32 = NonZeroU32::new(6).unwrap();

/// Whether `token` has the form of a device token that the app can register.
pub fn is_app_token(token: &str) -> bool {
    ["ExponentPushToken[", "ExpoPushToken["]
        .iter()
        .find_map(|prefix| token.strip_prefix(prefix)?.strip_suffix(']'))
        .is_some_and(|id| (1..=200).contains(&id.len()) && id.bytes().all(|b| b.is_ascii_graphic()))
}

pub(super) struct Expo {
    client: reqwest::Client,
    send_url: Url,
    receipts_url: Url,
    token: Option<Secret>,
    pace: DefaultDirectRateLimiter,
    clock: Clock,
}

#[derive(Deserialize)]
struct Data<T> {
    data: T,
}

/// A ticket or a receipt.
#[derive(Deserialize)]
struct Report {
    status: String,
    id: Option<String>,
    #[serde(default)]
    details: Value,
}

impl Expo {
    pub fn from_options(options: &ChannelOptions, setup: &Setup, faults: &mut Faults) -> Option<Self> {
        if !options.expo_push && options.expo_access_token.is_none() {
            return None;
        }
        let base = options.expo_url.as_deref().unwrap_or("https://exp.host");
        Some(Self {
            send_url: faults.check("expo-url", api_url(base, "--/api/v2/push/send"))?,
            receipts_url: faults.check("expo-url", api_url(base, "--/api/v2/push/getReceipts"))?,
            client: faults.check("expo-push", http::client(options.timeout()).build().map_err(http::unusable))?,
            token: options.expo_access_token.clone(),
            pace: RateLimiter::direct(Quota::per_second(REQUESTS_PER_SECOND)),
            clock: setup.clock.clone(),
        })
    }

    async fn post(&self, url: &Url, body: &Value) -> Result<Answer, Outcome> {
        self.pace.until_ready().await;
        let mut request = self.client.post(url.clone()).json(body);
        if let Some(token) = &self.token {
            request = request.bearer_auth(token.expose());
        }
        http::exchange(SERVICE, request, &self.clock).await
    }
}

#[async_trait]
impl AppPusher for Expo {
    async fn send(&self, pushes: &[(&str, &Push)]) -> Vec<Outcome> {
        let mut outcomes = Vec::with_capacity(pushes.len());
        let mut waiting: Vec<_> = pushes.chunks(PUSHES_PER_REQUEST).rev().collect();
        while let Some(batch) = waiting.pop() {
            match self.post(&self.send_url, &batch.iter().map(|(to, push)| message(to, push)).collect()).await {
                // One token of another app fails the whole request, and must not cost the rest their message.
                Ok(answer)
                    if batch.len() > 1 && error_code(&answer).as_deref() == Some("PUSH_TOO_MANY_EXPERIENCE_IDS") =>
                {
                    let (first, second) = batch.split_at(batch.len() / 2);
                    waiting.extend([second, first]);
                }
                answer => {
                    let tickets = answer.and_then(|answer| tickets(&answer, batch.len()));
                    outcomes.extend(tickets.unwrap_or_else(|failure| vec![failure; batch.len()]));
                }
            }
        }
        outcomes
    }

    async fn receipts(&self, tickets: &[&str]) -> Result<HashMap<String, Outcome>, Outcome> {
        let mut receipts = HashMap::new();
        for ids in tickets.chunks(RECEIPTS_PER_REQUEST) {
            let reports: HashMap<String, Report> = data(&self.post(&self.receipts_url, &json!({ "ids": ids })).await?)?;
            receipts.extend(reports.into_iter().map(|(ticket, report)| (ticket, report.into())));
        }
        Ok(receipts)
    }
}

#[async_trait]
impl Probe for Expo {
    async fn probe(&self) -> Result<&'static str, Outcome> {
        self.receipts(&[&uuid::Uuid::nil().to_string()]).await.map(|_| "the app push service answered")
    }
}

fn message(to: &str, push: &Push) -> Value {
    json!({
        "to": to,
        "title": push.title,
        "body": push.body,
        "data": push.data,
        "ttl": TIME_TO_LIVE.as_secs(),
        "priority": if push.urgent { "high" } else { "default" },
        "sound": "default",
    })
}

fn tickets(answer: &Answer, expected: usize) -> Result<Vec<Outcome>, Outcome> {
    let reports: Vec<Report> = data(answer)?;
    if reports.len() != expected {
        return Err(Outcome::unknown(format!("{SERVICE} gave {} tickets for {expected} pushes", reports.len())));
    }
    Ok(reports.into_iter().map(Outcome::from).collect())
}

fn data<T: serde::de::DeserializeOwned>(answer: &Answer) -> Result<T, Outcome> {
    if answer.is_transient() {
        return Err(answer.busy(SERVICE));
    }
    if !answer.status.is_success() {
        let code = error_code(answer).unwrap_or_else(|| format!("HTTP {}", answer.status.as_u16()));
        return Err(Outcome::refused(format!("{SERVICE} refused the request ({code})")));
    }
    answer
        .json()
        .map(|Data { data }| data)
        .ok_or_else(|| Outcome::unknown(format!("{SERVICE} gave an unreadable answer")))
}

fn error_code(answer: &Answer) -> Option<String> {
    Some(answer.json::<Value>()?.pointer("/errors/0/code")?.as_str()?.to_owned())
}

impl From<Report> for Outcome {
    fn from(report: Report) -> Self {
        if report.status == "ok" {
            return Self::Sent { reference: report.id };
        }
        match report.details.get("error").and_then(Value::as_str) {
            Some("DeviceNotRegistered") => Self::dead("the app is no longer on that device"),
            Some("MessageRateExceeded") => Self::retry("that device is getting too many notifications"),
            code => Self::refused(format!("{SERVICE} refused it ({})", code.unwrap_or("no reason given"))),
        }
    }
}
