//! Finding items, and playing them.

use super::{
    MediaItem, MediaItemId, MediaKind, MediaSeries, MediaSeriesId, SPEAKER, STILL_PROCESSING,
    editing::TAG,
    item::{Column, MediaFormat, MediaStatus, tag_key},
    series,
};
use crate::domain::{
    kernel::files::{SignedLink, StoredFile, names::Disposition},
    prelude::*,
};

/// Items that meet every condition given.
#[derive(Default, InputObject)]
pub struct MediaItemFilter {
    /// On this shelf.
    pub kind: Option<MediaKind>,
    /// Audio or video.
    pub format: Option<MediaFormat>,
    /// In this series.
    pub series_id: Option<MediaSeriesId>,
    /// By this speaker: the whole name, whatever its case and accents.
    pub speaker: Option<String>,
    /// With this tag, whatever its case and accents.
    pub tag: Option<String>,
    /// Recorded on this day or later.
    pub from: Option<Day>,
    /// Recorded on this day or earlier.
    pub to: Option<Day>,
    /// In this state. Only ministry leaders and admins find anything but `PUBLISHED`.
    pub status: Option<MediaStatus>,
}

impl MediaItemFilter {
    fn condition(self) -> Result<Condition> {
        let mut checks = Checks::default();
        let speaker = checks.optional("speaker", self.speaker, SPEAKER);
        let tag = checks.optional("tag", self.tag, TAG);
        checks.that(self.from.zip(self.to).is_none_or(|(from, to)| from <= to), "to", "must not be before from");
        checks.done()?;
        Ok(Condition::all()
            .add_option(self.kind.map(|kind| Column::Kind.eq(kind)))
            .add_option(self.format.map(|format| Column::Format.eq(format)))
            .add_option(self.series_id.map(|id| Column::SeriesId.eq(id)))
            .add_option(speaker.map(|speaker| Column::SearchSpeaker.eq(fold(&speaker))))
            .add_option(tag.map(|tag| sql::contains(Column::SearchTags, &tag_key(&tag))))
            .add_option(self.from.map(|day| Column::RecordedOn.gte(day)))
            .add_option(self.to.map(|day| Column::RecordedOn.lte(day)))
            .add_option(self.status.map(|status| Column::Status.eq(status))))
    }
}

/// Newest first. Each word of `search` must be in the item's own text or in its series' name.
pub async fn list(
    scope: &Scope,
    filter: MediaItemFilter,
    search: Option<&str>,
    page: PageRequest,
) -> Result<Page<MediaItem>> {
    let mut items = scope.visible::<MediaItem>().filter(filter.condition()?);
    for word in sql::search_words(search)? {
        let named = scope.visible::<MediaSeries>().filter(sql::contains(series::Column::SortName, &word));
        let in_series_name = Column::SeriesId.in_subquery(named.only(series::Column::Id));
        items = items.filter(Condition::any().add(sql::contains(Column::SearchText, &word)).add(in_series_name));
    }
    Order::descending([Column::RecordedOn]).page(items, &page, scope).await
}

/// The items of each series, in the order in which they were recorded.
pub async fn of_series(
    scope: &Scope,
    requests: Vec<(MediaSeriesId, PageRequest)>,
) -> Result<HashMap<(MediaSeriesId, PageRequest), Page<MediaItem>>> {
    let items = scope.visible::<MediaItem>();
    Order::ascending([Column::RecordedOn]).page_each(items, Column::SeriesId, requests, scope).await
}

pub async fn link(scope: &Scope, id: MediaItemId, disposition: Disposition) -> Result<SignedLink> {
    file_of(scope, &scope.get(id).await?).await?.link(scope, disposition).await
}

/// The item's recording, named for the item as it is now.
pub(super) async fn file_of(scope: &Scope, item: &MediaItem) -> Result<StoredFile> {
    ensure!(item.video_url.is_none(), conflict("It is a link to a video site, and has no file here. Use `video`."));
    let id = item.file_id.ok_or_else(|| Error::conflict(STILL_PROCESSING))?;
    Ok(scope.get_any(id).await?.titled(&item.title))
}
