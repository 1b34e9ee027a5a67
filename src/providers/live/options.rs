//! The settings of Cloudflare Stream.

use clap::Args;
use url::Url;

use super::webhooks::WebhookSecrets;
use heritage_platform::keys::Secret;

const API_URL: &str = "https://api.cloudflare.com/client/v4";

#[derive(Args, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Live streams")]
pub struct LiveOptions {
    /// The id of the Cloudflare account
    #[arg(long, env = "HERITAGE_CLOUDFLARE_ACCOUNT_ID", value_name = "ID")]
    pub cloudflare_account_id: Option<String>,
    /// A Cloudflare API token that may edit Stream
    #[arg(long, env = "HERITAGE_CLOUDFLARE_API_TOKEN", value_name = "TOKEN", hide_env_values = true)]
    pub cloudflare_api_token: Option<Secret>,
    /// The account's playback address, as https://customer-CODE.cloudflarestream.com
    #[arg(long, env = "HERITAGE_CLOUDFLARE_STREAM_URL", value_name = "URL")]
    pub cloudflare_stream_url: Option<Url>,
    /// The secret of the Cloudflare notification that says when a broadcast starts and stops
    #[arg(long, env = "HERITAGE_CLOUDFLARE_LIVE_WEBHOOK_SECRET", value_name = "SECRET", hide_env_values = true)]
    pub cloudflare_live_webhook_secret: Option<Secret>,
    /// The secret of the Stream webhook that says when a recording is ready
    #[arg(long, env = "HERITAGE_CLOUDFLARE_VIDEO_WEBHOOK_SECRET", value_name = "SECRET", hide_env_values = true)]
    pub cloudflare_video_webhook_secret: Option<Secret>,
    /// The address of Cloudflare's API, for a proxy or a test
    #[arg(long, env = "HERITAGE_CLOUDFLARE_API_URL", value_name = "URL")]
    pub cloudflare_api_url: Option<Url>,
}

/// Complete settings. Neither address ends in a slash.
#[derive(Debug)]
pub(super) struct Account {
    pub api_url: String,
    pub api_token: Secret,
    pub stream_url: String,
    pub webhooks: WebhookSecrets,
}

impl LiveOptions {
    /// `None` when nothing is set. Setting only some is a fault.
    pub(super) fn account(&self) -> Result<Option<Account>, Vec<String>> {
        if *self == Self::default() {
            return Ok(None);
        }
        let id = self.cloudflare_account_id.as_deref().filter(|id| super::cloudflare::is_id(id));
        let token = filled(self.cloudflare_api_token.as_ref());
        let stream_url = self.cloudflare_stream_url.as_ref().and_then(web_address);
        let api_url = self.cloudflare_api_url.as_ref().map_or(Some(API_URL), web_address);
        let (Some(id), Some(api_token), Some(stream_url), Some(api_url)) = (id, token.clone(), stream_url, api_url)
        else {
            let faults = [
                (id.is_none(), "HERITAGE_CLOUDFLARE_ACCOUNT_ID is needed for live streams: letters and digits"),
                (token.is_none(), "HERITAGE_CLOUDFLARE_API_TOKEN is needed for live streams"),
                (stream_url.is_none(), "HERITAGE_CLOUDFLARE_STREAM_URL is needed for live streams: an https address"),
                (api_url.is_none(), "HERITAGE_CLOUDFLARE_API_URL must be an https address"),
            ];
            return Err(faults.into_iter().filter(|(at_fault, _)| *at_fault).map(|(_, why)| why.to_owned()).collect());
        };
        Ok(Some(Account {
            api_url: format!("{api_url}/accounts/{id}/stream"),
            api_token,
            stream_url: stream_url.to_owned(),
            webhooks: WebhookSecrets {
                live: filled(self.cloudflare_live_webhook_secret.as_ref()),
                video: filled(self.cloudflare_video_webhook_secret.as_ref()),
            },
        }))
    }
}

/// An empty secret is no secret: anyone could match it.
fn filled(secret: Option<&Secret>) -> Option<Secret> {
    secret.filter(|secret| !secret.expose().is_empty()).cloned()
}

fn web_address(url: &Url) -> Option<&str> {
    matches!(url.scheme(), "http" | "https").then(|| url.as_str().trim_end_matches('/'))
}
