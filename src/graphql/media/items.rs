use super::permissions::MediaItemPermissions;
use super::series::tier_within;
use crate::{
    domain::{
        kernel::files::{self, SignedLink, StoredFile, names::Disposition},
        media::{
            AccessTier, EDITORS, LISTENERS, MediaItem, MediaItemId, MediaKind, MediaSeries,
            catalog::{self, MediaItemFilter},
            editing::{self, UpdateMediaItemInput},
            item::{MediaChapter, MediaFormat, MediaStatus},
            links::{self, CreateMediaLinkInput, VideoLink},
            progress::{self, MediaProgress},
            publishing,
        },
    },
    graphql::prelude::*,
    platform::time::Day,
};

orders!(MediaItemOrder, MediaItemOrderField, crate::domain::media::item::Column {
    /// The day it was recorded.
    RecordedOn => [RecordedOn],
    /// Its title.
    Title => [SortTitle],
    /// When it was added.
    CreatedAt => [CreatedAt],
});

#[derive(Default)]
pub struct ItemQuery;

#[Object(crate = "executor")]
impl ItemQuery {
    /// A recording that is published and within the viewer's tier, or for ministry leaders and admins any. For members,
    /// and children with the `MEDIA` area.
    #[graphql(guard = "LISTENERS")]
    async fn media_item(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The item.")] id: MediaItemId,
    ) -> Result<Option<MediaItem>> {
        ctx.load(Some(id)).await
    }

    /// The catalog, the latest recorded first. Ministry leaders and admins also get what is not published. For members,
    /// and children with the `MEDIA` area.
    #[graphql(guard = "LISTENERS")]
    async fn media_items(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words in the title, speaker, description, tags or name of the series.")] search: Option<
            String,
        >,
        #[graphql(desc = "Conditions to meet.")] filter: Option<MediaItemFilter>,
        #[graphql(desc = "By default, the latest recorded first.")] order_by: Option<MediaItemOrder>,
    ) -> Result<Page<MediaItem>> {
        let page = ctx.page(first, after)?.sorted(order_by);
        catalog::list(ctx.scope()?, filter.unwrap_or_default(), search.as_deref(), page).await
    }
}

#[derive(Default)]
pub struct ItemMutation;

#[Object(crate = "executor")]
impl ItemMutation {
    /// Adds a draft that YouTube or Vimeo plays. For ministry leaders and admins.
    #[graphql(guard = "EDITORS")]
    async fn create_media_link(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The video.")] input: CreateMediaLinkInput,
    ) -> Result<MediaItem> {
        links::create(ctx.scope()?, input).await
    }

    /// Edits an item in any state. New items are uploaded to `POST /api/v1/media`. For ministry leaders and admins.
    #[graphql(guard = "EDITORS")]
    async fn update_media_item(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The item.")] id: MediaItemId,
        #[graphql(desc = "What to change.")] input: UpdateMediaItemInput,
    ) -> Result<MediaItem> {
        editing::update(ctx.scope()?, id, input).await
    }

    /// Puts a draft, unpublished or archived item in the catalog and the podcast. For ministry leaders and admins.
    #[graphql(guard = "EDITORS")]
    async fn publish_media_item(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The item.")] id: MediaItemId,
    ) -> Result<MediaItem> {
        publishing::publish(ctx.scope()?, id).await
    }

    /// Takes a published item down, or an archived one out of the archive. Links already given out work until they
    /// expire. For ministry leaders and admins.
    #[graphql(guard = "EDITORS")]
    async fn unpublish_media_item(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The item.")] id: MediaItemId,
    ) -> Result<MediaItem> {
        publishing::unpublish(ctx.scope()?, id).await
    }

    /// Puts an item away from members, and keeps its recording. For ministry leaders and admins.
    #[graphql(guard = "EDITORS")]
    async fn archive_media_item(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The item.")] id: MediaItemId,
    ) -> Result<MediaItem> {
        publishing::archive(ctx.scope()?, id).await
    }

