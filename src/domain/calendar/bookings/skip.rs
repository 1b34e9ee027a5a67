//! The dates on which an event goes ahead without what it booked.

use std::collections::BTreeSet;

use super::BookingId;
use crate::domain::prelude::*;

pub type Skip = Model;
pub type SkipId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "booking_skips")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: SkipId,
    pub church_id: ChurchId,
    pub booking_id: BookingId,
    pub occurrence_date: Day,
}
record!(SkipId, "skipped date");

/// Ask only for bookings that the viewer may see, or for a rule to decide by.
pub async fn of_bookings(scope: &Scope, ids: Vec<BookingId>) -> Result<HashMap<BookingId, BTreeSet<Day>>> {
    let mut days = HashMap::<_, BTreeSet<_>>::new();
    for skip in scope.all::<Skip>().filter(among(Column::BookingId, ids)).all(scope).await? {
        days.entry(skip.booking_id).or_default().insert(skip.occurrence_date);
    }
    Ok(days)
}

pub(super) async fn add(tx: &Tx, booking_id: BookingId, days: Vec<Day>) -> Result<()> {
    let skipped = of_bookings(tx, vec![booking_id]).await?.remove(&booking_id).unwrap_or_default();
    let days: BTreeSet<_> = days.into_iter().filter(|day| !skipped.contains(day)).collect();
    if days.is_empty() {
        return Ok(());
    }
    let church_id = tx.church_id();
    let skip = |day: &Day| Skip { id: Id::generate(), church_id, booking_id, occurrence_date: *day };
    let skips: Vec<_> = days.iter().map(skip).collect();
    tx.insert_all(&skips).await?;
    tx.audit(booking_id, "dates_skipped", serde_json::json!({ "dates": days })).await
}
