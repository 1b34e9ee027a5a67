use super::series::tier_within;
use crate::{
    domain::media::{
        AccessTier, EDITORS, LISTENERS, MediaItem, MediaSeries,
        live::{
            self, LiveBroadcastKey, LiveEvent, LiveEventId, LiveEventStatus, LivePlayback, ScheduleLiveEventInput,
            UpdateLiveEventInput,
        },
    },
    graphql::prelude::*,
};

#[derive(Default)]
pub struct LiveQuery;

#[Object(crate = "executor")]
impl LiveQuery {
    /// A live event within the viewer's tier. For members, and children with the `MEDIA` area.
    #[graphql(guard = "LISTENERS")]
    async fn live_event(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The live event.")] id: LiveEventId,
    ) -> Result<Option<LiveEvent>> {
        ctx.load(Some(id)).await
    }

    /// The live events within the viewer's tier, the latest scheduled first. For members, and children with the `MEDIA`
    /// area.
    #[graphql(guard = "LISTENERS")]
    async fn live_events(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those with this status.")] status: Option<LiveEventStatus>,
    ) -> Result<Page<LiveEvent>> {
        live::list(ctx.scope()?, status, ctx.page(first, after)?).await
    }
}

#[derive(Default)]
pub struct LiveMutation;

#[Object(crate = "executor")]
impl LiveMutation {
    /// Sets up a broadcast at Cloudflare Stream. On a server without it, the error says what to set. For ministry
    /// leaders and admins.
    #[graphql(guard = "EDITORS")]
    async fn schedule_live_event(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The broadcast.")] input: ScheduleLiveEventInput,
    ) -> Result<LiveEvent> {
        live::schedule(ctx.scope()?, input).await
    }

    /// Edits a live event. Recordings already made of it stay as they are. For ministry leaders and admins.
    #[graphql(guard = "EDITORS")]
    async fn update_live_event(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The live event.")] id: LiveEventId,
        #[graphql(desc = "What to change.")] input: UpdateLiveEventInput,
    ) -> Result<LiveEvent> {
        live::update(ctx.scope()?, id, input).await
    }

    /// Deletes a live event, which ends its key and keeps its media items, and returns its id. For ministry leaders and
    /// admins.
    #[graphql(guard = "EDITORS")]
    async fn delete_live_event(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The live event.")] id: LiveEventId,
    ) -> Result<LiveEventId> {
        live::delete(ctx.scope()?, id).await
    }

    /// What to enter in the encoder. Each call is audited. For ministry leaders and admins.
    #[graphql(guard = "EDITORS")]
    async fn live_broadcast_key(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The live event.")] id: LiveEventId,
    ) -> Result<LiveBroadcastKey> {
        live::broadcast_key(ctx.scope()?, id).await
    }

    /// Where to watch a scheduled or live event. For members, and children with the `MEDIA` area.
    #[graphql(guard = "LISTENERS")]
    async fn live_stream_link(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The live event.")] id: LiveEventId,
    ) -> Result<LivePlayback> {
        live::playback(ctx.scope()?, id).await
    }
}

/// A broadcast, to come or past.
#[Object(crate = "executor")]
impl LiveEvent {
    /// Its id.
    fn id(&self) -> LiveEventId {
        self.id
    }

    /// Plain text.
    fn title(&self) -> &str {
        &self.title
    }

    /// Who speaks.
    fn speaker(&self) -> Option<&str> {
        self.speaker.as_deref()
    }

    /// Plain text.
    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// Where it stands.
    fn status(&self) -> LiveEventStatus {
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

    /// When it should begin.
    fn scheduled_at(&self) -> Instant {
        self.scheduled_at
    }

    /// When the broadcast was seen to begin.
    fn started_at(&self) -> Option<Instant> {
        self.started_at
    }

    /// When the broadcast was seen to end.
    fn ended_at(&self) -> Option<Instant> {
        self.ended_at
    }

    /// Its recording, or the longest of several. Members see it once it is published.
    async fn archived_item(&self, ctx: &Context<'_>) -> Result<Option<MediaItem>> {
        ctx.load(self.archived_item_id).await
    }

    /// Who scheduled it.
    async fn created_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.created_by_id).await
    }

    /// When it was scheduled.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}
