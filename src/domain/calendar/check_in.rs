//! Recording who came.

use async_graphql::Enum;

use super::{
    Attendance, AttendanceId, CheckInMethod, Event, EventId, Occurrence, arrivals, attendance, check_in_batch, event,
    guest_list, occurrence, ownership,
};
use crate::domain::{
    people::{
        care,
        members::{self, Member, guardianship, member},
    },
    prelude::*,
};

/// How long before its start, and after its end, people can check themselves and their children in.
pub(super) const OPEN_AROUND: SignedDuration = SignedDuration::from_hours(1);

/// Who came, and to what.
#[derive(InputObject)]
pub struct CheckInInput {
    /// The event.
    pub event_id: EventId,
    /// The day that names the occurrence.
    pub occurrence_date: Day,
    /// The person who came. By default, the viewer.
    pub member_id: Option<MemberId>,
    /// Marks them as a new believer, which enrols them in the church's default pathway.
    #[graphql(default)]
    pub is_new_believer: bool,
    /// Says that this is a device at the door. For ministry leaders and admins.
    #[graphql(default)]
    pub at_kiosk: bool,
}

/// Whether a check-in was new.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum CheckInStatus {
    /// It is now recorded, or an earlier check-in now has the new believer's mark.
    Ok,
    /// The person was already checked in, and nothing changed.
    Duplicate,
}

pub struct CheckIn {
    pub status: CheckInStatus,
    pub attendance: Attendance,
}

pub async fn check_in(scope: &Scope, input: CheckInInput) -> Result<CheckIn> {
    // One that commits with nothing else can share a commit with other people's.
    if !input.is_new_believer && !scope.connection().is_in_transaction() {
        let (occurrence, attendance) = judge(scope, scope.get(input.event_id).await?, &input).await?;
        if is_open(scope, &occurrence).await? && check_in_batch::add(scope, &occurrence.event, attendance.clone()).await
        {
            return Ok(CheckIn { status: CheckInStatus::Ok, attendance });
        }
    }
    check_in_alone(scope, &input).await
}

async fn check_in_alone(scope: &Scope, input: &CheckInInput) -> Result<CheckIn> {
    let tx = scope.begin().await?;
    let (occurrence, attendance) = judge(&tx, share_event(&tx, input.event_id).await?, input).await?;
    let is_open = is_open(&tx, &occurrence).await?;
    let member_id = attendance.member_id;
    if is_open && !arrivals::store(&tx, vec![arrivals::Arrival::of(&attendance, None)]).await?.is_empty() {
        if attendance.is_new_believer {
            care::welcome_new_believer(&tx, member_id).await?;
        }
        return tx.finish(CheckIn { status: CheckInStatus::Ok, attendance }).await;
    }
    // A retry gets the first record even if it arrives after check-in has closed.
    let theirs = tx.all::<Attendance>().filter(attendance::of(occurrence.key()));
    let theirs = theirs.filter(attendance::Column::MemberId.eq(member_id));
    let mut first = tx.lock_where::<Attendance>(theirs).await?.pop().ok_or_else(closed)?;
    if input.is_new_believer && !first.is_new_believer {
        first.is_new_believer = is_open.then_some(true).ok_or_else(closed)?;
        care::welcome_new_believer(&tx, member_id).await?;
        let attendance = tx.save(first).await?;
        return tx.finish(CheckIn { status: CheckInStatus::Ok, attendance }).await;
    }
    tx.finish(CheckIn { status: CheckInStatus::Duplicate, attendance: first.unchanged() }).await
}

/// A shared lock keeps edits out while others check in side by side.
pub(super) async fn share_event(tx: &Tx, id: EventId) -> Result<Event> {
    let event = tx.visible::<Event>().filter(event::Column::Id.eq(id)).lock_shared().one(tx).await?;
    event.ok_or(Error::NotFound(Event::NOUN))
}

