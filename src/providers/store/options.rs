//! The settings that choose a store and bound what goes into it.

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use jiff::SignedDuration;
use url::Url;

use heritage_platform::keys::Secret;

const MEGABYTE: u64 = 1024 * 1024;
/// The longest life that S3 gives a link.
const WEEK_SECONDS: i64 = 7 * 24 * 60 * 60;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum StoreKind {
    #[default]
    Disk,
    Azure,
    S3,
}

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Files")]
pub struct StoreOptions {
    /// Where recordings, pictures and documents are kept
    #[arg(long, env = "HERITAGE_STORE", value_enum, default_value_t)]
    pub store: StoreKind,
    /// The folder of the disk store, by default `files` in the data folder
    #[arg(long, env = "HERITAGE_FILES_DIR", value_name = "DIR")]
    pub files_dir: Option<PathBuf>,
    /// Sign in to Azure or S3 as this machine, through its cloud's metadata service, instead of with a key
    #[arg(long, env = "HERITAGE_STORE_MANAGED_IDENTITY")]
    pub store_managed_identity: bool,
    /// Pass downloads through this server, for an Azure or S3 store that members cannot reach
    #[arg(long, env = "HERITAGE_STORE_RELAY")]
    pub store_relay: bool,
    #[command(flatten)]
    pub limits: FileLimits,
    #[command(flatten)]
    pub azure: AzureOptions,
    #[command(flatten)]
    pub s3: S3Options,
}

#[derive(Args, Clone, Copy, Debug)]
pub struct FileLimits {
    /// The largest recording, in megabytes
    #[arg(long, env = "HERITAGE_MAX_RECORDING_MB", value_name = "MB", value_parser = value_parser!(u32).range(1..=50_000))]
    #[arg(default_value_t = Self::default().max_recording_mb)]
    pub max_recording_mb: u32,
    /// The largest document, in megabytes
    #[arg(long, env = "HERITAGE_MAX_DOCUMENT_MB", value_name = "MB", value_parser = value_parser!(u32).range(1..=1000))]
    #[arg(default_value_t = Self::default().max_document_mb)]
    pub max_document_mb: u32,
    /// The largest picture, in megabytes
    #[arg(long, env = "HERITAGE_MAX_IMAGE_MB", value_name = "MB", value_parser = value_parser!(u32).range(1..=100))]
    #[arg(default_value_t = Self::default().max_image_mb)]
    pub max_image_mb: u32,
    /// How long a link to a file works, in seconds
    #[arg(long, env = "HERITAGE_LINK_SECONDS", value_name = "SECONDS")]
    #[arg(value_parser = value_parser!(u32).range(1..=WEEK_SECONDS), default_value_t = Self::default().link_seconds)]
    pub link_seconds: u32,
}

impl Default for FileLimits {
    fn default() -> Self {
        Self { max_recording_mb: 4096, max_document_mb: 50, max_image_mb: 20, link_seconds: 3600 }
    }
}

impl FileLimits {
    pub fn recording_bytes(self) -> u64 {
        u64::from(self.max_recording_mb) * MEGABYTE
    }

    pub fn document_bytes(self) -> u64 {
        u64::from(self.max_document_mb) * MEGABYTE
    }

    pub fn image_bytes(self) -> u64 {
        u64::from(self.max_image_mb) * MEGABYTE
    }

    pub fn link_lifetime(self) -> SignedDuration {
        SignedDuration::from_secs(self.link_seconds.into())
    }
}

#[derive(Args, Clone, Debug, Default, PartialEq)]
pub struct AzureOptions {
    /// The name of the Azure storage account
    #[arg(long, env = "HERITAGE_AZURE_ACCOUNT", value_name = "NAME")]
    pub azure_account: Option<String>,
    /// The Azure container, which must exist and be private
    #[arg(long, env = "HERITAGE_AZURE_CONTAINER", value_name = "NAME")]
    pub azure_container: Option<String>,
    /// An access key of the Azure storage account
    #[arg(long, env = "HERITAGE_AZURE_KEY", value_name = "KEY", hide_env_values = true)]
    pub azure_key: Option<Secret>,
    /// The address of the blob service, for Azurite or a national cloud
    #[arg(long, env = "HERITAGE_AZURE_ENDPOINT", value_name = "URL")]
    pub azure_endpoint: Option<Url>,
}

#[derive(Args, Clone, Debug, Default, PartialEq)]
pub struct S3Options {
    /// The S3 bucket, which must exist and be private
    #[arg(long, env = "HERITAGE_S3_BUCKET", value_name = "NAME")]
    pub s3_bucket: Option<String>,
    /// The region of the S3 bucket, by default us-east-1
    #[arg(long, env = "HERITAGE_S3_REGION", value_name = "REGION")]
    pub s3_region: Option<String>,
    /// The id of the S3 access key
    #[arg(long, env = "HERITAGE_S3_ACCESS_KEY_ID", value_name = "ID")]
    pub s3_access_key_id: Option<String>,
    /// The secret of the S3 access key
    #[arg(long, env = "HERITAGE_S3_SECRET_ACCESS_KEY", value_name = "KEY", hide_env_values = true)]
    pub s3_secret_access_key: Option<Secret>,
    /// The address of an S3 service other than Amazon's
    #[arg(long, env = "HERITAGE_S3_ENDPOINT", value_name = "URL")]
    pub s3_endpoint: Option<Url>,
}

impl StoreOptions {
    /// Settings for a store that is not the chosen one: the operator would think files are where they are not.
    pub(super) fn strays(&self) -> Vec<String> {
        let on_disk = self.store == StoreKind::Disk;
        [
            (self.store != StoreKind::Azure && self.azure != AzureOptions::default(), "HERITAGE_AZURE_*", "azure"),
            (self.store != StoreKind::S3 && self.s3 != S3Options::default(), "HERITAGE_S3_*", "s3"),
            (!on_disk && self.files_dir.is_some(), "HERITAGE_FILES_DIR", "disk"),
            (on_disk && self.store_managed_identity, "HERITAGE_STORE_MANAGED_IDENTITY", "azure or s3"),
        ]
        .into_iter()
        .filter(|(stray, ..)| *stray)
        .map(|(_, setting, store)| format!("{setting} has no effect unless HERITAGE_STORE is {store}"))
        .collect()
    }
}
