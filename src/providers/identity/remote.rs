//! Calls to a provider: short, bounded in size, and never redirected.

use std::time::Duration;

use reqwest::{Client, RequestBuilder, Response, redirect::Policy};
use serde::de::DeserializeOwned;
use url::{Host, Url};

const TIMEOUT: Duration = Duration::from_secs(5);
const MAX_ANSWER_BYTES: usize = 512 * 1024;

/// Why a call failed, for the log. It holds no address, header or body.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Fault(pub String);

impl From<reqwest::Error> for Fault {
    fn from(error: reqwest::Error) -> Self {
        Self(if error.is_timeout() { "no answer in time".into() } else { error.without_url().to_string() })
    }
}

/// A client for the service at `url`.
pub fn client(url: &Url) -> Result<Client, Fault> {
    let builder = Client::builder().timeout(TIMEOUT).redirect(Policy::none()).user_agent("heritage");
    Ok(if is_loopback(url) { builder.no_proxy() } else { builder }.build()?)
}

/// Whether nobody on the way could swap what `url` answers.
pub fn is_secure(url: &Url) -> bool {
    url.scheme() == "https" || (url.scheme() == "http" && is_loopback(url))
}

pub fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}

pub async fn fetch<T: DeserializeOwned>(request: RequestBuilder) -> Result<T, Fault> {
    read(request.send().await?.error_for_status()?).await
}

pub async fn read<T: DeserializeOwned>(mut response: Response) -> Result<T, Fault> {
    let mut body = Vec::new();
    while let Some(chunk) = response.chunk().await? {
        body.extend_from_slice(&chunk);
        if body.len() > MAX_ANSWER_BYTES {
            return Err(Fault("the answer is too large".into()));
        }
    }
    serde_json::from_slice(&body)
        .map_err(|_| Fault(format!("the answer ({}) is not the JSON expected", response.status())))
}
