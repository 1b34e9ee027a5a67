//! Checking bookings again when their series changes, and as the horizon moves on.

use super::{
    Booking, BookingId, approver,
    booking::Column,
    clashes, notices,
    skip::{self, Skip},
    usage::{self, BookedTime, MAX_MARGIN},
};
use crate::domain::{
    calendar::{
        Event,
        timetable::{self, Span, follow_days},
    },
    kernel::scope::SeriesChange,
    prelude::*,
};

const CHECK_EVERY: SignedDuration = SignedDuration::from_hours(30 * 24);

pub(super) async fn series_changed(tx: &Tx, change: &SeriesChange<'_>) -> Result<()> {
    if change.before == change.after && change.was_cancelled == change.is_cancelled {
        return Ok(());
    }
    let id = timetable::event_id(change.id);
    let bookings = tx.all::<Booking>().filter(Column::EventId.eq(id)).order_by_asc(Column::Id);
    for booking in tx.lock_where::<Booking>(bookings).await? {
        let own = skip::Column::BookingId.eq(booking.id);
        let stranded = follow_days::<Skip>(tx, change, own, skip::Column::OccurrenceDate).await?;
        tx.delete::<Skip>().filter(stranded).exec(tx).await?;
        if !change.is_cancelled {
            check_changed_dates(tx, booking, change).await?;
        }
    }
    Ok(())
}

/// A date that asks for no more than it already held is left alone.
async fn check_changed_dates(tx: &Tx, mut booking: Locked<Booking>, change: &SeriesChange<'_>) -> Result<()> {
    let event = tx.get_any(booking.event_id).await?;
    let horizon = clashes::horizon(tx, &event);
    let around = horizon.widened(MAX_MARGIN, MAX_MARGIN);
    let before =
        change.before.between(*around.starts_at, *around.ends_at).into_iter().filter(|_| !change.was_cancelled);
    let held: HashMap<Day, Span> =
        before.filter_map(|it| Some((timetable::day_after(change, Day(it.day))?, booking.span_of(&it)))).collect();
    let is_new = |time: &BookedTime| !held.get(&time.occurrence_date).is_some_and(|held| held.holds(time.span));
    let checked_until = booking.checked_until;
    let in_question = |time: &BookedTime| is_new(time) || time.span.starts_at >= checked_until;

    let clashes = clashes::find(tx, &booking, horizon, &in_question, &|_| true).await?;
    if !change.skips_clashes {
        clashes::refuse(
            tx,
            &booking,
            &clashes,
            "With `skipClashes: true`, updateEvent and restoreEvent go ahead without it.",
        )
        .await?;
    }
    give_up(tx, &booking, clashes::dates(&clashes)).await?;
    let times = usage::of_these(tx, vec![Booking::clone(&booking)], horizon).await?;
    if times.iter().any(is_new) {
        approver::ask_if_needed(tx, &mut booking).await?;
    }
    booking.checked_until = horizon.ends_at;
    let verb = if booking.status == booking.before().status { "checked" } else { "reopened" };
    plan_check(tx, &tx.change(booking, verb).await?, &event).await
}

/// Skips dates that a booking cannot have, and tells whoever made it.
pub(super) async fn give_up(tx: &Tx, booking: &Booking, days: Vec<Day>) -> Result<()> {
    if days.is_empty() {
        return Ok(());
    }
    let listed: Vec<_> = days.iter().map(Day::to_string).collect();
    notices::tell_booker(tx, booking, "has lost dates", &format!("It is not free on {}.", listed.join(", "))).await?;
    skip::add(tx, booking.id, days).await
}

/// The later part gets a copy of each booking, and takes over its skipped dates.
pub(super) async fn series_split(tx: &Tx, id: AnyId, day: Day, later: AnyId) -> Result<()> {
    for booking in tx.all::<Booking>().filter(Column::EventId.eq(timetable::event_id(id))).all(tx).await? {
        let later = tx.get_any(timetable::event_id(later)).await?;
        let copy = tx.create(Booking { id: Id::generate(), event_id: later.id, ..booking }, "split_off").await?;
        let skips = tx.update::<Skip>().filter(skip::Column::BookingId.eq(booking.id));
        let skips = skips.filter(skip::Column::OccurrenceDate.gte(day));
        skips.col_expr(skip::Column::BookingId, copy.id.into()).exec(tx).await?;
        plan_check(tx, &copy, &later).await?;
    }
    Ok(())
}

/// Queues the next check, if the series runs on past what has been checked.
pub(super) async fn plan_check(tx: &Tx, booking: &Booking, event: &Event) -> Result<()> {
    let checked_until = booking.checked_until;
    if event.reach_to < (checked_until - MAX_MARGIN).day_in(&tx.church().zone()) {
        return Ok(());
    }
    let due = clashes::horizon(tx, event).starts_at + CHECK_EVERY;
    tx.enqueue_at(due, CheckAhead { id: booking.id, checked_until }).await
}

/// Checks the dates that have come within the horizon.
#[derive(Serialize, Deserialize)]
pub struct CheckAhead {
    id: BookingId,
    /// If the booking's has moved on, so has the duty to check it.
    checked_until: Instant,
}

impl Job for CheckAhead {
    const KIND: &'static str = "booking.check_ahead";

    async fn run(self, scope: &Scope) -> Result<()> {
        let tx = scope.begin().await?;
        tx.lock_church().await?;
        let due =
            tx.all::<Booking>().filter(Column::Id.eq(self.id)).filter(Column::CheckedUntil.eq(self.checked_until));
        let Some(mut booking) = tx.lock_where::<Booking>(due).await?.pop() else { return Ok(()) };
        let event = tx.get_any(booking.event_id).await?;
        if event.is_cancelled {
            return Ok(());
        }
        let horizon = clashes::horizon(&tx, &event);
        let is_unchecked = |time: &BookedTime| time.span.starts_at >= time.booking.checked_until;
        // Where two series first meet out here, the older booking keeps the date, whichever is checked first.
        let age = (booking.created_at, booking.id);
        let has_precedence = |other: &BookedTime| {
            !other.booking.is_shared && (!is_unchecked(other) || (other.booking.created_at, other.booking.id) < age)
        };
        let clashes = clashes::find(&tx, &booking, horizon, &is_unchecked, &has_precedence).await?;
        give_up(&tx, &booking, clashes::dates(&clashes)).await?;
        booking.checked_until = horizon.ends_at;
        plan_check(&tx, &tx.save(booking).await?, &event).await?;
        tx.commit().await
    }
}
