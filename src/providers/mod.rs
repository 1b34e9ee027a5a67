//! Outside services. This is the only layer that names a vendor.

pub mod channels;
pub mod identity;
pub mod live;
pub mod store;

use std::path::PathBuf;

use url::Url;

use crate::platform::{clock::Clock, keys::Keys};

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
