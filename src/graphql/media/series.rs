use crate::{
    domain::{
        kernel::files::SignedLink,
        media::{
            AccessTier, EDITORS, LISTENERS, MediaItem, MediaKind, MediaSeries, MediaSeriesId, catalog,
            series::{self, CreateMediaSeriesInput, UpdateMediaSeriesInput},
        },
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct SeriesQuery;

#[Object(crate = "executor")]
impl SeriesQuery {
    /// A series within the viewer's tier. For members, and children with the `MEDIA` area.
    #[graphql(guard = "LISTENERS")]
    async fn media_series(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The series.")] id: MediaSeriesId,
    ) -> Result<Option<MediaSeries>> {
        ctx.load(Some(id)).await
    }

    /// The series within the viewer's tier, by name. For members, and children with the `MEDIA` area.
    #[graphql(guard = "LISTENERS")]
    async fn media_series_list(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Words in the name.")] search: Option<String>,
        #[graphql(desc = "Only those of this kind.")] kind: Option<MediaKind>,
    ) -> Result<Page<MediaSeries>> {
        series::list(ctx.scope()?, kind, search.as_deref(), ctx.page(first, after)?).await
    }
}

#[derive(Default)]
pub struct SeriesMutation;

#[Object(crate = "executor")]
impl SeriesMutation {
    /// Begins a series. Its artwork is uploaded to `POST /api/v1/media/series/{id}/artwork`. For ministry leaders and
    /// admins.
    #[graphql(guard = "EDITORS")]
    async fn create_media_series(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The series.")] input: CreateMediaSeriesInput,
    ) -> Result<MediaSeries> {
        series::create(ctx.scope()?, input).await
    }

    /// Edits a series. For ministry leaders and admins.
    #[graphql(guard = "EDITORS")]
    async fn update_media_series(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The series.")] id: MediaSeriesId,
        #[graphql(desc = "What to change.")] input: UpdateMediaSeriesInput,
    ) -> Result<MediaSeries> {
        series::update(ctx.scope()?, id, input).await
    }

    /// Deletes a series' artwork. For ministry leaders and admins.
    #[graphql(guard = "EDITORS")]
    async fn remove_media_series_artwork(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The series.")] id: MediaSeriesId,
    ) -> Result<MediaSeries> {
        series::set_artwork(ctx.scope()?, id, None).await
    }

    /// Deletes a series that has no items or live events, and returns its id. For ministry leaders and admins.
    #[graphql(guard = "EDITORS")]
    async fn delete_media_series(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The series.")] id: MediaSeriesId,
    ) -> Result<MediaSeriesId> {
        series::delete(ctx.scope()?, id).await
    }
}

/// A named collection: a run of sermons, an album or a playlist.
#[Object(crate = "executor")]
impl MediaSeries {
    /// Its id.
    fn id(&self) -> MediaSeriesId {
        self.id
    }

    /// Plain text.
    fn name(&self) -> &str {
        &self.name
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// Where it stands in the catalog.
    fn kind(&self) -> MediaKind {
        self.kind
    }

    /// Whom it, its artwork and all its items are for.
    fn access_tier(&self) -> AccessTier {
        self.access_tier
    }

    /// A link to its picture.
    async fn artwork(
        &self,
        ctx: &Context<'_>,
        #[graphql(default_with = "PictureSize::Original", desc = "How large.")] size: PictureSize,
    ) -> Result<Option<SignedLink>> {
        picture_link(ctx, self.artwork_id, size)
    }

    /// The items that the viewer may see, in the order in which they were recorded.
    async fn items(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<MediaItem>> {
        Ok(ctx.batch(catalog::of_series, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// Who began it.
    async fn created_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.created_by_id).await
    }

    /// When it was begun.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it last changed.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}

/// The tier that holds for a record with a tier of its own, in a series or in none.
pub(super) async fn tier_within(
    ctx: &Context<'_>,
    own: AccessTier,
    series_id: Option<MediaSeriesId>,
) -> Result<AccessTier> {
    Ok(ctx.load(series_id).await?.map_or(own, |series| series.access_tier.max(own)))
}
