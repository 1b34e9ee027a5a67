use super::{LiveEvent, LiveEventId, LiveEventStatus, failure, following::check_now, service};
use crate::domain::{
    media::{AccessTier, DESCRIPTION, MediaSeriesId, SPEAKER, TITLE, series},
    prelude::*,
};

/// Someone who is running late may still give the time that was announced.
const LATEST_START: SignedDuration = SignedDuration::from_hours(12);

/// A broadcast to come. Its recording takes its title, speaker, description, series and tier.
#[derive(InputObject)]
pub struct ScheduleLiveEventInput {
    /// Plain text.
    pub title: String,
    /// When it should begin. By default, now.
    pub scheduled_at: Option<Instant>,
    /// Whom it is for. The tier of its series holds as well.
    #[graphql(default_with = "AccessTier::Members")]
    pub access_tier: AccessTier,
    /// Who speaks.
    pub speaker: Option<String>,
    /// Plain text.
    pub description: Option<String>,
    /// The series that it belongs to.
    pub series_id: Option<MediaSeriesId>,
}

/// Changes to a live event. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateLiveEventInput {
    /// Plain text.
    pub title: Patch<String>,
    /// When it should begin.
    pub scheduled_at: Patch<Instant>,
    /// Whom it is for. Playback addresses that were already given out work until they expire.
    pub access_tier: Patch<AccessTier>,
    /// Who speaks.
    pub speaker: Patch<String>,
    /// Plain text.
    pub description: Patch<String>,
    /// Its series. An event that leaves a `BAPTIZED_ONLY` series stays so, unless `accessTier` is given too.
    pub series_id: Patch<MediaSeriesId>,
}

struct NotLongPast(Instant);

impl Rule<Instant> for NotLongPast {
    fn apply(&self, start: &Instant) -> Result<Option<Instant>, String> {
        if *start < self.0 - LATEST_START { Err("must not be in the past".into()) } else { Ok(Some(*start)) }
    }
}

pub async fn schedule(scope: &Scope, input: ScheduleLiveEventInput) -> Result<LiveEvent> {
    let mut checks = Checks::default();
    let now = scope.now();
    let title = checks.required("title", input.title, TITLE);
    let scheduled_at = checks.optional("scheduledAt", input.scheduled_at, NotLongPast(now)).unwrap_or(now);
    let event = LiveEvent {
        series_id: input.series_id,
        access_tier: input.access_tier,
        speaker: checks.optional("speaker", input.speaker, SPEAKER),
        description: checks.optional("description", input.description, DESCRIPTION),
        ..LiveEvent::new(scope, title, scheduled_at)
    };
    scope.check_reference(&mut checks, "seriesId", input.series_id).await?;
    checks.done()?;

    let service = service(scope)?;
    let input_id = service.create_input(&event.title).await.map_err(failure)?.id;
    let kept = keep(scope, LiveEvent { input_id: Some(input_id.clone()), ..event }).await;
    if kept.is_err()
        && let Err(error) = service.delete_input(&input_id).await
    {
        tracing::warn!(%error, input_id, "an unused live input is left at the streaming service");
    }
    kept
}

async fn keep(scope: &Scope, mut event: LiveEvent) -> Result<LiveEvent> {
    let tx = scope.begin().await?;
    check_now(&tx, &mut event).await?;
    let event = tx.create(event, "scheduled").await?;
    tx.finish(event).await
}

pub async fn update(scope: &Scope, id: LiveEventId, input: UpdateLiveEventInput) -> Result<LiveEvent> {
    let tx = scope.begin().await?;
    let mut locked = tx.lock(id).await?;
    let event = &mut *locked;
    let mut checks = Checks::default();
    checks.patch("title", &mut event.title, input.title, TITLE);
    if input.scheduled_at.value() != Some(&event.scheduled_at) {
        checks.patch("scheduledAt", &mut event.scheduled_at, input.scheduled_at, NotLongPast(tx.now()));
    }
    checks.patch_optional("speaker", &mut event.speaker, input.speaker, SPEAKER);
    checks.patch_optional("description", &mut event.description, input.description, DESCRIPTION);
    series::reassign(&tx, &mut checks, &mut event.series_id, &mut event.access_tier, input.series_id).await?;
    checks.patch("accessTier", &mut event.access_tier, input.access_tier, Any);
    checks.done()?;
    check_now(&tx, event).await?;
    let event = tx.change(locked, "updated").await?;
    tx.finish(event).await
}

/// Calls an event off, or clears away an old one. Its key stops working, and its media items stay.
pub async fn delete(scope: &Scope, id: LiveEventId) -> Result<LiveEventId> {
    let tx = scope.begin().await?;
    let event = tx.lock(id).await?.unchanged();
    let awaits_recording = event.status == LiveEventStatus::Ended && event.check_at.is_some();
    ensure!(!awaits_recording, conflict("Its recording has not been fetched yet, and would be lost."));
    if let Some(input_id) = tx.remove(event, "deleted").await?.input_id {
        tx.enqueue(DeleteInput { input_id }).await?;
    }
    tx.finish(id).await
}

#[derive(Serialize, Deserialize)]
pub struct DeleteInput {
    input_id: String,
}

impl Job for DeleteInput {
    const KIND: &'static str = "live.delete_input";

    async fn run(self, scope: &Scope) -> Result<()> {
        service(scope)?.delete_input(&self.input_id).await.map_err(failure)
    }
}
