//! Orders of service: a template, a series' usual order, or one date's own. An order is seen with its event.

use super::{
    Assignment, ServingPositionId, assignment, begin,
    order_item::{self, ServiceItemInput},
};
use crate::domain::{
    calendar::{Event, EventId, OccurrenceKey, event, occurrence, ownership},
    prelude::*,
};

pub type ServiceOrder = Model;
pub type ServiceOrderId = Id<Entity>;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "service_orders")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ServiceOrderId,
    pub church_id: ChurchId,
    /// Only a template has one.
    pub name: Option<String>,
    pub event_id: Option<EventId>,
    pub occurrence_date: Option<Day>,
}
record!(ServiceOrderId, "order of service");

/// Only a template is read by itself, and only by those who create events.
impl Visible for ServiceOrder {
    fn visible_to(scope: &Scope) -> Condition {
        let creates_events = match scope.viewer().can(Right::ManageEvents) {
            true => everything(),
            false => Condition::any().add_option(ownership::led_groups(scope).map(Expr::exists)),
        };
        Condition::all().add(Column::Name.is_not_null()).add(creates_events)
    }
}

/// The order of a series or of one service. With neither a template nor items, the order is removed.
#[derive(InputObject)]
pub struct SetOrderOfServiceInput {
    /// The event.
    pub event_id: EventId,
    /// The one occurrence that differs. By default, the whole series.
    pub occurrence_date: Option<Day>,
    /// A template to copy. Later changes to the template leave the copy as it is.
    pub template_id: Option<ServiceOrderId>,
    /// At most 100 items, in place of a template.
    pub items: Option<Vec<ServiceItemInput>>,
}

pub async fn list_templates(scope: &Scope, page: PageRequest) -> Result<Page<ServiceOrder>> {
    Order::ascending([Column::Name]).page(scope.visible::<ServiceOrder>(), &page, scope).await
}

pub async fn save_template(
    scope: &Scope,
    id: Option<ServiceOrderId>,
    name: String,
    items: Vec<ServiceItemInput>,
) -> Result<ServiceOrder> {
    let name = Some(checks::required("name", name, Line(120))?);
    let tx = scope.begin().await?;
    let items = order_item::checked(&tx, items).await?;
    let saved = match id {
        Some(id) => {
            let mut stored = tx.lock(id).await?;
            stored.name = name;
            tx.save(stored).await
        }
        None => {
            let church_id = tx.church_id();
            tx.insert(ServiceOrder { id: Id::generate(), church_id, name, event_id: None, occurrence_date: None }).await
        }
    };
    let saved = saved.map_err(|error| error.if_duplicate("A template of that name already exists."))?;
    order_item::replace(&tx, saved.id, items).await?;
    tx.audit(saved.id, "template_saved", serde_json::json!({ "name": saved.name })).await?;
    tx.finish(saved).await
}

pub async fn delete_template(scope: &Scope, id: ServiceOrderId) -> Result<ServiceOrder> {
    let tx = scope.begin().await?;
    let removed = tx.remove(tx.lock(id).await?.unchanged(), "template_deleted").await?;
    tx.finish(removed).await
}

pub async fn set(scope: &Scope, input: SetOrderOfServiceInput) -> Result<Event> {
    let SetOrderOfServiceInput { event_id, occurrence_date, template_id, items } = input;
    let tx = begin(scope).await?;
    let event = tx.get(event_id).await?;
    ownership::require_editor(&tx, &event).await?;
    if let Some(day) = occurrence_date {
        occurrence::of(&tx, event.clone(), day).await?.ok_or_else(occurrence::no_such_day)?;
    }
    let items = match (template_id, items) {
        (Some(_), Some(_)) => return Err(Error::invalid("items", "must be left out with a template")),
        (Some(id), None) => Some(order_item::of_order(&tx, tx.lock(id).await?.id).await?),
        (None, Some(items)) => Some(order_item::checked(&tx, items).await?),
        (None, None) => None,
    };
    if let Some(earlier) = stored(&tx, event_id, occurrence_date).await? {
        tx.remove(earlier, "removed").await?;
    }
    if let Some(items) = items {
        let church_id = tx.church_id();
        let order =
            ServiceOrder { id: Id::generate(), church_id, name: None, event_id: Some(event_id), occurrence_date };
        order_item::replace(&tx, tx.create(order, "set").await?.id, items).await?;
    }
    tx.finish(event).await
}

async fn stored(scope: &Scope, event: EventId, day: Option<Day>) -> Result<Option<ServiceOrder>> {
    let on_day = day.map_or(Column::OccurrenceDate.is_null(), |day| Column::OccurrenceDate.eq(day));
    Ok(scope.all::<ServiceOrder>().filter(Column::EventId.eq(event)).filter(on_day).one(scope).await?)
}

pub(super) async fn copy_standing(tx: &Tx, from: EventId, to: EventId) -> Result<()> {
    let Some(order) = stored(tx, from, None).await? else { return Ok(()) };
    let items = order_item::of_order(tx, order.id).await?;
    let copy = tx.insert(ServiceOrder { id: Id::generate(), event_id: Some(to), ..order }).await?;
    order_item::replace(tx, copy.id, items).await
}

/// Each occurrence's own order, or else its series'.
pub async fn of_occurrences(scope: &Scope, keys: Vec<OccurrenceKey>) -> Result<HashMap<OccurrenceKey, ServiceOrder>> {
    let events = scope.visible::<Event>().filter(among(event::Column::Id, keys.iter().map(|(event, _)| *event)));
    let standing_or_nearby = Condition::any().add(Column::OccurrenceDate.is_null()).add(occurrence::around(
        &keys,
        Column::EventId,
        Column::OccurrenceDate,
    ));
    let orders = scope.all::<ServiceOrder>().filter(Column::EventId.in_subquery(events.only(event::Column::Id)));
    let orders = orders.filter(standing_or_nearby).all(scope).await?;
    let orders: HashMap<_, _> = orders.into_iter().map(|it| ((it.event_id, it.occurrence_date), it)).collect();
    let order_of =
        |(event, day): OccurrenceKey| orders.get(&(Some(event), Some(day))).or(orders.get(&(Some(event), None)));
    Ok(keys.into_iter().filter_map(|key| Some((key, order_of(key)?.clone()))).collect())
}

/// Who is expected in each position at each service, as far as the viewer may see the rota.
pub async fn serving_in(
    scope: &Scope,
    keys: Vec<(ServingPositionId, OccurrenceKey)>,
) -> Result<HashMap<(ServingPositionId, OccurrenceKey), Vec<Assignment>>> {
    let (positions, services): (Vec<_>, Vec<_>) = keys.into_iter().unzip();
    let expected = scope
        .visible::<Assignment>()
        .filter(occurrence::around(&services, assignment::Column::EventId, assignment::Column::OccurrenceDate))
        .filter(among(assignment::Column::PositionId, positions))
        .filter(assignment::Column::Status.is_in(assignment::EXPECTED));
    let expected = expected.order_by_asc(assignment::Column::Id).all(scope).await?;
    Ok(group_by(expected, |it| (it.position_id, it.service())))
}
