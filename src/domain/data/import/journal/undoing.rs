//! Taking an import back: when someone asks, when it fails, and when its server stopped part way.
//!
//! Each step is deleted as it is undone, so an undo that breaks off can be taken up again.

use std::time::Duration;

use serde_json::json;

use super::{
    holds::{self, Holds},
    reverting::{self, Tally},
    rows::Tables,
    slices::{self, Slices},
    stored_step::{self, StoredStep},
};
use crate::domain::{
    data::import::recorded::{self, Import, ImportId, ImportStatus},
    prelude::*,
};

const STEPS_AT_ONCE: u64 = 32;
/// A rough count, for a person with their family and details.
const ROWS_A_RECORD: usize = 5;
const POLL: Duration = Duration::from_millis(100);
const MAX_POLLS: usize = 600;
const BUSY: &str = "An import is being saved or undone. Try again shortly.";

pub struct UndoneImport {
    pub import: Import,
    pub tally: Tally,
}

pub async fn undo(scope: &Scope, id: ImportId) -> Result<UndoneImport> {
    let scope = scope.clone();
    // On a task of its own, it runs to its end although the caller hangs up.
    let undoing = async move {
        let slices = Slices::begin(&scope).await?.ok_or_else(|| Error::conflict(BUSY))?;
        let mut import = slices.tx.lock(id).await?;
        let can_undo = import.undoable_until(scope.now()).is_some();
        ensure!(can_undo, conflict("This import was taken back already, or is more than 90 days old."));
        import.status = ImportStatus::Undoing;
        let import = slices.tx.save(import).await?;
        take_back(slices, import).await
    };
    tokio::spawn(undoing).await?
}

/// Removes whatever slices of a failed import were committed.
pub(super) async fn roll_back(scope: &Scope, id: ImportId) {
    let release = async {
        let tx = scope.begin().await?;
        let unfinished = tx.all::<Import>().filter(recorded::Column::Status.eq(ImportStatus::Saving));
        if unfinished.filter(recorded::Column::Id.eq(id)).has_any(&tx).await? {
            slices::mark(&tx, Some(tx.now())).await?;
            tx.commit().await?;
            recover(scope).await?;
        }
        Ok::<_, Error>(())
    };
    if let Err(error) = release.await {
        tracing::error!(cause = error.in_full(), "a failed import could not be taken back");
    }
}

/// Holds a request back while its church has an import half written, so that it sees all of one or none.
pub async fn wait_for_end(scope: &Scope) -> Result<()> {
    let mut until = scope.church().importing_until;
    for _ in 0..MAX_POLLS {
        match until {
            None => return Ok(()),
            Some(until) if until > scope.now() => tokio::time::sleep(POLL).await,
            Some(_) => {
                let scope = scope.clone();
                tokio::spawn(async move { recover(&scope).await }).await??;
            }
        }
        until = scope.get_any(scope.church_id()).await?.importing_until;
    }
    Err(Error::unavailable(BUSY, "an import outlasted the wait"))
}

/// Takes back what a stopped server left half written or half undone.
async fn recover(scope: &Scope) -> Result<()> {
    let scope = scope.acting_as(Viewer::system());
    let Some(slices) = Slices::begin(&scope).await? else { return Ok(()) };
    let unfinished = recorded::Column::Status.is_in([ImportStatus::Saving, ImportStatus::Undoing]);
    let latest = slices.tx.all::<Import>().filter(unfinished).order_by_desc(recorded::Column::Id);
    let Some(import) = latest.one(&slices.tx).await? else { return slices.finish().await };
    if let Err(error) = take_back(slices, import).await {
        // The church must not stay locked out. The import stays unfinished, and `undoImport` can try again.
        tracing::error!(cause = error.in_full(), "an unfinished import could not be taken back");
        let tx = scope.begin().await?;
        slices::mark(&tx, None).await?;
        tx.commit().await?;
    }
    Ok(())
}

async fn take_back(mut slices: Slices, import: Import) -> Result<UndoneImport> {
    let records = usize::try_from(import.created.saturating_add(import.updated)).unwrap_or(0);
    slices.prepare_for(records * ROWS_A_RECORD).await?;
    let tables = Tables::read(&slices.tx).await?;
    // Nobody has seen an import that never finished, so none of it has to stay.
    let was_seen = import.status != ImportStatus::Saving;
    let holds = if was_seen { holds::find(&mut slices, &tables, import.id).await? } else { Holds::new() };
    let mut tally = Tally::default();
    // People go first, since their rows refer to the families, groups and events.
    for of_people in [true, false] {
        loop {
            let tx = &slices.tx;
            let person = stored_step::Column::MemberId;
            let steps = tx.all::<StoredStep>().filter(stored_step::Column::ImportId.eq(import.id));
            let steps = steps.filter(if of_people { person.is_not_null() } else { person.is_null() });
            let steps = steps.order_by_desc(stored_step::Column::Id).limit(STEPS_AT_ONCE).all(tx).await?;
            if steps.is_empty() {
                break;
            }
            let ids: Vec<_> = steps.iter().map(|step| step.id).collect();
            tx.delete::<StoredStep>().filter(among(stored_step::Column::Id, ids)).exec(tx).await?;
            reverting::revert(tx, &tables, &steps, &holds, was_seen, &mut tally).await?;
            slices.pause().await?;
        }
    }

    let tx = &slices.tx;
    let mut import = tx.lock_any(import.id).await?;
    import.status = if was_seen { ImportStatus::Undone } else { ImportStatus::Failed };
    import.undone_at = Some(tx.now());
    let import = tx.save(import).await?;
    let verb = if was_seen { "undone" } else { "rolled_back" };
    let counts = json!({ "removed": tally.removed, "restored": tally.restored, "left": tally.left_count });
    tx.audit(import.id, verb, counts).await?;
    tx.publish(DomainEvent::RecordChanged { noun: Import::NOUN, id: import.id.any(), verb }).await?;
    slices.finish().await?;
    Ok(UndoneImport { import, tally })
}
