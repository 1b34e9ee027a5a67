use async_graphql::SimpleObject;
use sea_orm::FromJsonQueryResult;

use super::{AccessTier, EDITORS, MediaKind, MediaSeries, MediaSeriesId, series, tier};
use crate::domain::{
    kernel::files::{
        FileId,
        recordings::{Container, Recording},
    },
    prelude::*,
};

pub type MediaItem = Model;
pub type MediaItemId = Id<Entity>;

text_enum! {
    /// Whether a recording has a picture.
    pub enum MediaFormat {
        /// An mp3 or m4a.
        Audio,
        /// An mp4.
        Video,
    }
}

text_enum! {
    /// Where an item stands. Members see only what is published.
    pub enum MediaStatus {
        /// The recording of a live event, still being fetched. It becomes a draft.
        Processing,
        /// Not yet published.
        Draft,
        /// In the catalog and the podcast.
        Published,
        /// Taken down for now.
        Unpublished,
        /// Put away, and kept.
        Archived,
    }
}

/// A named point in a recording.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "MediaChapterInput")]
pub struct MediaChapter {
    /// Plain text.
    pub title: String,
    /// Where it starts, in seconds from the beginning.
    pub offset_seconds: i32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, FromJsonQueryResult)]
pub struct Chapters(pub Vec<MediaChapter>);

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, FromJsonQueryResult)]
pub struct Tags(pub Vec<String>);

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "media_items")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: MediaItemId,
    pub church_id: ChurchId,
    pub series_id: Option<MediaSeriesId>,
    pub kind: MediaKind,
    pub format: MediaFormat,
    pub status: MediaStatus,
    /// Its own. That of its series holds as well.
    pub access_tier: AccessTier,
    pub title: String,
    pub speaker: Option<String>,
    pub description: Option<String>,
    pub recorded_on: Day,
    pub tags: Tags,
    pub chapters: Chapters,
    /// Absent while it is processing, and for a link.
    #[serde(skip)]
    pub file_id: Option<FileId>,
    pub duration_seconds: Option<i32>,
    pub processing_problem: Option<String>,
    pub uploaded_by_id: Option<MemberId>,
    pub published_by_id: Option<MemberId>,
    pub published_at: Option<Instant>,
    #[serde(skip)]
    pub search_text: String,
    #[serde(skip)]
    pub search_speaker: String,
    /// Each tag as [`tag_key`] writes it.
    #[serde(skip)]
    pub search_tags: String,
    pub created_at: Instant,
    pub updated_at: Instant,
    #[serde(skip)]
    pub sort_title: String,
    pub is_public: bool,
    /// Set, in place of a file, for an item that a video site plays.
    pub video_url: Option<String>,
}
record!(MediaItemId, "media item");

/// Only what every member may hear can be shown to everyone else.
pub(crate) fn may_be_public(scope: &Scope) -> Condition {
    let open_series = scope.all::<MediaSeries>().filter(series::Column::AccessTier.eq(AccessTier::Members));
    let in_open_series = Column::SeriesId.in_subquery(open_series.only(series::Column::Id));
    Condition::all()
        .add(Column::AccessTier.eq(AccessTier::Members))
        .add(Condition::any().add(Column::SeriesId.is_null()).add(in_open_series))
}

impl Visible for MediaItem {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().is_the_public() {
            return may_be_public(scope).add(Column::IsPublic.eq(true)).add(Column::Status.eq(MediaStatus::Published));
        }
        tier::admits_with_series(scope, Column::AccessTier, Column::SeriesId)
            .add_option((!scope.allows(EDITORS)).then(|| Column::Status.eq(MediaStatus::Published)))
    }
}

impl MediaItem {
    /// An item of the viewer's that has no recording yet.
    pub(super) fn awaiting_file(scope: &Scope, title: String, recorded_on: Day) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            series_id: None,
            kind: MediaKind::Messages,
            format: MediaFormat::Video,
            status: MediaStatus::Processing,
            access_tier: AccessTier::Members,
            title,
            speaker: None,
            description: None,
            recorded_on,
            tags: Tags::default(),
            chapters: Chapters::default(),
            file_id: None,
            duration_seconds: None,
            processing_problem: None,
            uploaded_by_id: scope.actor_id(),
            published_by_id: None,
            published_at: None,
            search_text: String::new(),
            search_speaker: String::new(),
            search_tags: String::new(),
            created_at: scope.now(),
            updated_at: scope.now(),
            sort_title: String::new(),
            is_public: false,
            video_url: None,
        }
    }

    /// Gives it its recording, which makes it a draft.
    pub(super) fn attach(&mut self, file: FileId, recording: Recording) {
        self.format = if recording.container == Container::Mp4 { MediaFormat::Video } else { MediaFormat::Audio };
        self.file_id = Some(file);
        self.duration_seconds = Some(recording.seconds);
        self.status = MediaStatus::Draft;
        self.processing_problem = None;
    }

    /// Brings the columns that are searched into line with the rest.
    pub(super) fn reindex(&mut self) {
        let words = [&self.title].into_iter().chain(&self.speaker).chain(&self.description).chain(&self.tags.0);
        self.search_text = words.map(|text| fold(text)).collect::<Vec<_>>().join(" ");
        self.sort_title = fold(&self.title);
        self.search_speaker = self.speaker.as_deref().map(fold).unwrap_or_default();
        self.search_tags = self.tags.0.iter().map(|tag| tag_key(tag)).collect();
    }
}

/// Folded text has no line breaks, so between two of them a tag matches only whole.
pub(super) fn tag_key(tag: &str) -> String {
    format!("\n{}\n", fold(tag))
}
