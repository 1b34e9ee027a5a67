//! An item that a video site plays, and that has no file here.

use async_graphql::SimpleObject;

use super::{AccessTier, DESCRIPTION, MediaItem, MediaSeriesId, SPEAKER, TITLE, item::MediaStatus};
use crate::{
    domain::prelude::*,
    providers::video_sites::{HostedVideo, KNOWN_SITES},
};

/// A video that another site plays. Whoever has its address can watch it there, whatever its tier is here.
#[derive(SimpleObject)]
pub struct VideoLink {
    /// The site's name, as "YouTube".
    pub site: &'static str,
    /// Its page on that site.
    pub url: String,
    /// Its player, for an `<iframe>`.
    pub embed_url: String,
}

impl MediaItem {
    pub(crate) fn video_link(&self) -> Option<VideoLink> {
        let HostedVideo { site, url, embed_url } = HostedVideo::at(self.video_url.as_deref()?)?;
        Some(VideoLink { site, url, embed_url })
    }
}

/// A sermon or other video that is on YouTube or Vimeo.
#[derive(InputObject)]
pub struct CreateMediaLinkInput {
    /// The address of one video, in any of the forms that those sites share.
    pub url: String,
    /// Plain text.
    pub title: String,
    /// Who speaks or sings.
    pub speaker: Option<String>,
    /// Plain text.
    pub description: Option<String>,
    /// The day it was recorded or released. By default, today.
    pub recorded_on: Option<Day>,
    /// Its series.
    pub series_id: Option<MediaSeriesId>,
    /// Whom it is for. By default, all members.
    pub access_tier: Option<AccessTier>,
}

/// Makes a draft.
pub async fn create(scope: &Scope, input: CreateMediaLinkInput) -> Result<MediaItem> {
    let mut checks = Checks::default();
    let title = checks.required("title", input.title, TITLE);
    let mut item = MediaItem {
        status: MediaStatus::Draft,
        video_url: Some(checks.required("url", input.url, VideoAddress)),
        speaker: checks.optional("speaker", input.speaker, SPEAKER),
        description: checks.optional("description", input.description, DESCRIPTION),
        series_id: input.series_id,
        access_tier: input.access_tier.unwrap_or(AccessTier::Members),
        ..MediaItem::awaiting_file(scope, title, input.recorded_on.unwrap_or_else(|| scope.today()))
    };
    scope.check_reference(&mut checks, "seriesId", input.series_id).await?;
    checks.done()?;
    item.reindex();
    let tx = scope.begin().await?;
    if let Some(series) = input.series_id {
        item.kind = tx.lock(series).await?.kind;
    }
    let item = tx.create(item, "linked").await?;
    tx.finish(item).await
}

pub(super) struct VideoAddress;

impl Rule<String> for VideoAddress {
    fn apply(&self, value: &String) -> Result<Option<String>, String> {
        let video = HostedVideo::at(value).ok_or(format!("must be the address of one video on {KNOWN_SITES}"))?;
        Ok(Some(video.url))
    }
}
