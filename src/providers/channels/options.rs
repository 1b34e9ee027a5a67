//! The settings of every channel.

use std::{
    fmt::Display,
    num::{NonZeroU8, NonZeroU32},
    time::Duration,
};

use url::{Host, Url};

use heritage_platform::keys::Secret;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(20);

#[derive(clap::Args, Clone, Debug, Default)]
pub struct ChannelOptions {
    /// Mail server: smtps://user:password@host for TLS, or smtp://user:password@host for STARTTLS
    #[arg(long, env = "HERITAGE_SMTP_URL", hide_env_values = true, value_name = "URL")]
    pub smtp_url: Option<Secret>,

    /// The address that mail comes from, as office@example.org
    #[arg(long, env = "HERITAGE_MAIL_FROM", value_name = "ADDRESS")]
    pub mail_from: Option<String>,

    /// Where replies to mail go, unless a leader takes them [default: the address that it comes from]
    #[arg(long, env = "HERITAGE_MAIL_REPLY_TO", value_name = "ADDRESS")]
    pub mail_reply_to: Option<String>,

    /// Connections to the mail server at once, from 1 to 255 [default: 3 for Microsoft 365, else 8]
    #[arg(long, env = "HERITAGE_SMTP_CONNECTIONS", value_name = "N")]
    pub smtp_connections: Option<NonZeroU8>,

    /// Notifications to mail in a minute [default: 30 for Microsoft 365, else no limit]
    #[arg(long, env = "HERITAGE_SMTP_MAILS_PER_MINUTE", value_name = "N")]
    pub smtp_mails_per_minute: Option<NonZeroU32>,

    /// Twilio account, which starts with AC
    #[arg(long, env = "HERITAGE_TWILIO_ACCOUNT_SID", value_name = "SID")]
    pub twilio_account_sid: Option<String>,

    /// The Twilio account's auth token, which also signs its callbacks
    #[arg(long, env = "HERITAGE_TWILIO_AUTH_TOKEN", hide_env_values = true, value_name = "TOKEN")]
    pub twilio_auth_token: Option<Secret>,

    /// What texts come from: a number, a sender name, or a messaging service (MG…)
    #[arg(long, env = "HERITAGE_TWILIO_FROM", value_name = "SENDER")]
    pub twilio_from: Option<String>,

    /// Twilio's API, for another region or a stand-in [default: https://api.twilio.com]
    #[arg(long, env = "HERITAGE_TWILIO_URL", value_name = "URL")]
    pub twilio_url: Option<String>,

    /// Segments that the sender carries in a second, as 1 for an ordinary number [default: no limit]
    #[arg(long, env = "HERITAGE_SMS_SEGMENTS_PER_SECOND", value_name = "N")]
    pub sms_segments_per_second: Option<NonZeroU32>,

    /// Text only those whose consent to communication is on record
    #[arg(long, env = "HERITAGE_SMS_NEEDS_CONSENT", value_parser = clap::builder::BoolishValueParser::new())]
    pub sms_needs_consent: bool,

    /// Send push notifications to the mobile app through Expo
    #[arg(long, env = "HERITAGE_EXPO_PUSH", value_parser = clap::builder::BoolishValueParser::new())]
    pub expo_push: bool,

    /// Expo access token, for a project with enhanced push security. Implies --expo-push
    #[arg(long, env = "HERITAGE_EXPO_ACCESS_TOKEN", hide_env_values = true, value_name = "TOKEN")]
    pub expo_access_token: Option<Secret>,

    /// Expo's API, for a stand-in [default: https://exp.host]
    #[arg(long, env = "HERITAGE_EXPO_URL", value_name = "URL")]
    pub expo_url: Option<String>,

    /// Switches Web Push on: the mailto: or https: address at which push services can reach you
    #[arg(long, env = "HERITAGE_WEB_PUSH_CONTACT", value_name = "URL")]
    pub web_push_contact: Option<String>,

    /// A VAPID private key in base64url, to keep subscriptions made elsewhere [default: derived from the server's secret]
    #[arg(long, env = "HERITAGE_WEB_PUSH_PRIVATE_KEY", hide_env_values = true, value_name = "KEY")]
    pub web_push_private_key: Option<Secret>,

    /// Origins of push services that you run yourself, which need not be public. Separate them with commas
    #[arg(long, env = "HERITAGE_WEB_PUSH_TRUSTED_ORIGINS", value_delimiter = ',', value_name = "ORIGINS")]
    pub web_push_trusted_origins: Vec<String>,

    /// Origins of webhook receivers that you run yourself, which need not be public or https. Separate them with commas
    #[arg(long, env = "HERITAGE_WEBHOOK_TRUSTED_ORIGINS", value_delimiter = ',', value_name = "ORIGINS")]
    pub webhook_trusted_origins: Vec<String>,

    /// How long to wait for a mail server or other provider, from 1 to 255 [default: 20]
    #[arg(long, env = "HERITAGE_CHANNEL_TIMEOUT_SECONDS", value_name = "SECONDS")]
    pub channel_timeout_seconds: Option<NonZeroU8>,
}

impl ChannelOptions {
    pub(super) fn timeout(&self) -> Duration {
        self.channel_timeout_seconds.map_or(DEFAULT_TIMEOUT, |seconds| Duration::from_secs(seconds.get().into()))
    }
}

/// Gathers what is wrong with the settings, so that one failed start names it all.
#[derive(Default)]
pub(super) struct Faults(Vec<String>);

impl Faults {
    pub fn add(&mut self, flag: &str, problem: impl Display) {
        self.0.push(format!("--{flag} (HERITAGE_{}) {problem}", flag.to_uppercase().replace('-', "_")));
    }

    pub fn check<T>(&mut self, flag: &str, result: Result<T, impl Display>) -> Option<T> {
        result.map_err(|problem| self.add(flag, problem)).ok()
    }

    pub fn or<T>(self, value: T) -> Result<T, Vec<String>> {
        if self.0.is_empty() { Ok(value) } else { Err(self.0) }
    }
}

/// Where an API's `path` is. Credentials go there, so plain HTTP is for this machine only.
pub(super) fn api_url(base: &str, path: &str) -> Result<Url, &'static str> {
    Url::parse(&format!("{}/{path}", base.trim_end_matches('/')))
        .ok()
        .filter(|url| url.scheme() == "https" || url.scheme() == "http" && is_this_machine(url))
        .ok_or("must be an https:// address, or an http:// one on this machine")
}

pub(super) fn is_this_machine(url: &Url) -> bool {
    match url.host() {
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        // Under a scheme that the URL standard does not know, such as smtp, an IPv4 address is left as text.
        Some(Host::Domain(name)) => {
            name == "localhost" || name.parse().is_ok_and(|address: std::net::Ipv4Addr| address.is_loopback())
        }
        None => false,
    }
}
