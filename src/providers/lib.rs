//! Outside services. This is the only layer that names a vendor.

pub mod channels;
pub mod identity;
pub mod live;
pub mod store;
pub mod video_sites;

use std::path::PathBuf;

use url::Url;

use self::{
    channels::{ChannelOptions, Channels, WebhookSender},
    identity::{IdentityOptions, IdentityProviders},
    live::{LiveOptions, LiveStreams},
    store::{Store, StoreOptions},
};
use heritage_platform::{clock::Clock, keys::Keys};

/// What every provider is told about the server it runs in.
#[derive(Clone, Debug)]
pub struct Setup {
    pub data_dir: PathBuf,
    /// Where users reach this server. Its path ends in a slash, so `join("api/v1/…")` keeps any prefix.
    pub public_url: Url,
    pub demo: bool,
    pub clock: Clock,
    pub keys: Keys,
}

#[derive(Clone, Debug, Default, clap::Args)]
pub struct ProviderOptions {
    #[command(flatten, next_help_heading = "Files")]
    pub store: StoreOptions,
    #[command(flatten, next_help_heading = "Mail, SMS and push")]
    pub channels: ChannelOptions,
    #[command(flatten, next_help_heading = "Identity providers")]
    pub identity: IdentityOptions,
    #[command(flatten, next_help_heading = "Live streams")]
    pub live: LiveOptions,
}

pub struct Providers {
    pub store: Store,
    pub channels: Channels,
    pub identity: IdentityProviders,
    pub live: LiveStreams,
    pub webhooks: WebhookSender,
}

impl Providers {
    /// The error names every setting at fault.
    pub fn new(options: &ProviderOptions, setup: &Setup) -> Result<Self, Vec<String>> {
        let store = Store::new(&options.store, setup);
        let channels = Channels::new(&options.channels, setup);
        let identity = IdentityProviders::new(&options.identity, setup);
        let webhooks = WebhookSender::new(&options.channels, setup);
        match (store, channels, identity, LiveStreams::new(&options.live, setup), webhooks) {
            (Ok(store), Ok(channels), Ok(identity), Ok(live), Ok(webhooks)) => {
                Ok(Self { store, channels, identity, live, webhooks })
            }
            (store, channels, identity, live, webhooks) => {
                let faults = [store.err(), channels.err(), identity.err(), live.err(), webhooks.err()];
                Err(faults.into_iter().flatten().flatten().collect())
            }
        }
    }
}
