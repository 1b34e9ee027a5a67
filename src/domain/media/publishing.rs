//! An item's life: from a draft to the catalog, out again, and away.

use super::{
    MediaItem, MediaItemId, STILL_PROCESSING,
    item::MediaStatus::{self, Archived, Draft, Processing, Published, Unpublished},
    live_event,
};
use crate::domain::{kernel::files, prelude::*};

pub async fn publish(scope: &Scope, id: MediaItemId) -> Result<MediaItem> {
    move_to(scope, id, Published).await
}

pub async fn unpublish(scope: &Scope, id: MediaItemId) -> Result<MediaItem> {
    move_to(scope, id, Unpublished).await
}

pub async fn archive(scope: &Scope, id: MediaItemId) -> Result<MediaItem> {
    move_to(scope, id, Archived).await
}

/// The states from which an editor can move an item to `status`.
pub(crate) fn leads_to(status: MediaStatus) -> &'static [MediaStatus] {
    match status {
        Published => &[Draft, Unpublished, Archived],
        Unpublished => &[Published, Archived],
        Archived => &[Draft, Published, Unpublished],
        Processing | Draft => &[],
    }
}

async fn move_to(scope: &Scope, id: MediaItemId, status: MediaStatus) -> Result<MediaItem> {
    let tx = scope.begin().await?;
    let mut item = tx.lock(id).await?;
    let verb = status.as_str().to_lowercase();
    ensure!(item.status != Processing, conflict(STILL_PROCESSING));
    ensure!(item.status != status, conflict(format!("It is already {verb}.")));
    ensure!(leads_to(status).contains(&item.status), conflict("It has not been published."));
    item.status = status;
    item.updated_at = tx.now();
    if status == Published {
        item.published_by_id = tx.actor_id();
        item.published_at = Some(tx.now());
    }
    let item = tx.change(item, &verb).await?;
    tx.finish(item).await
}

/// Removes the item, everyone's progress in it, and its recording.
pub async fn delete(scope: &Scope, id: MediaItemId) -> Result<MediaItemId> {
    let tx = scope.begin().await?;
    let item = tx.lock(id).await?.unchanged();
    live_event::forget_item(&tx, id).await?;
    if let Some(file) = tx.remove(item, "deleted").await?.file_id {
        files::remove(&tx, file).await?;
    }
    tx.finish(id).await
}
