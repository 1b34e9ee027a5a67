//! Things that the church has a number of, and that events book. Adult members see them.

use super::{Resource, booking, usage};
use crate::domain::{calendar::timetable::Span, prelude::*};

pub type Equipment = Model;
pub type EquipmentId = Id<Entity>;

pub(super) const MAX_QUANTITY: i32 = 100_000;
const NAME: Line = Line(120);
const NAME_TAKEN: &str = "Equipment of that name already exists.";

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "equipment")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: EquipmentId,
    pub church_id: ChurchId,
    pub name: String,
    #[serde(skip)]
    pub sort_name: String,
    pub quantity: i32,
}
record!(EquipmentId, "equipment");

impl Visible for Equipment {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().is_adult_member() { everything() } else { nothing() }
    }
}

pub async fn list(scope: &Scope, page: PageRequest) -> Result<Page<Equipment>> {
    Order::ascending([Column::SortName]).page(scope.visible::<Equipment>(), &page, scope).await
}

pub async fn create(scope: &Scope, name: String, quantity: i32) -> Result<Equipment> {
    let mut checks = Checks::default();
    let name = checks.required("name", name, NAME);
    let quantity = checks.required("quantity", quantity, 0..=MAX_QUANTITY);
    checks.done()?;
    let tx = scope.begin().await?;
    let equipment = Equipment { id: Id::generate(), church_id: tx.church_id(), sort_name: fold(&name), name, quantity };
    let equipment = tx.create(equipment, "created").await.map_err(|error| error.if_duplicate(NAME_TAKEN))?;
    tx.finish(equipment).await
}

/// The quantity cannot fall below what is booked at one time.
pub async fn update(scope: &Scope, id: EquipmentId, name: Option<String>, quantity: Option<i32>) -> Result<Equipment> {
    let tx = scope.begin().await?;
    tx.lock_church().await?;
    let mut equipment = tx.lock(id).await?;
    let mut checks = Checks::default();
    checks.patch("name", &mut equipment.name, name.map_or(Patch::Undefined, Patch::Value), NAME);
    checks.patch(
        "quantity",
        &mut equipment.quantity,
        quantity.map_or(Patch::Undefined, Patch::Value),
        0..=MAX_QUANTITY,
    );
    checks.done()?;
    if equipment.quantity < equipment.before().quantity {
        let bookings = Resource::Equipment(id).bookings(&tx);
        let furthest = bookings.clone().order_by_desc(booking::Column::CheckedUntil).one(&tx).await?;
        // Further off than this, a daily series would give too many dates to count.
        let limit = tx.now() + SignedDuration::from_hours(10 * 366 * 24);
        let ends_at = furthest.map_or(tx.now(), |booking| booking.checked_until.clamp(tx.now(), limit));
        let booked = usage::peak(usage::during(&tx, bookings, Span { starts_at: tx.now(), ends_at }).await?.iter());
        ensure!(
            booked <= i64::from(equipment.quantity),
            conflict(format!("Events have booked {booked} at one time. Change their bookings first."))
        );
    }
    equipment.sort_name = fold(&equipment.name);
    let equipment = tx.change(equipment, "updated").await.map_err(|error| error.if_duplicate(NAME_TAKEN))?;
    tx.finish(equipment).await
}
