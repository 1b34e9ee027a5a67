//! Copying a broadcast's recording into the church's own store, as a draft for a leader to publish.

use futures_util::TryStreamExt;

use super::{LiveEvent, LiveEventId, LiveEventStatus, event, failure, service};
use crate::{
    domain::{
        kernel::files::{self, FileKind, Upload},
        media::{MediaItem, MediaItemId, item},
        messaging::notifications::{self, Message, NotificationSource},
        prelude::*,
    },
    providers::live::LiveError,
};

const ASK_AGAIN_AFTER: SignedDuration = SignedDuration::from_secs(30);
/// A copy that broke off starts again from nothing, so it is tried less often.
const COPY_AGAIN_AFTER: SignedDuration = SignedDuration::from_mins(10);
const GIVE_UP_AFTER: SignedDuration = SignedDuration::from_hours(72);

/// Makes the item that a recording will become. The caller saves the event.
pub(super) async fn begin(tx: &Tx, event: &mut LiveEvent, recording_id: &str) -> Result<()> {
    let began = event.started_at.unwrap_or(event.scheduled_at.min(tx.now()));
    let mut item = MediaItem {
        series_id: event.series_id,
        access_tier: event.access_tier,
        speaker: event.speaker.clone(),
        description: event.description.clone(),
        uploaded_by_id: event.created_by_id,
        ..MediaItem::awaiting_file(tx, event.title.clone(), began.day_in(&tx.church().zone()))
    };
    if let Some(id) = event.series_id {
        item.kind = tx.get(id).await?.kind;
    }
    item.reindex();
    let item_id = tx.create(item, "recorded").await?.id;
    event.recording_ids.0.push(recording_id.to_owned());
    tx.enqueue(Archive { event_id: event.id, item_id, recording_id: recording_id.to_owned() }).await
}

#[derive(Serialize, Deserialize)]
pub struct Archive {
    event_id: LiveEventId,
    item_id: MediaItemId,
    recording_id: String,
}

impl Job for Archive {
    const KIND: &'static str = "media.archive";

    async fn run(self, scope: &Scope) -> Result<()> {
        let Some(item) = self.waiting(scope).one(scope).await? else { return Ok(()) };
        let wait = match self.copy(scope).await {
            Ok(true) => return Ok(()),
            Ok(false) => ASK_AGAIN_AFTER,
            Err(error @ (Error::Validation(_) | Error::Unprocessable(_))) => {
                self.report(scope, &error.to_string()).await?;
                // A token or a size limit can be mended. Each wait is as long as all before it.
                scope.now().duration_since(*item.created_at).max(COPY_AGAIN_AFTER)
            }
            Err(error @ Error::Unavailable { .. }) => {
                tracing::warn!(cause = error.in_full(), item = %item.id, "a recording could not be copied");
                COPY_AGAIN_AFTER
            }
            Err(error) => return Err(error),
        };
        if scope.now() > item.created_at + GIVE_UP_AFTER {
            return self.report(scope, "It could not be copied in three days.").await;
        }
        let tx = scope.begin().await?;
        tx.enqueue_at(tx.now() + wait, self).await?;
        tx.commit().await
    }
}

impl Archive {
    /// The item, unless it was deleted or has its recording.
    fn waiting(&self, scope: &Scope) -> SelectOf<MediaItem> {
        scope.all::<MediaItem>().filter(item::Column::Id.eq(self.item_id)).filter(item::Column::FileId.is_null())
    }

    /// False while the service is still making the file.
    async fn copy(&self, scope: &Scope) -> Result<bool> {
        let download = service(scope)?.download(&self.recording_id).await.map_err(|error| match error {
            LiveError::Missing | LiveError::Refused(_) => Error::unprocessable(format!("For its file, {error}.")),
            other => failure(other),
        })?;
        let Some(download) = download else { return Ok(false) };
        let upload =
            Upload::receive(scope, FileKind::Recording, "recording", "live", download.map_err(failure)).await?;
        let recording = upload.recording().ok_or_else(|| Error::internal("the file was not judged as a recording"))?;
        // In the job's own transaction, staging would hold the database's lock throughout the transfer.
        let staged = upload.stage(&files::apart(scope)).await?;

        let tx = scope.begin().await?;
        if let Some(mut item) = tx.lock_where::<MediaItem>(self.waiting(&tx)).await?.pop() {
            item.attach(staged.keep(&tx).await?.id, recording);
            item.updated_at = tx.now();
            let item = tx.change(item, "processed").await?;
            self.choose_event_recording(&tx, &item).await?;
            tell_leader(&tx, &item, "It is a draft, ready to publish.").await?;
            tx.enqueue(DeleteRecording { recording_id: self.recording_id.clone() }).await?;
        }
        tx.finish(true).await
    }

    /// Of a rehearsal and a service, or the parts of a broken broadcast, the longest stands for the event.
    async fn choose_event_recording(&self, tx: &Tx, item: &MediaItem) -> Result<()> {
        let event = tx.all::<LiveEvent>().filter(event::Column::Id.eq(self.event_id));
        let Some(mut event) = tx.lock_where::<LiveEvent>(event).await?.pop() else { return Ok(()) };
        let longest = match event.archived_item_id {
            Some(id) => tx.get(id).await?.duration_seconds,
            None => None,
        };
        if item.duration_seconds >= longest {
            event.archived_item_id = Some(item.id);
        }
        if event.status == LiveEventStatus::Ended {
            event.status = LiveEventStatus::Archived;
        }
        tx.change(event, "archived").await.map(drop)
    }

    /// Records the first problem, and tells of it once.
    async fn report(&self, scope: &Scope, why: &str) -> Result<()> {
        let problem = format!("The recording could not be fetched from the streaming service. {why}");
        let tx = scope.begin().await?;
        let unreported = self.waiting(&tx).filter(item::Column::ProcessingProblem.is_null());
        if let Some(mut item) = tx.lock_where::<MediaItem>(unreported).await?.pop() {
            item.processing_problem = Some(problem.clone());
            item.updated_at = tx.now();
            tell_leader(&tx, &tx.change(item, "failed").await?, &problem).await?;
        }
        tx.commit().await
    }
}

/// Frees a recording's storage at the service, which starts no broadcast once that is full. Queued with our own copy.
#[derive(Serialize, Deserialize)]
pub(crate) struct DeleteRecording {
    recording_id: String,
}

impl Job for DeleteRecording {
    const KIND: &'static str = "live.delete_recording";

    async fn run(self, scope: &Scope) -> Result<()> {
        service(scope)?.delete_recording(&self.recording_id).await.map_err(failure)
    }
}

/// Tells whoever scheduled the event, if they may still see its recording.
async fn tell_leader(tx: &Tx, item: &MediaItem, news: &str) -> Result<()> {
    let Some(leader) = item.uploaded_by_id else { return Ok(()) };
    if tx.acting_as(tx.get_any(leader).await?.as_viewer()).find(item.id).await?.is_none() {
        return Ok(());
    }
    let message = Message::new(NotificationSource::System, item.id.any(), format!("Recording: {}", item.title), news);
    notifications::send(tx, message, vec![leader]).await
}