    /// Deletes an item with its recording for good, and returns its id. For admins.
    #[graphql(guard = "AtLeast(Role::Admin)")]
    async fn delete_media_item(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The item.")] id: MediaItemId,
    ) -> Result<MediaItemId> {
        publishing::delete(ctx.scope()?, id).await
    }

    /// A link for a player. For members, and children with the `MEDIA` area.
    #[graphql(guard = "LISTENERS")]
    async fn media_stream_link(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The item.")] id: MediaItemId,
    ) -> Result<SignedLink> {
        catalog::link(ctx.scope()?, id, Disposition::Inline).await
    }

    /// A link that saves the recording under its title. For members, and children with the `MEDIA` area.
    #[graphql(guard = "LISTENERS")]
    async fn media_download_link(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The item.")] id: MediaItemId,
    ) -> Result<SignedLink> {
        catalog::link(ctx.scope()?, id, Disposition::Attachment).await
    }
}

/// A recorded sermon, song or video.
#[Object(crate = "executor")]
impl MediaItem {
    /// Its id.
    fn id(&self) -> MediaItemId {
        self.id
    }

    /// Plain text.
    fn title(&self) -> &str {
        &self.title
    }

    /// Who speaks or sings.
    fn speaker(&self) -> Option<&str> {
        self.speaker.as_deref()
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// The day it was recorded or released.
    fn recorded_on(&self) -> Day {
        self.recorded_on
    }

    /// Where it stands in the catalog.
    fn kind(&self) -> MediaKind {
        self.kind
    }

    /// Audio or video.
    fn format(&self) -> MediaFormat {
        self.format
    }

    /// How far it has come.
    fn status(&self) -> MediaStatus {
        self.status
    }

    /// Whom it is for: the narrower of its own tier and that of its series.
    async fn access_tier(&self, ctx: &Context<'_>) -> Result<AccessTier> {
        tier_within(ctx, self.access_tier, self.series_id).await
    }

    /// The series that it belongs to.
    async fn series(&self, ctx: &Context<'_>) -> Result<Option<MediaSeries>> {
        ctx.load(self.series_id).await
    }

    /// At most 20.
    fn tags(&self) -> &[String] {
        &self.tags.0
    }

    /// At most 100, in playing order.
    fn chapters(&self) -> &[MediaChapter] {
        &self.chapters.0
    }

    /// Its length, read from the file. Null while it is processing.
    fn duration_seconds(&self) -> Option<i32> {
        self.duration_seconds
    }

    /// Its recording's name, type and size. Null while it is processing.
    async fn file(&self, ctx: &Context<'_>) -> Result<Option<StoredFile>> {
        let Some(id) = self.file_id else { return Ok(None) };
        Ok(ctx.batch(files::by_ids, id).await?.map(|file| file.titled(&self.title)))
    }

    /// Where a video site plays it. Such an item has no `file`, and is in no podcast.
    fn video(&self) -> Option<VideoLink> {
        self.video_link()
    }

    /// Why an item that is processing could not get its recording. It is tried again for some days.
    fn processing_problem(&self) -> Option<&str> {
        self.processing_problem.as_deref()
    }

    /// How far the viewer has listened.
    async fn my_progress(&self, ctx: &Context<'_>) -> Result<Option<MediaProgress>> {
        ctx.batch(progress::mine, self.id).await
    }

    /// Who uploaded it, or scheduled its broadcast.
    async fn uploaded_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.uploaded_by_id).await
    }

    /// Who last published it.
    async fn published_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.published_by_id).await
    }

    /// When it was last published.
    fn published_at(&self) -> Option<Instant> {
        self.published_at
    }

    /// Whether it is marked to be shown in `publicChurch`.
    fn is_public(&self) -> bool {
        self.is_public
    }

    /// What the viewer may do with it.
    async fn permissions(&self, ctx: &Context<'_>) -> Result<MediaItemPermissions> {
        MediaItemPermissions::of(ctx, self)
    }

    /// When it was added.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it last changed.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}