/// The record that the viewer may make, if check-in is open.
async fn judge(scope: &Scope, event: Event, input: &CheckInInput) -> Result<(Occurrence, Attendance)> {
    let member_id = input.member_id.unwrap_or(scope.viewer().id);
    let method = method_for(scope, &event, member_id, input.at_kiosk).await?;
    let attendance = Attendance::new(scope, (event.id, input.occurrence_date), member_id, method);
    let attendance = Attendance { is_new_believer: input.is_new_believer, ..attendance };
    Ok((occurrence::held(scope, event, input.occurrence_date).await?, attendance))
}

/// A leader undoes any check-in that they see; others those that they made, while check-in is open.
pub async fn undo_check_in(scope: &Scope, id: AttendanceId) -> Result<AttendanceId> {
    let tx = scope.begin().await?;
    // A spouse's check-in is not among those that the viewer lists.
    let for_spouse = Condition::all()
        .add(attendance::Column::Method.eq(CheckInMethod::Spouse))
        .add(attendance::Column::CheckedInById.eq(tx.viewer().id));
    let known = tx.all::<Attendance>().filter(Condition::any().add(Attendance::visible_to(&tx)).add(for_spouse));
    let attendance = tx.lock_where::<Attendance>(known.filter(attendance::Column::Id.eq(id))).await?.pop();
    let attendance = attendance.ok_or(Error::NotFound(Attendance::NOUN))?.unchanged();
    let event = tx.get_any(attendance.event_id).await?;
    if !keeps_register(&tx, &event).await? {
        ensure!(
            attendance.checked_in_by_id == tx.actor_id(),
            forbidden("Only a leader undoes a check-in that someone else made.")
        );
        let occurrence = occurrence::of(&tx, event, attendance.occurrence_date).await?;
        occurrence.filter(|occurrence| is_around(occurrence, tx.now())).ok_or_else(closed)?;
    }
    tx.remove(attendance, "undone").await?;
    tx.finish(id).await
}

async fn method_for(scope: &Scope, event: &Event, person: MemberId, at_kiosk: bool) -> Result<CheckInMethod> {
    ensure!(!at_kiosk || is_leader(scope), forbidden("A kiosk must be signed in as a ministry leader or an admin."));
    if person == scope.viewer().id && !at_kiosk {
        return Ok(CheckInMethod::SelfService);
    }
    // For a leader too, since success or `DUPLICATE` would say that a hidden person exists, and where they are.
    let known = Member::visible_to(scope);
    let exists = members::active(scope).filter(member::Column::Id.eq(person)).filter(known).has_any(scope).await?;
    ensure!(exists, NotFound(Member::NOUN));
    if is_leader(scope) {
        return Ok(if at_kiosk { CheckInMethod::Kiosk } else { CheckInMethod::Leader });
    }
    if guardianship::is_ward(scope, person).await? {
        return Ok(CheckInMethod::Guardian);
    }
    if guest_list::is_spouse_at(scope, event.id, person).await? {
        return Ok(CheckInMethod::Spouse);
    }
    ensure!(
        keeps_register(scope, event).await?,
        forbidden("You check in only yourself, your spouse and your children.")
    );
    Ok(CheckInMethod::Leader)
}

fn is_leader(scope: &Scope) -> bool {
    scope.viewer().can(Right::ManageEvents)
}

async fn keeps_register(scope: &Scope, event: &Event) -> Result<bool> {
    Ok(is_leader(scope) || ownership::leads_its_group(scope, event).await?)
}

/// Leaders keep the register at any time.
async fn is_open(scope: &Scope, occurrence: &Occurrence) -> Result<bool> {
    Ok(is_around(occurrence, scope.now()) || keeps_register(scope, &occurrence.event).await?)
}

pub(super) fn is_around(occurrence: &Occurrence, now: Instant) -> bool {
    let starts_at = Instant(occurrence.timing.starts_at);
    let ends_at = Instant(occurrence.timing.ends_at);
    (starts_at - OPEN_AROUND..=ends_at + OPEN_AROUND).contains(&now)
}

fn closed() -> Error {
    Error::unprocessable("Check-in is open from an hour before the start until an hour after the end. Ask a leader.")
}
