//! What Azure and S3 have in common: checking their settings, and sending them a file in parts.

use std::{sync::Arc, time::Duration};

use bytes::BytesMut;
use object_store::{
    Attribute, Attributes, ClientOptions, ObjectStore, PutMultipartOptions, PutOptions, RetryConfig, WriteMultipart,
    path::Path,
};
use tokio::{fs::File, io::AsyncReadExt};
use url::Url;

use super::{Spooled, StoreError};

/// The smallest part that S3 takes. With its 10,000 parts, an object may reach 50,000 MB.
const PART_BYTES: usize = 5 * 1024 * 1024;
/// An upload holds this many parts in memory, and the one being read.
const PARTS_IN_FLIGHT: usize = 2;

/// The value of a setting that the chosen store cannot do without. Its absence is added to `faults`.
pub(super) fn required<'a>(value: Option<&'a str>, setting: &str, faults: &mut Vec<String>) -> &'a str {
    let value = value.unwrap_or_default().trim();
    if value.is_empty() {
        faults.push(format!("{setting} is needed for this HERITAGE_STORE"));
    }
    value
}

/// A secret that is needed without managed identity, and a contradiction with it.
pub(super) fn credential<'a>(
    value: Option<&'a str>,
    setting: &str,
    managed: bool,
    faults: &mut Vec<String>,
) -> &'a str {
    if !managed {
        return required(value, setting, faults);
    }
    if value.is_some() {
        faults.push(format!("{setting} cannot be used with HERITAGE_STORE_MANAGED_IDENTITY"));
    }
    ""
}

/// Those of these variables that the host has set, under the library's keys. Its own `from_env` would also take keys,
/// endpoints and buckets that were meant for another program.
pub(super) fn set_by_host<Key: Copy>(variables: &[(&str, Key)]) -> Vec<(Key, String)> {
    let value = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
    variables.iter().filter_map(|(name, key)| Some((*key, value(name)?))).collect()
}

pub(super) fn check_endpoint(endpoint: Option<&Url>, setting: &str, faults: &mut Vec<String>) {
    if endpoint.is_some_and(|url| !matches!(url.scheme(), "http" | "https")) {
        faults.push(format!("{setting} must begin with https:// or http://"));
    }
}

/// There is no limit on a whole request, since a relayed download lasts as long as the member listens.
pub(super) fn client_options(endpoint: Option<&Url>) -> ClientOptions {
    ClientOptions::new()
        .with_allow_http(endpoint.is_some_and(|url| url.scheme() == "http"))
        .with_timeout_disabled()
        .with_read_timeout(Duration::from_secs(120))
}

/// Few retries, because someone is waiting; deletions have the job queue's patience behind them.
pub(super) fn retries() -> RetryConfig {
    RetryConfig { max_retries: 3, ..RetryConfig::default() }
}

pub(super) async fn upload(
    objects: &Arc<dyn ObjectStore>,
    path: &Path,
    source: Spooled,
    content_type: &str,
) -> Result<(), StoreError> {
    let attributes = Attributes::from_iter([(Attribute::ContentType, content_type.to_owned())]);
    if source.size() <= PART_BYTES as u64 {
        let content = tokio::fs::read(source.path()).await?;
        objects.put_opts(path, content.into(), PutOptions::from(attributes)).await?;
        return Ok(());
    }
    let file = File::open(source.path()).await?;
    let upload = objects.put_multipart_opts(path, PutMultipartOptions::from(attributes)).await?;
    let mut parts = WriteMultipart::new_with_chunk_size(upload, PART_BYTES);
    if let Err(error) = send_parts(file, &mut parts).await {
        if let Err(error) = parts.abort().await {
            tracing::warn!(%error, "the parts of a failed upload could not be discarded");
        }
        return Err(error);
    }
    parts.finish().await?;
    Ok(())
}

async fn send_parts(mut file: File, parts: &mut WriteMultipart) -> Result<(), StoreError> {
    loop {
        parts.wait_for_capacity(PARTS_IN_FLIGHT).await?;
        let mut chunk = BytesMut::with_capacity(super::CHUNK_BYTES);
        if file.read_buf(&mut chunk).await? == 0 {
            return Ok(());
        }
        parts.put(chunk.freeze());
    }
}
