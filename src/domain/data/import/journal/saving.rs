//! Writing a plan, all of it or none.

use sea_orm::{
    ConnectionTrait, ExprTrait, Value,
    sea_query::{Alias, Query},
};
use serde_json::json;

use super::{
    Plan, Step,
    rows::{self, column},
    slices::Slices,
    stored_step::StoredStep,
    undoing,
    write::{Action, Note, Write},
};
use crate::domain::{
    calendar,
    data::import::{
        OnProgress, Progress,
        recorded::{self, Import, ImportStatus},
    },
    people::{families::custody::Custody, membership::death},
    prelude::*,
};

/// Between two chances to let others write.
const WRITES_AT_ONCE: usize = 256;
const MAX_BOUND_VALUES: usize = 8_000;
const OVERTAKEN: &str = "The church's records kept changing during the import, so nothing was saved. Try again.";

/// Fails with `CONFLICT` if what the plan rests on has changed since `version`, and then a new plan may succeed.
pub async fn save(
    scope: &Scope,
    import: Import,
    plan: Plan,
    version: &HashMap<ImportStatus, i64>,
    on_progress: OnProgress<'_>,
) -> Result<()> {
    let slices = Slices::begin(scope).await?.ok_or_else(|| Error::conflict(OVERTAKEN))?;
    ensure!(recorded::version(&slices.tx).await? == *version, conflict(OVERTAKEN));
    let outcome = write_all(slices, &import, plan, on_progress).await;
    if outcome.is_err() {
        undoing::roll_back(scope, import.id).await;
    }
    outcome.map_err(|error| error.if_duplicate(OVERTAKEN))
}

async fn write_all(mut slices: Slices, import: &Import, plan: Plan, on_progress: OnProgress<'_>) -> Result<()> {
    let Plan { steps, wards, deaths, events_in_use } = plan;
    slices.tx.insert(import.clone()).await?;
    let rows: usize = steps.iter().map(|step| step.writes.len()).sum();
    slices.prepare_for(rows).await?;
    let custody = Custody::of(&slices.tx, &wards).await?;
    let total = steps.len();
    let mut batch = Vec::new();
    let mut writes = 0;
    for (done, step) in (1..).zip(steps) {
        writes += step.writes.len();
        batch.push(step);
        if writes >= WRITES_AT_ONCE || done == total {
            write_steps(&slices.tx, import, std::mem::take(&mut batch)).await?;
            on_progress(Progress::Saving { done, total });
            writes = 0;
            slices.pause().await?;
        }
    }

    let tx = &slices.tx;
    custody.follow_up(tx).await?;
    for (id, day) in deaths {
        death::record_in(tx, id, day).await?;
        tx.insert(StoredStep::new(import, (Some(id), None), &[Note::Died])?).await?;
    }
    for entry in events_in_use {
        tx.insert(StoredStep::new(import, (None, None), &[Note::Rescheduled { title: entry.title.clone() }])?).await?;
        ensure!(calendar::import::reschedule(tx, entry).await?.is_none(), conflict(OVERTAKEN));
    }
    let mut done = tx.lock_any(import.id).await?;
    done.status = ImportStatus::Done;
    let Import { created, updated, unchanged, skipped, .. } = tx.save(done).await?;
    let counts = json!({ "created": created, "updated": updated, "unchanged": unchanged, "skipped": skipped });
    tx.audit(tx.church_id(), import.kind.audit_verb(), counts).await?;
    tx.publish(DomainEvent::RecordChanged { noun: Import::NOUN, id: import.id.any(), verb: "done" }).await?;
    slices.finish().await
}

async fn write_steps(tx: &Tx, import: &Import, steps: Vec<Step>) -> Result<()> {
    let mut stored = Vec::new();
    let mut audit_entries = Vec::new();
    let mut inserts = Vec::new();
    let mut updates = Vec::new();
    let mut deletes = Vec::new();
    for step in steps {
        let notes: Vec<Note> = step.writes.iter().map(Write::note).collect();
        stored.push(StoredStep::new(import, (step.member_id, step.family_id), &notes)?);
        audit_entries.extend(step.audit_entries);
        for Write { table, id, action } in step.writes {
            match action {
                Action::Insert(row) => inserts.push((table, row.cells())),
                Action::Update { assumed, new } => updates.push((table, id, assumed, new)),
                Action::Delete(_) => deletes.push((table, id)),
            }
        }
    }
    for (table, rows) in group_by(deletes, |(table, _)| *table) {
        rows::delete(tx, table, "id", &rows.iter().map(|(_, id)| *id).collect::<Vec<_>>()).await?;
    }
    let mut inserts: Vec<_> = group_by(inserts, |(table, _)| *table).into_iter().collect();
    inserts.sort_by_key(|(table, _)| rows::rank(table));
    for (table, rows) in inserts {
        insert(tx, table, rows.into_iter().map(|(_, cells)| cells).collect()).await?;
    }
    for (table, id, assumed, new) in updates {
        let holds = |(name, value): (&str, Value)| {
            if value == value.as_null() { column(name).is_null() } else { column(name).eq(value) }
        };
        let this_row = everything().add(column("id").eq(id)).add(column("church_id").eq(tx.church_id()));
        let as_planned = assumed.into_iter().map(holds).fold(this_row, Condition::add);
        let new = new.into_iter().map(|(name, value)| (Alias::new(name), Expr::val(value)));
        let new: Vec<_> = new.chain(rows::touch(tx, table)).collect();
        let update = Query::update().table(table).values(new).cond_where(as_planned).to_owned();
        ensure!(tx.execute(&update).await?.rows_affected() == 1, conflict(OVERTAKEN));
    }
    tx.insert_all(&stored).await?;
    tx.insert_all(&audit_entries).await
}

async fn insert(tx: &Tx, table: &'static str, mut rows: Vec<Vec<(&'static str, Value)>>) -> Result<()> {
    let columns: Vec<&'static str> = rows.first().into_iter().flatten().map(|(name, _)| *name).collect();
    while !rows.is_empty() {
        let mut insert = Query::insert();
        insert.into_table(table).columns(columns.clone());
        for cells in rows.drain(..Ord::min(rows.len(), MAX_BOUND_VALUES / columns.len())) {
            insert.values(cells.into_iter().map(|(_, value)| value.into())).map_err(Error::internal)?;
        }
        tx.execute(&insert).await?;
    }
    Ok(())
}
