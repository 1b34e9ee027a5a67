//! Keeping the store and the database in step, though they share no transaction.
//!
//! An object is stored before its row is written and deleted after its row is gone, so a row never lacks its object.
//! Before either step a [`Discard`] job is committed, so an object never stays without its row.

use super::{
    FileId, StoredFile, Upload,
    file::{Column, object_key},
    store_failure,
};
use crate::domain::{kernel::scope::Origin, prelude::*};

/// Longer than any transfer to the store takes.
const CLAIM_WITHIN: SignedDuration = SignedDuration::from_hours(24);
const FIRST_RETRY_SECONDS: i64 = 10;
const MAX_RETRY_SECONDS: i64 = 3600;

/// An object in the store that has no row yet. Unless a transaction that keeps it commits, it is removed.
#[must_use = "the object is removed unless it is kept"]
pub struct Staged {
    file: StoredFile,
    /// Where to clean up from. Taken once the row has been committed.
    unclaimed: Option<Scope>,
}

impl Upload {
    /// Sends the file to the store. That can take minutes, so do it before the transaction that keeps it.
    pub async fn stage(self, scope: &Scope) -> Result<Staged> {
        let file = StoredFile {
            id: Id::generate(),
            church_id: scope.church_id(),
            name: self.name,
            content_type: self.content_type.to_owned(),
            size_bytes: self.content.size().try_into().map_err(Error::internal)?,
            created_at: scope.now(),
        };
        let tx = scope.begin().await?;
        tx.enqueue_at(tx.now() + CLAIM_WITHIN, Discard { id: file.id, waited_seconds: 0 }).await?;
        tx.commit().await?;

        let key = object_key(file.church_id, file.id);
        let staged = Staged { file, unclaimed: Some(apart(scope)) };
        scope.hub().providers.store.put(key, self.content, self.content_type).await.map_err(store_failure)?;
        Ok(staged)
    }
}

impl Staged {
    pub async fn keep(mut self, tx: &Tx) -> Result<StoredFile> {
        let file = tx.insert(self.file.clone()).await?;
        tx.connection().after_commit(move || self.claim());
        Ok(file)
    }

    fn claim(&mut self) {
        self.unclaimed = None;
    }
}

impl Drop for Staged {
    /// Only hastens what the job would do.
    fn drop(&mut self) {
        if let (Some(scope), Ok(runtime)) = (self.unclaimed.take(), tokio::runtime::Handle::try_current()) {
            let file = self.file.clone();
            runtime.spawn(async move {
                if let Err(error) = discard_unclaimed(&scope, &file).await {
                    tracing::warn!(cause = error.in_full(), "an unused upload is left for later removal");
                }
            });
        }
    }
}

async fn discard_unclaimed(scope: &Scope, file: &StoredFile) -> Result<()> {
    // A commit that was cut off may yet succeed. Trying to take its key waits for the outcome, as a read would not.
    let trial = scope.begin().await?;
    let is_unclaimed = trial.insert_new(file).await?;
    trial.connection().roll_back().await;
    if is_unclaimed {
        scope.hub().providers.store.delete(object_key(file.church_id, file.id)).await.map_err(store_failure)?;
    }
    Ok(())
}

/// The same church, as the system, outside whatever transaction `scope` is in.
pub fn apart(scope: &Scope) -> Scope {
    scope.anonymous().hub().anonymous(Origin::default()).enter(scope.church().clone())
}

/// Deletes a file that no row refers to any longer. Its object follows, however long the store is down.
pub async fn remove(tx: &Tx, id: FileId) -> Result<()> {
    tx.delete::<StoredFile>().filter(Column::Id.eq(id)).exec(tx).await?;
    tx.enqueue(Discard { id, waited_seconds: 0 }).await
}

/// Deletes an object unless it has a row.
#[derive(Serialize, Deserialize)]
pub struct Discard {
    id: FileId,
    waited_seconds: i64,
}

impl Job for Discard {
    const KIND: &'static str = "file.discard";

    async fn run(self, scope: &Scope) -> Result<()> {
        if scope.all::<StoredFile>().filter(Column::Id.eq(self.id)).has_any(scope).await? {
            return Ok(());
        }
        let Err(error) = scope.hub().providers.store.delete(object_key(scope.church_id(), self.id)).await else {
            return Ok(());
        };
        // The queue gives a failing job up in the end, and this one must outlast any outage.
        tracing::warn!(%error, file = %self.id, "a deleted file is still in the store");
        let waited_seconds = self.waited_seconds.saturating_mul(2).clamp(FIRST_RETRY_SECONDS, MAX_RETRY_SECONDS);
        let tx = scope.begin().await?;
        tx.enqueue_at(tx.now() + SignedDuration::from_secs(waited_seconds), Self { waited_seconds, ..self }).await?;
        tx.commit().await
    }
}
