//! Editing and cancelling one occurrence, the rest of a series, or all of it.

use async_graphql::Enum;
use jiff::civil::Date;

use super::{
    Event, EventId, UpdateEventInput,
    draft::Draft,
    import,
    occurrence::no_such_day,
    ownership, patching,
    rescheduling::{self, Change},
};
use crate::domain::{kernel::files::illustration, prelude::*};

/// Which occurrences of a series a change applies to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum EditScope {
    /// The one that `occurrenceDate` names.
    This,
    /// That one and all later ones, which become a new event.
    Following,
    /// The whole event, past occurrences included.
    All,
}

#[derive(Clone, Copy)]
pub struct Target {
    pub id: EventId,
    pub scope: EditScope,
    pub occurrence_date: Option<Day>,
}

/// Returns the event that now holds the occurrences in question.
pub async fn update(scope: &Scope, target: Target, input: UpdateEventInput, confirmed: bool) -> Result<Event> {
    update_despite(scope, target, input, Despite { losses: confirmed, clashes: false }).await
}

/// What does not stop a change.
#[derive(Clone, Copy)]
pub(crate) struct Despite {
    /// Answers and edits that are left with no occurrence.
    pub losses: bool,
    /// Dates that cannot have what the event booked.
    pub clashes: bool,
}

pub(crate) async fn update_despite(
    scope: &Scope,
    target: Target,
    input: UpdateEventInput,
    despite: Despite,
) -> Result<Event> {
    let tx = scope.begin().await?;
    let (stored, before, only) = narrow(&tx, target).await?;
    ensure!(!before.event.is_cancelled, conflict("This event is cancelled. Restore it first."));
    let (after, lost_exceptions) = match only {
        Some(day) => (patching::occurrence(&before, day, input)?, 0),
        None => {
            let from = target.occurrence_date.filter(|_| target.scope == EditScope::Following);
            patching::series(&tx, &before, patching::from_day(&before, from, input)?).await?
        }
    };
    let change = Change::plan(&tx, before, after).await?.skipping_clashes(despite.clashes);
    if let Some(losses) = change.losses(lost_exceptions).filter(|_| !despite.losses) {
        return Err(Error::conflict(format!("This change would strand {losses}. Send it again with `confirm: true`.")));
    }
    let event = change.apply(&tx, stored, "updated").await?;
    tx.finish(event).await
}

/// Answers and check-ins stay with what is cancelled, so that [`restore`] can undo it.
pub async fn cancel(scope: &Scope, target: Target) -> Result<Event> {
    set_cancelled(scope, target, true, false).await
}

pub async fn restore(scope: &Scope, id: EventId, occurrence_date: Option<Day>) -> Result<Event> {
    restore_skipping(scope, id, occurrence_date, false).await
}

pub(crate) async fn restore_skipping(
    scope: &Scope,
    id: EventId,
    occurrence_date: Option<Day>,
    skip_clashes: bool,
) -> Result<Event> {
    let edit_scope = if occurrence_date.is_some() { EditScope::This } else { EditScope::All };
    set_cancelled(scope, Target { id, scope: edit_scope, occurrence_date }, false, skip_clashes).await
}

async fn set_cancelled(scope: &Scope, target: Target, cancelled: bool, skip_clashes: bool) -> Result<Event> {
    let tx = scope.begin().await?;
    let (stored, before, only) = narrow(&tx, target).await?;
    ensure!(only.is_none() || !before.event.is_cancelled, conflict("The whole event is cancelled."));
    let mut after = before.clone();
    let flag = match only {
        Some(day) => &mut after.schedule.exception(day).cancelled,
        None => &mut after.event.is_cancelled,
    };
    ensure!(*flag != cancelled, conflict(if cancelled { "It is already cancelled." } else { "It is not cancelled." }));
    *flag = cancelled;
    let change = Change::plan(&tx, before, after).await?.skipping_clashes(skip_clashes);
    let event = change.apply(&tx, stored, if cancelled { "cancelled" } else { "restored" }).await?;
    tx.finish(event).await
}

/// Locks the event to change, having split it off if need be, and names the one day to change if it is only one.
async fn narrow(tx: &Tx, target: Target) -> Result<(Locked<Event>, Draft, Option<Date>)> {
    // Rotas and bookings follow the change, and are guarded by this lock.
    tx.lock_church().await?;
    let stored = tx.lock(target.id).await?;
    ownership::require_editor(tx, &stored).await?;
    let whole = Draft::load(tx, stored.before().clone()).await?;
    let is_single = !whole.schedule.is_recurring();
    let day = match target.occurrence_date {
        Some(day) => whole.schedule.on(*day).ok_or_else(no_such_day)?.day,
        None if is_single || target.scope == EditScope::All => whole.schedule.first.day(),
        None => return Err(Error::invalid("occurrenceDate", "must be given unless the scope is ALL")),
    };
    match target.scope {
        EditScope::This if !is_single || !whole.schedule.exceptions.is_empty() => Ok((stored, whole, Some(day))),
        EditScope::Following => split(tx, stored, whole, day).await.map(|(stored, later)| (stored, later, None)),
        EditScope::This | EditScope::All => Ok((stored, whole, None)),
    }
}

async fn split(tx: &Tx, stored: Locked<Event>, whole: Draft, day: Date) -> Result<(Locked<Event>, Draft)> {
    let (Some(earlier), Some(later)) = whole.schedule.split(day) else { return Ok((stored, whole)) };
    let later = whole.sibling(tx.now(), later).insert(tx, "split_off").await?;
    illustration::share(tx, stored.id.any(), later.id.any()).await?;
    rescheduling::move_answers(tx, stored.id, Day(day), later.id).await?;
    let mut earlier = Draft { schedule: earlier, ..whole };
    import::note_split(&mut earlier.event);
    let earlier = earlier.replace(tx, stored, "split").await?;
    tx.publish(DomainEvent::SeriesSplit { id: earlier.id.any(), day: Day(day), later: later.id.any() }).await?;
    Ok((tx.lock_any(later.id).await?, Draft::load(tx, later).await?))
}
