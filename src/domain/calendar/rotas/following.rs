//! Keeping rotas in step with the calendar and with people, in the transaction that changes either.

use super::{
    Assignment, Obstacle, assignment,
    cover_request::{self, CoverRequest},
    eligibility,
    holder::{self, PositionHolder},
    need::{self, ServingNeed},
    notices,
    order::{self, ServiceOrder},
    position, reminder,
};
use crate::domain::{
    calendar::{
        recurrence::add_days,
        timetable::{self, Span, follow_days},
    },
    groups::GroupId,
    kernel::scope::SeriesChange,
    prelude::*,
};

pub(super) async fn person_left(tx: &Tx, person: MemberId) -> Result<()> {
    tx.delete::<CoverRequest>().filter(cover_request::Column::AskedId.eq(person)).exec(tx).await?;
    reopen(tx, assignment::upcoming(tx).filter(assignment::Column::MemberId.eq(person)).all(tx).await?).await
}

pub(super) async fn left_team(tx: &Tx, team: GroupId, person: MemberId) -> Result<()> {
    let positions = position::in_use(tx).filter(position::Column::TeamId.eq(team)).only(position::Column::Id);
    let held = tx.delete::<PositionHolder>().filter(holder::Column::MemberId.eq(person));
    held.filter(holder::Column::PositionId.in_subquery(positions)).exec(tx).await?;
    let in_team = assignment::upcoming(tx).filter(assignment::Column::TeamId.eq(team));
    let asked = tx.delete::<CoverRequest>().filter(cover_request::Column::AskedId.eq(person));
    let about_team = cover_request::Column::AssignmentId.in_subquery(in_team.clone().only(assignment::Column::Id));
    asked.filter(about_team).exec(tx).await?;
    reopen(tx, in_team.filter(assignment::Column::MemberId.eq(person)).all(tx).await?).await
}

pub(super) async fn team_archived(tx: &Tx, team: GroupId) -> Result<()> {
    assignment::release(tx, assignment::upcoming(tx).filter(assignment::Column::TeamId.eq(team)).all(tx).await?).await
}

/// Takes someone off wherever their background check no longer allows them.
pub(super) async fn check_changed(tx: &Tx, person: MemberId) -> Result<()> {
    let mut theirs = assignment::upcoming(tx).filter(assignment::Column::MemberId.eq(person)).all(tx).await?;
    let unsound = eligibility::review(tx, &theirs).await?;
    theirs.retain(|it| unsound.get(&it.id).is_some_and(|obstacles| obstacles.contains(&Obstacle::NotCleared)));
    reopen(tx, theirs).await
}

async fn reopen(tx: &Tx, assignments: Vec<Assignment>) -> Result<()> {
    notices::tell_leaders_of_gaps(tx, &assignments).await?;
    assignment::release(tx, assignments).await
}

pub(super) async fn series_changed(tx: &Tx, change: &SeriesChange<'_>) -> Result<()> {
    if change.before == change.after && change.was_cancelled == change.is_cancelled {
        return Ok(());
    }
    let id = timetable::event_id(change.id);
    let stranded = follow_days::<ServingNeed>(tx, change, need::Column::EventId.eq(id), need::Column::OccurrenceDate);
    let stranded = stranded.await?;
    tx.delete::<ServingNeed>().filter(stranded).exec(tx).await?;
    let stranded =
        follow_days::<ServiceOrder>(tx, change, order::Column::EventId.eq(id), order::Column::OccurrenceDate);
    let stranded = stranded.await?;
    tx.delete::<ServiceOrder>().filter(stranded).exec(tx).await?;
    let of_event = assignment::Column::EventId.eq(id);
    follow_days::<Assignment>(tx, change, of_event.clone(), assignment::Column::OccurrenceDate).await?;

    // A service that has passed can still be put off to a later day.
    let recent = Condition::any()
        .add(assignment::Column::OccurrenceDate.gte(Day(add_days(*tx.today(), -90))))
        .add(assignment::Column::EndsAt.gt(tx.now()));
    let standing = tx.all::<Assignment>().filter(of_event).filter(recent);
    let standing = standing.filter(assignment::Column::Status.ne(assignment::AssignmentStatus::Released));
    let mut called_off = Vec::new();
    let mut moved = Vec::new();
    for mut assignment in tx.lock_where::<Assignment>(standing.order_by_asc(assignment::Column::StartsAt)).await? {
        let timing = change.after.on(*assignment.occurrence_date).filter(|it| !it.cancelled && !change.is_cancelled);
        let was_ahead = assignment.ends_at > tx.now();
        match timing.as_ref().map(Span::of) {
            None if was_ahead => called_off.push(assignment.unchanged()),
            Some(span) if span != assignment.span() && (was_ahead || span.ends_at > tx.now()) => {
                assignment.is_reminded &= assignment.starts_at == span.starts_at;
                assignment.starts_at = span.starts_at;
                assignment.ends_at = span.ends_at;
                assignment.sequence += 1;
                assignment.updated_at = tx.now();
                moved.push(tx.save(assignment).await?);
            }
            _ => {}
        }
    }
    assignment::release(tx, called_off).await?;

    moved.retain(Assignment::takes_their_time);
    let unsound = eligibility::review(tx, &moved).await?;
    let (unable, mut able): (Vec<_>, Vec<_>) = moved.into_iter().partition(|it| unsound.contains_key(&it.id));
    reopen(tx, unable).await?;
    able.retain(Assignment::is_expected);
    notices::ask_volunteers(tx, "A service at which you serve has moved", &able).await?;
    reminder::plan(tx, &able).await
}

/// The later part gets a copy of what the series had, and takes over what its dates had.
pub(super) async fn series_split(tx: &Tx, id: AnyId, day: Day, later: AnyId) -> Result<()> {
    let id = timetable::event_id(id);
    let later = timetable::event_id(later);
    let standing = tx.all::<ServingNeed>().filter(need::Column::EventId.eq(id));
    let standing = standing.filter(need::Column::OccurrenceDate.is_null()).all(tx).await?;
    let copies: Vec<_> =
        standing.into_iter().map(|it| ServingNeed { id: Id::generate(), event_id: later, ..it }).collect();
    tx.insert_all(&copies).await?;
    order::copy_standing(tx, id, later).await?;

    let needs = tx.update::<ServingNeed>().filter(need::Column::EventId.eq(id));
    needs.filter(need::Column::OccurrenceDate.gte(day)).col_expr(need::Column::EventId, later.into()).exec(tx).await?;
    let orders = tx.update::<ServiceOrder>().filter(order::Column::EventId.eq(id));
    orders
        .filter(order::Column::OccurrenceDate.gte(day))
        .col_expr(order::Column::EventId, later.into())
        .exec(tx)
        .await?;
    let assignments = tx.update::<Assignment>().filter(assignment::Column::EventId.eq(id));
    let assignments = assignments.filter(assignment::Column::OccurrenceDate.gte(day));
    assignments.col_expr(assignment::Column::EventId, later.into()).exec(tx).await?;
    Ok(())
}
