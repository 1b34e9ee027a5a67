//! One part of an order of service. It is read only through its order.

use std::collections::BTreeSet;

use super::{ServingPositionId, order::ServiceOrderId};
use crate::domain::{kernel::scope::by_ids, prelude::*};

pub type OrderItem = Model;
pub type OrderItemId = Id<Entity>;

const MAX_ITEMS: usize = 100;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "service_items")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: OrderItemId,
    pub church_id: ChurchId,
    pub order_id: ServiceOrderId,
    pub place: i32,
    pub title: String,
    pub minutes: i32,
    pub notes: Option<String>,
    pub leader_id: Option<MemberId>,
    pub position_id: Option<ServingPositionId>,
}
record!(OrderItemId, "service item");

/// One part of a service.
#[derive(InputObject)]
pub struct ServiceItemInput {
    /// Plain text, as "Opening hymn".
    pub title: String,
    /// Its length, from 0 to 600.
    pub minutes: i32,
    /// Plain text, for all who see the event.
    pub notes: Option<String>,
    /// The person who leads it.
    pub leader_id: Option<MemberId>,
    /// In place of a person: whoever serves in this position at that service leads it.
    pub position_id: Option<ServingPositionId>,
}

/// Items that belong to no order yet.
pub(super) async fn checked(scope: &Scope, inputs: Vec<ServiceItemInput>) -> Result<Vec<OrderItem>> {
    ensure!(inputs.len() <= MAX_ITEMS, invalid("items", format!("must list at most {MAX_ITEMS} items")));
    let leaders: BTreeSet<_> = inputs.iter().filter_map(|input| input.leader_id).collect();
    let positions: BTreeSet<_> = inputs.iter().filter_map(|input| input.position_id).collect();
    let leaders = by_ids::<MemberId>(scope, Vec::from_iter(leaders)).await?;
    let positions = by_ids::<ServingPositionId>(scope, Vec::from_iter(positions)).await?;
    let mut checks = Checks::default();
    let mut items = Vec::new();
    for (place, ServiceItemInput { title, minutes, notes, leader_id, position_id }) in (0..).zip(inputs) {
        let field = |name: &str| format!("items.{place}.{name}");
        let is_leader_known = leader_id.is_none_or(|id| leaders.contains_key(&id));
        let is_position_known = position_id.is_none_or(|id| positions.contains_key(&id));
        checks.that(is_leader_known, &field("leaderId"), "must be the id of an existing member");
        checks.that(is_position_known, &field("positionId"), "must be the id of an existing serving position");
        checks.that(
            leader_id.is_none() || position_id.is_none(),
            &field("positionId"),
            "must be left out with a leader",
        );
        items.push(OrderItem {
            id: Id::NONE,
            church_id: scope.church_id(),
            order_id: Id::NONE,
            place,
            title: checks.required(&field("title"), title, Line(200)),
            minutes: checks.required(&field("minutes"), minutes, 0..=600),
            notes: checks.optional(&field("notes"), notes, Text(2000)),
            leader_id,
            position_id,
        });
    }
    checks.done().map(|()| items)
}

/// Ask only for orders that the viewer may see.
pub async fn of_orders(scope: &Scope, orders: Vec<ServiceOrderId>) -> Result<HashMap<ServiceOrderId, Vec<OrderItem>>> {
    let items = scope.all::<OrderItem>().filter(among(Column::OrderId, orders)).order_by_asc(Column::Place);
    Ok(group_by(items.all(scope).await?, |item| item.order_id))
}

pub(super) async fn of_order(scope: &Scope, order: ServiceOrderId) -> Result<Vec<OrderItem>> {
    Ok(of_orders(scope, vec![order]).await?.remove(&order).unwrap_or_default())
}

/// Gives an order copies of `items`, in place of what it had.
pub(super) async fn replace(tx: &Tx, order_id: ServiceOrderId, items: Vec<OrderItem>) -> Result<()> {
    tx.delete::<OrderItem>().filter(Column::OrderId.eq(order_id)).exec(tx).await?;
    let copies: Vec<_> = items.into_iter().map(|item| OrderItem { id: Id::generate(), order_id, ..item }).collect();
    tx.insert_all(&copies).await
}
