//! One HTTP exchange with a provider, and what its failure means for the message.

use std::{error::Error, iter, time::Duration};

use reqwest::{Client, ClientBuilder, RequestBuilder, StatusCode, header::RETRY_AFTER, redirect};
use serde::de::DeserializeOwned;

use super::{Outcome, public_address::NotPublic};
use heritage_platform::clock::Clock;

/// Room for a thousand receipts. What an endpoint sends beyond it is not read.
const BODY_LIMIT: usize = 1 << 20;
const MAX_WAIT: Duration = Duration::from_secs(24 * 60 * 60);

pub(super) fn client(timeout: Duration) -> ClientBuilder {
    Client::builder()
        .user_agent(concat!("heritage/", env!("CARGO_PKG_VERSION")))
        .redirect(redirect::Policy::none())
        // The shorter limit tells "never connected", which is safe to repeat, from "never answered".
        .connect_timeout(timeout / 2)
        .timeout(timeout)
        // A request on a connection that the provider has just closed would be of unknown fate.
        .pool_idle_timeout(Duration::from_secs(5))
}

pub(super) fn unusable(error: reqwest::Error) -> String {
    format!("cannot be used, since HTTPS could not be set up: {error:?}")
}

pub(super) struct Answer {
    pub status: StatusCode,
    pub retry_after: Option<Duration>,
    body: Vec<u8>,
}

impl Answer {
    pub fn json<T: DeserializeOwned>(&self) -> Option<T> {
        serde_json::from_slice(&self.body).ok()
    }

    /// The outcome of an answer that says "not now".
    pub fn busy(&self, service: &str) -> Outcome {
        Outcome::Retry {
            reason: format!("{service} is busy or down (HTTP {})", self.status.as_u16()),
            after: self.retry_after,
        }
    }

    pub fn is_transient(&self) -> bool {
        self.status == StatusCode::TOO_MANY_REQUESTS || self.status.is_server_error()
    }
}

pub(super) async fn exchange(service: &str, request: RequestBuilder, clock: &Clock) -> Result<Answer, Outcome> {
    let mut response = request.send().await.map_err(|error| unanswered(service, error))?;
    let retry_after = response.headers().get(RETRY_AFTER).and_then(|value| wait(value.to_str().ok()?, clock));
    let mut body = Vec::new();
    // The status has settled the message's fate, so a body that breaks off is no error.
    while body.len() < BODY_LIMIT
        && let Ok(Some(chunk)) = response.chunk().await
    {
        body.extend_from_slice(&chunk);
    }
    Ok(Answer { status: response.status(), retry_after, body })
}

fn unanswered(service: &str, error: reqwest::Error) -> Outcome {
    // Whoever holds a push endpoint's URL can write to that device.
    let error = error.without_url();
    tracing::warn!(service, ?error, "a provider gave no answer");
    if iter::successors(error.source(), |&cause| cause.source()).any(|cause| cause.is::<NotPublic>()) {
        Outcome::refused(NotPublic.to_string())
    } else if error.is_builder() {
        Outcome::refused(format!("the settings for {service} make no valid request"))
    } else if error.is_connect() {
        Outcome::retry(format!("{service} could not be reached"))
    } else {
        Outcome::unknown(format!("{service} did not answer"))
    }
}

/// Reads `Retry-After`, which is a number of seconds or a date.
fn wait(header: &str, clock: &Clock) -> Option<Duration> {
    let wait = match header.trim().parse() {
        Ok(seconds) => Duration::from_secs(seconds),
        Err(_) => {
            let until = jiff::fmt::rfc2822::parse(header).ok()?.timestamp();
            until.duration_since(*clock.now()).try_into().unwrap_or_default()
        }
    };
    Some(wait.min(MAX_WAIT))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn retry_after_is_seconds_or_a_date_and_at_most_a_day() {
        let clock = Clock::default();
        clock.set("2027-03-14T15:00:00Z".parse().unwrap());
        assert_eq!(wait("120", &clock), Some(Duration::from_secs(120)));
        assert_eq!(wait("Sun, 14 Mar 2027 16:00:30 GMT", &clock).unwrap().as_secs() / 60, 60);
        assert_eq!(wait("Sun, 14 Mar 2027 14:00:00 GMT", &clock), Some(Duration::ZERO));
        assert_eq!(wait("18446744073709551615", &clock), Some(MAX_WAIT));
        assert_eq!(wait("soon", &clock), None);
    }
}
