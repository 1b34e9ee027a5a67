//! Pictures in a few sizes, at links that stay the same for long enough to be cached.

use std::io::Cursor;

use bytes::Bytes;
use futures_util::TryStreamExt;
use quick_cache::{Weighter, sync::Cache};
use tokio::sync::Semaphore;

use super::{
    FileId, SignedLink, StoredFile,
    file::{BRIEF, object_key},
    images, store_failure,
};
use crate::domain::prelude::*;

const PURPOSE: &str = "picture link";
const CACHE_BYTES: u64 = 16 << 20;

/// A page of faces asks for many at once, and must leave the other cores to requests.
static SCALING: Semaphore = Semaphore::const_new(2);

text_enum! {
    /// How large a picture is wanted. It keeps its shape, and is never enlarged.
    pub enum PictureSize {
        /// At most 128 pixels a side.
        Thumbnail,
        /// At most 320 pixels a side.
        Small,
        /// At most 800 pixels a side.
        Medium,
        /// As it is stored.
        Original,
    }
}

impl PictureSize {
    fn max_side(self) -> Option<u32> {
        match self {
            Self::Thumbnail => Some(128),
            Self::Small => Some(320),
            Self::Medium => Some(800),
            Self::Original => None,
        }
    }
}

/// Everyone gets the same link during one half of the links' lifetime, and it works until the end of the next half.
pub fn link(scope: &Scope, file: FileId, size: PictureSize) -> SignedLink {
    link_within(scope, file, size, SignedDuration::MAX)
}

/// For a child's photo.
pub(crate) fn brief_link(scope: &Scope, file: FileId, size: PictureSize) -> SignedLink {
    link_within(scope, file, size, BRIEF)
}

fn link_within(scope: &Scope, file: FileId, size: PictureSize, at_most: SignedDuration) -> SignedLink {
    let hub = scope.hub();
    let half = (hub.providers.store.limits().link_lifetime().min(at_most).as_secs() / 2).max(1);
    let expiry = (scope.now().as_second() / half + 2) * half;
    let claims = format!("{}.{file}.{}.{expiry}", scope.church_id(), size.as_str());
    let url = hub.link(&format!("api/v1/pictures/{claims}.{}", hub.keys.sign(PURPOSE, claims.as_bytes())));
    SignedLink { url, expires_at: jiff::Timestamp::from_second(expiry).unwrap_or(jiff::Timestamp::MAX).into() }
}

/// The picture that a link names, and for how many more seconds the link works.
pub async fn open(anonymous: &Anonymous, token: &str) -> Result<(Picture, i64)> {
    let read = || {
        let (claims, signature) = token.rsplit_once('.')?;
        let [church, file, size, expiry] = claims.split('.').collect::<Vec<_>>()[..] else { return None };
        anonymous.hub().keys.verify(PURPOSE, claims.as_bytes(), signature).then_some(())?;
        Some((church.parse().ok()?, file.parse().ok()?, size.parse().ok()?, expiry.parse::<i64>().ok()?))
    };
    let (church, file, size, expiry) = read().ok_or(Error::forbidden("This link is incomplete or was altered."))?;
    let seconds_left = expiry - anonymous.now().as_second();
    ensure!(seconds_left > 0, forbidden("This link has expired. Ask for a new one."));
    Ok((draw(&anonymous.enter_by_id(church).await?, file, size).await?, seconds_left))
}

#[derive(Clone)]
pub struct Picture {
    pub bytes: Bytes,
    pub content_type: String,
    /// The same for the same bytes, since a stored file never changes.
    pub tag: String,
}

/// Reads the file's row each time, so that a picture which was removed or erased is gone at once.
pub async fn draw(scope: &Scope, id: FileId, size: PictureSize) -> Result<Picture> {
    let file: StoredFile = scope.get_any(id).await?;
    let scaled = scope.hub().shared::<Scaled>();
    if let Some(picture) = scaled.0.get(&(id, size)) {
        return Ok(picture);
    }
    let turn = SCALING.acquire().await.map_err(Error::internal)?;
    let chunks = scope.hub().providers.store.get(object_key(file.church_id, id), None).await.map_err(store_failure)?;
    let mut bytes = chunks.try_collect::<Vec<_>>().await.map_err(store_failure)?.concat();
    if let Some(max_side) = size.max_side() {
        let scaling = tokio::task::spawn_blocking(move || {
            let _turn = turn;
            images::redraw(Cursor::new(bytes), max_side)
        });
        bytes = scaling.await?.map_err(Error::internal)?.bytes;
    }
    let picture =
        Picture { bytes: bytes.into(), content_type: file.content_type, tag: format!("{id}.{}", size.as_str()) };
    scaled.0.insert((id, size), picture.clone());
    Ok(picture)
}

struct Scaled(Cache<(FileId, PictureSize), Picture, BySize>);

impl Default for Scaled {
    fn default() -> Self {
        Self(Cache::with_weighter(1024, CACHE_BYTES, BySize))
    }
}

#[derive(Clone)]
struct BySize;

impl Weighter<(FileId, PictureSize), Picture> for BySize {
    fn weight(&self, _: &(FileId, PictureSize), picture: &Picture) -> u64 {
        picture.bytes.len() as u64
    }
}
