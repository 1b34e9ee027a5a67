//! Adding an item, and changing what is said about it.

use super::{
    AccessTier, DESCRIPTION, MediaItem, MediaItemId, MediaKind, MediaSeriesId, SPEAKER, TITLE,
    item::{Chapters, MediaChapter, Tags},
    series,
};
use crate::domain::{kernel::files::Upload, prelude::*};

pub(super) const TAG: Line = Line(50);
const MAX_TAGS: usize = 20;
const MAX_CHAPTERS: usize = 100;

/// What comes with an upload. Errors name the fields as the upload form does.
#[derive(Default)]
pub struct NewMediaItem {
    pub title: String,
    pub speaker: String,
    pub recorded_on: Option<Day>,
    pub description: Option<String>,
    pub series_id: Option<MediaSeriesId>,
    /// In place of `series_id`. A name that no series has begins one.
    pub series_name: Option<String>,
    pub kind: Option<MediaKind>,
    pub access_tier: Option<AccessTier>,
    pub tags: Vec<String>,
}

/// Changes to an item. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateMediaItemInput {
    /// Plain text.
    pub title: Patch<String>,
    /// Who speaks or sings.
    pub speaker: Patch<String>,
    /// Plain text.
    pub description: Patch<String>,
    /// The day it was recorded or released.
    pub recorded_on: Patch<Day>,
    /// Its series. An item that leaves a `BAPTIZED_ONLY` series stays so, unless `accessTier` is given too.
    pub series_id: Patch<MediaSeriesId>,
    /// Where it stands in the catalog.
    pub kind: Patch<MediaKind>,
    /// Whom it is for. The tier of its series holds as well.
    pub access_tier: Patch<AccessTier>,
    /// Replaces all its tags. At most 20.
    pub tags: Patch<Vec<String>>,
    /// Replaces all its chapters. At most 100, in any order.
    pub chapters: Patch<Vec<MediaChapter>>,
    /// Another address, for an item that is a link to a video site.
    pub video_url: Patch<String>,
}

/// Makes a draft. `checks` holds what was already found wrong with the form.
pub async fn create(scope: &Scope, input: NewMediaItem, upload: Upload, mut checks: Checks) -> Result<MediaItem> {
    let recording = upload.recording().ok_or_else(|| Error::internal("the upload was not judged as a recording"))?;
    let title = checks.required("title", input.title, TITLE);
    let mut item = MediaItem {
        speaker: Some(checks.required("speaker", input.speaker, SPEAKER)),
        description: checks.optional("description", input.description, DESCRIPTION),
        access_tier: input.access_tier.unwrap_or(AccessTier::Members),
        tags: checked_tags(&mut checks, input.tags),
        ..MediaItem::awaiting_file(scope, title, input.recorded_on.unwrap_or_else(|| scope.today()))
    };
    let series_name = checks.optional("series", input.series_name, TITLE);
    checks.that(series_name.is_none() || input.series_id.is_none(), "series", "must not be given with seriesId");
    scope.check_reference(&mut checks, "seriesId", input.series_id).await?;
    checks.done()?;

    let staged = upload.stage(scope).await?;
    let tx = scope.begin().await?;
    let series = match (input.series_id, series_name) {
        (Some(id), _) => Some(tx.lock(id).await?.unchanged()),
        (None, Some(name)) => Some(series::named(&tx, name, input.kind.unwrap_or(item.kind)).await?),
        (None, None) => None,
    };
    item.series_id = series.as_ref().map(|series| series.id);
    item.kind = input.kind.or(series.map(|series| series.kind)).unwrap_or(item.kind);
    item.attach(staged.keep(&tx).await?.id, recording);
    item.reindex();
    let item = tx.create(item, "uploaded").await?;
    tx.finish(item).await
}

pub async fn update(scope: &Scope, id: MediaItemId, input: UpdateMediaItemInput) -> Result<MediaItem> {
    let tx = scope.begin().await?;
    let mut locked = tx.lock(id).await?;
    let item = &mut *locked;
    let mut checks = Checks::default();
    checks.patch("title", &mut item.title, input.title, TITLE);
    checks.patch_optional("speaker", &mut item.speaker, input.speaker, SPEAKER);
    checks.patch_optional("description", &mut item.description, input.description, DESCRIPTION);
    checks.patch("recordedOn", &mut item.recorded_on, input.recorded_on, Any);
    checks.patch("kind", &mut item.kind, input.kind, Any);
    series::reassign(&tx, &mut checks, &mut item.series_id, &mut item.access_tier, input.series_id).await?;
    checks.patch("accessTier", &mut item.access_tier, input.access_tier, Any);
    match &mut item.video_url {
        Some(url) => checks.patch("videoUrl", url, input.video_url, super::links::VideoAddress),
        None => checks.that(input.video_url.is_undefined(), "videoUrl", "must be left out unless the item is a link"),
    }
    if !input.tags.is_undefined() {
        item.tags = checked_tags(&mut checks, input.tags.take().unwrap_or_default());
    }
    if !input.chapters.is_undefined() {
        item.chapters = checked_chapters(&mut checks, input.chapters.take().unwrap_or_default(), item.duration_seconds);
    }
    checks.done()?;
    item.updated_at = tx.now();
    item.reindex();
    let item = tx.change(locked, "updated").await?;
    tx.finish(item).await
}

/// Without blanks and repeats, in the order given.
fn checked_tags(checks: &mut Checks, given: Vec<String>) -> Tags {
    let mut tags: Vec<String> = Vec::new();
    for tag in given {
        let tag = checks.optional("tags", Some(tag), TAG);
        tags.extend(tag.filter(|tag| tags.iter().all(|earlier| fold(earlier) != fold(tag))));
        if tags.len() > MAX_TAGS {
            checks.fail("tags", format!("must be at most {MAX_TAGS}"));
            break;
        }
    }
    Tags(tags)
}

/// In playing order.
fn checked_chapters(checks: &mut Checks, given: Vec<MediaChapter>, seconds: Option<i32>) -> Chapters {
    if given.len() > MAX_CHAPTERS {
        checks.fail("chapters", format!("must be at most {MAX_CHAPTERS}"));
        return Chapters::default();
    }
    let within = 0..=seconds.unwrap_or(i32::MAX);
    let checked = given.into_iter().enumerate().map(|(index, MediaChapter { title, offset_seconds })| MediaChapter {
        title: checks.required(&format!("chapters.{index}.title"), title, TITLE),
        offset_seconds: checks.required(&format!("chapters.{index}.offsetSeconds"), offset_seconds, within.clone()),
    });
    let mut chapters: Vec<_> = checked.collect();
    chapters.sort_by_key(|chapter| chapter.offset_seconds);
    let are_apart = chapters.is_sorted_by(|earlier, later| earlier.offset_seconds < later.offset_seconds);
    checks.that(are_apart, "chapters", "must each start at a different second");
    Chapters(chapters)
}
