//! Posting a webhook, signed as the Standard Webhooks specification says.

use std::{
    sync::{Arc, OnceLock},
    time::Duration,
};

use aws_lc_rs::hmac;
use base64::{Engine, engine::general_purpose::STANDARD};
use heritage_platform::clock::Clock;
use reqwest::{Client, header};
use url::{Origin, Url};

use super::{
    ChannelOptions, http,
    options::Faults,
    public_address::{self, PublicResolver},
};
use crate::Setup;

const TIMEOUT: Duration = Duration::from_secs(20);

#[derive(Default)]
pub struct WebhookSender {
    /// Connects to public addresses only. Like `trusted` it is made on first use, since most servers send none.
    guarded: OnceLock<Option<Client>>,
    trusted: OnceLock<Option<Client>>,
    trusted_origins: Vec<Origin>,
    clock: Clock,
}

/// What a receiver answered. Its body is never kept.
pub struct WebhookReply {
    pub status: u16,
    pub retry_after: Option<Duration>,
}

impl WebhookSender {
    pub(crate) fn new(options: &ChannelOptions, setup: &Setup) -> Result<Self, Vec<String>> {
        let mut faults = Faults::default();
        let origins: Option<_> =
            options.webhook_trusted_origins.iter().map(|text| public_address::origin(text)).collect();
        let origins =
            faults.check("webhook-trusted-origins", origins.ok_or("must be origins, as https://n8n.example.org"));
        faults.or(Self { trusted_origins: origins.unwrap_or_default(), clock: setup.clock.clone(), ..Self::default() })
    }

    /// Whether anything could be sent there. Makes no connection.
    pub fn may_send_to(&self, url: &Url) -> bool {
        self.trusted_origins.contains(&url.origin()) || public_address::may_be_public(url)
    }

    /// One attempt, signed with each of `secrets`. The error says why no answer came.
    pub async fn send(&self, url: &str, id: &str, body: String, secrets: &[Vec<u8>]) -> Result<WebhookReply, String> {
        let url = Url::parse(url).ok().filter(|url| self.may_send_to(url)).ok_or("its address is not a public one")?;
        let timestamp = self.clock.now().as_second();
        let signed = format!("{id}.{timestamp}.{body}");
        let signatures: Vec<_> = secrets.iter().map(|secret| signature(secret, &signed)).collect();
        let request = self
            .client_for(&url)
            .ok_or("HTTPS could not be set up on this server")?
            .post(url)
            .header(header::CONTENT_TYPE, "application/json")
            .header("webhook-id", id)
            .header("webhook-timestamp", timestamp)
            .header("webhook-signature", signatures.join(" "))
            .body(body);
        match http::exchange("the receiver", request, &self.clock).await {
            Ok(answer) => Ok(WebhookReply { status: answer.status.as_u16(), retry_after: answer.retry_after }),
            Err(outcome) => Err(outcome.reason().unwrap_or_default().to_owned()),
        }
    }

    fn client_for(&self, url: &Url) -> Option<&Client> {
        // A proxy would resolve the name itself, out of the guard's sight.
        let direct = || http::client(TIMEOUT).no_proxy();
        let client = match self.trusted_origins.contains(&url.origin()) {
            true => self.trusted.get_or_init(|| direct().build().ok()),
            false => self
                .guarded
                .get_or_init(|| direct().https_only(true).dns_resolver(Arc::new(PublicResolver)).build().ok()),
        };
        client.as_ref()
    }
}

fn signature(secret: &[u8], signed: &str) -> String {
    format!("v1,{}", STANDARD.encode(hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, secret), signed.as_bytes())))
}
