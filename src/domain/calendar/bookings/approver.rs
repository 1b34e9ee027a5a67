//! Who decides on a room's bookings. A room that has approvers needs approval, even once they have all left.

use std::collections::BTreeSet;

use super::{Booking, BookingStatus, notices};
use crate::domain::{
    calendar::rooms::{Room, RoomId, room},
    kernel::scope::by_ids,
    people::members::{self, Member, member},
    prelude::*,
};

pub type RoomApprover = Model;
pub type RoomApproverId = Id<Entity>;

const MAX_APPROVERS: usize = 10;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "room_approvers")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: RoomApproverId,
    pub church_id: ChurchId,
    pub room_id: RoomId,
    pub member_id: MemberId,
}
record!(RoomApproverId, "room approver");

/// Whether `column` names a room on whose bookings the viewer decides.
pub(super) fn decides(scope: &Scope, column: impl ColumnTrait) -> Expr {
    match scope.viewer().can(Right::ManageRooms) {
        true => column.is_not_null(),
        false => {
            let theirs = scope.all::<RoomApprover>().filter(Column::MemberId.eq(scope.viewer().id));
            column.in_subquery(theirs.only(Column::RoomId))
        }
    }
}

pub(super) async fn is_decider(scope: &Scope, booking: &Booking) -> Result<bool> {
    let Some(id) = booking.room_id else { return Ok(false) };
    scope.all::<Room>().filter(room::Column::Id.eq(id)).filter(decides(scope, room::Column::Id)).has_any(scope).await
}

/// Makes a booking wait for a decision, if its room needs one that the viewer cannot give.
pub(super) async fn ask_if_needed(tx: &Tx, booking: &mut Booking) -> Result<()> {
    let Some(room) = booking.room_id.filter(|_| booking.status == BookingStatus::Confirmed) else { return Ok(()) };
    let approvers = of_rooms(tx, vec![room]).await?.remove(&room).unwrap_or_default();
    if approvers.is_empty() || is_decider(tx, booking).await? {
        return Ok(());
    }
    booking.status = BookingStatus::Pending;
    let present = members::active(tx).filter(among(member::Column::Id, approvers));
    let mut present: Vec<MemberId> = present.values(member::Column::Id, tx).await?;
    if present.is_empty() {
        present =
            members::active(tx).filter(member::Column::Role.eq(Role::Admin)).values(member::Column::Id, tx).await?;
    }
    notices::ask_approvers(tx, booking, present).await
}

pub async fn of_rooms(scope: &Scope, rooms: Vec<RoomId>) -> Result<HashMap<RoomId, Vec<MemberId>>> {
    let mut approvers = HashMap::<_, Vec<_>>::new();
    let stored = scope.all::<RoomApprover>().filter(among(Column::RoomId, rooms)).order_by_asc(Column::MemberId);
    for approver in stored.all(scope).await? {
        approvers.entry(approver.room_id).or_default().push(approver.member_id);
    }
    Ok(approvers)
}

pub async fn set(scope: &Scope, room_id: RoomId, people: Vec<MemberId>) -> Result<Room> {
    ensure!(people.len() <= MAX_APPROVERS, invalid("memberIds", format!("must list at most {MAX_APPROVERS} people")));
    let tx = scope.begin().await?;
    let room = tx.lock(room_id).await?.unchanged();
    let found = by_ids::<MemberId>(&tx, people.clone()).await?;
    let are_adults = people.iter().all(|id| found.get(id).is_some_and(Member::is_active_adult));
    ensure!(are_adults, invalid("memberIds", "must list only active adult members"));
    let people = BTreeSet::from_iter(people);
    let church_id = tx.church_id();
    let approver = |id: &MemberId| RoomApprover { id: Id::generate(), church_id, room_id, member_id: *id };
    let approvers: Vec<_> = people.iter().map(approver).collect();
    tx.delete::<RoomApprover>().filter(Column::RoomId.eq(room_id)).exec(&tx).await?;
    tx.insert_all(&approvers).await?;
    tx.audit(room_id, "approvers_set", serde_json::json!({ "approver_ids": people })).await?;
    tx.finish(room).await
}
