//! What happens while children are in a room: moving one, calling their guardians, and a helper leaving.

use async_graphql::SimpleObject;
use serde_json::json;

use super::{
    collector::Circle,
    desk,
    labels::{self, Labels},
    placing::{PlacementStatus, Seating},
    roll::{self, RollEntry, RoomRoll},
    visit::{self, RoomVisit, RoomVisitId},
};
use crate::domain::{
    calendar::{
        arrivals::{self, Arrival},
        rooms::{Room, RoomId, room},
    },
    messaging::notifications::{self, Message, NotificationSource},
    prelude::*,
};

const TIME_BETWEEN_CALLS: SignedDuration = SignedDuration::from_secs(60);
/// A call that could not be delivered by then would only alarm.
const CALL_LASTS: SignedDuration = SignedDuration::from_mins(30);

/// A child who has gone to another room.
#[derive(SimpleObject)]
pub(crate) struct MovedChild {
    /// The child, in their new room.
    pub child: RollEntry,
    /// Their new label. The adult's slip still holds.
    pub labels: Labels,
}

/// A call that has gone out.
#[derive(SimpleObject)]
pub(crate) struct GuardianCall {
    /// The names of those who were called.
    pub called: Vec<String>,
    /// When.
    pub called_at: Instant,
}

async fn lock_child(tx: &Tx, id: RoomVisitId) -> Result<Locked<RoomVisit>> {
    let visit = visit::lock_present(tx, id).await?;
    ensure!(!visit.is_helper, unprocessable("This is a helper, and not a child."));
    Ok(visit)
}

/// The new room's limits hold, and its ages and grades do not.
pub(crate) async fn move_child(
    scope: &Scope,
    id: RoomVisitId,
    to: RoomId,
    reason: Option<String>,
) -> Result<MovedChild> {
    let reason = desk::override_reason(scope, reason)?;
    let tx = scope.begin().await?;
    let mut visit = lock_child(&tx, id).await?;
    let from = tx.get_any(visit.room_id).await?;
    let room = desk::rooms_nearby(&tx).filter(room::Column::Id.eq(to)).one(&tx).await?;
    let room = room.ok_or(Error::NotFound(Room::NOUN))?;
    ensure!(room.id != from.id, conflict("They are in that room already."));
    let is_near = room.campus_id.zip(from.campus_id).is_none_or(|(here, there)| here == there);
    ensure!(is_near, unprocessable("A child is moved only within a campus."));

    let seat = Seating::lock(&tx, [to].into(), visit.span()).await?.seat(&[to], reason.is_some());
    let seat = seat.map_err(|refusal| match refusal {
        PlacementStatus::RoomClosed => Error::conflict("That room is closed."),
        PlacementStatus::TooFewAdults => Error::conflict("That room needs another adult first."),
        _ => Error::conflict("That room is full."),
    })?;
    if seat.is_overridden {
        tx.audit(to, "limit_overridden", json!({ "member_id": visit.member_id, "reason": reason })).await?;
    }
    visit.room_id = to;
    let visit = tx.change(visit, "moved").await?;
    tx.update::<Arrival>()
        .filter(arrivals::Column::MemberId.eq(visit.member_id))
        .filter(arrivals::Column::OccurrenceDate.eq(visit.day))
        .filter(arrivals::Column::RoomId.eq(from.id))
        .col_expr(arrivals::Column::RoomId, to.into())
        .exec(&tx)
        .await?;
    visit::announce(&tx, vec![from.id, to]).await?;

    let code = tx.get_any(visit.pickup_id.unwrap_or(Id::NONE)).await?.code;
    let visits = [visit];
    let child = roll::entries(&tx, &visits).await?.pop().ok_or(Error::NotFound(RoomVisit::NOUN))?;
    let labels = labels::for_visits(&tx, &visits, &code).await?;
    tx.finish(MovedChild { child, labels }).await
}

/// Reaches the child's guardians and whoever brought them, by text and push, but nobody who is barred.
pub(crate) async fn call_guardians(scope: &Scope, id: RoomVisitId, note: Option<String>) -> Result<GuardianCall> {
    let note = checks::optional("note", note, Line(140))?;
    let tx = scope.begin().await?;
    let mut visit = lock_child(&tx, id).await?;
    let called_at = tx.now();
    if let Some(again) = visit.called_at.map(|last| last + TIME_BETWEEN_CALLS).filter(|again| called_at < *again) {
        return Err(Error::RateLimited { retry_after: again.duration_since(*called_at).unsigned_abs() });
    }
    let child = tx.get_any(visit.member_id).await?;
    let room = tx.get_any(visit.room_id).await?;
    let circle = Circle::around(&tx, std::slice::from_ref(&child), std::slice::from_ref(&*visit)).await?;
    let adults = circle.responsible_for(&child, visit.brought_by_id);
    ensure!(!adults.is_empty(), unprocessable("This child has no guardian on record to call. Tell the office."));

    let title = format!("Please come to {}", room.name);
    let body = format!("{} needs you. {}", child.first_name, note.unwrap_or_default());
    let message = Message {
        is_urgent: true,
        expires_at: Some(called_at + CALL_LASTS),
        ..Message::new(NotificationSource::System, child.id.any(), title, body.trim_end())
    };
    notifications::send(&tx, message, adults.iter().map(|adult| adult.id).collect()).await?;
    visit.called_at = Some(called_at);
    tx.change(visit, "guardians_called").await?;
    visit::announce(&tx, vec![room.id]).await?;
    tx.finish(GuardianCall { called: adults.iter().map(|adult| adult.name()).collect(), called_at }).await
}

/// Never refused for the ratio's sake, since they have gone either way. The roll then says that it needs adults.
pub(crate) async fn check_out_helper(scope: &Scope, id: RoomVisitId) -> Result<RoomRoll> {
    let tx = scope.begin().await?;
    let mut visit = visit::lock_present(&tx, id).await?;
    ensure!(visit.is_helper, unprocessable("A child leaves by checkOutChildren."));
    visit.checked_out_at = Some(tx.now());
    let room = tx.change(visit, "checked_out").await?.room_id;
    visit::announce(&tx, vec![room]).await?;
    let roll = roll::of_room(&tx, room).await?.ok_or(Error::NotFound(Room::NOUN))?;
    tx.finish(roll).await
}
