//! Times at which a room cannot be booked. Adult members see them.

use std::collections::BTreeMap;

use super::{Resource, following, usage};
use crate::domain::{
    calendar::{rooms::RoomId, timetable::Span},
    prelude::*,
};

pub type RoomClosure = Model;
pub type RoomClosureId = Id<Entity>;

const MAX_LENGTH: SignedDuration = SignedDuration::from_hours(731 * 24);

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "room_closures")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: RoomClosureId,
    pub church_id: ChurchId,
    pub room_id: RoomId,
    pub starts_at: Instant,
    pub ends_at: Instant,
    pub reason: String,
}
record!(RoomClosureId, "room closure");

impl RoomClosure {
    pub(super) fn span(&self) -> Span {
        Span { starts_at: self.starts_at, ends_at: self.ends_at }
    }
}

impl Visible for RoomClosure {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().is_adult_member() { everything() } else { nothing() }
    }
}

/// A time at which a room cannot be booked.
#[derive(InputObject)]
pub struct AddRoomClosureInput {
    /// The room.
    pub room_id: RoomId,
    /// When it closes.
    pub starts_at: Instant,
    /// When it opens again, at most two years later.
    pub ends_at: Instant,
    /// Why, for every adult member to see.
    pub reason: String,
}

pub(super) fn overlapping(window: Span) -> Condition {
    Condition::all().add(Column::EndsAt.gt(window.starts_at)).add(Column::StartsAt.lt(window.ends_at))
}

/// Those that are not over, soonest first.
pub async fn list(scope: &Scope, room: Option<RoomId>, page: PageRequest) -> Result<Page<RoomClosure>> {
    let ahead = scope.visible::<RoomClosure>().filter(Column::EndsAt.gt(scope.now()));
    let ahead = ahead.apply_if(room, |ahead, id| ahead.filter(Column::RoomId.eq(id)));
    Order::ascending([Column::StartsAt]).page(ahead, &page, scope).await
}

/// Bookings skip the dates that it covers, and those who made them are told.
pub async fn add(scope: &Scope, input: AddRoomClosureInput) -> Result<RoomClosure> {
    let AddRoomClosureInput { room_id, starts_at, ends_at, reason } = input;
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    tx.get(room_id).await?;
    let mut checks = Checks::default();
    checks.that(
        starts_at < ends_at && ends_at <= starts_at + MAX_LENGTH,
        "endsAt",
        "must be within two years after the start",
    );
    checks.that(ends_at > tx.now(), "endsAt", "must not be in the past");
    let reason = checks.required("reason", reason, Line(200));
    checks.done()?;
    let closure = RoomClosure { id: Id::generate(), church_id: tx.church_id(), room_id, starts_at, ends_at, reason };
    let closure = tx.create(closure, "added").await?;

    let ahead = Span { starts_at: starts_at.max(tx.now()), ends_at };
    let mut displaced = BTreeMap::new();
    for time in usage::during(&tx, Resource::Room(room_id).bookings(&tx), ahead).await? {
        let (_, days) = displaced.entry(time.booking.id).or_insert((time.booking, Vec::new()));
        days.push(time.occurrence_date);
    }
    for (booking, days) in displaced.into_values() {
        following::give_up(&tx, &booking, days).await?;
    }
    tx.finish(closure).await
}

/// Dates that were skipped for it stay skipped.
pub async fn remove(scope: &Scope, id: RoomClosureId) -> Result<RoomClosure> {
    let tx = scope.begin().await?;
    let closure = tx.remove(tx.lock(id).await?.unchanged(), "removed").await?;
    tx.finish(closure).await
}
