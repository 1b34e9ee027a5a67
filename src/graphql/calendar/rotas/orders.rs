use jiff::SignedDuration;

use crate::{
    domain::calendar::{
        Event, Occurrence, OccurrenceKey,
        rotas::{
            ServingPosition,
            order::{self, ServiceOrder, ServiceOrderId, SetOrderOfServiceInput},
            order_item::{self, OrderItem, ServiceItemInput},
        },
    },
    graphql::{guards::Organizers, prelude::*},
};

pub struct OrderOfService {
    is_for_this_date: bool,
    items: Vec<ServiceItem>,
}

struct ServiceItem {
    item: OrderItem,
    /// `None` in a template.
    at: Option<(OccurrenceKey, Instant)>,
}

pub async fn order_of(ctx: &Context<'_>, service: &Occurrence) -> Result<Option<OrderOfService>> {
    let Some(order) = ctx.batch(order::of_occurrences, service.key()).await? else { return Ok(None) };
    let mut items = items_of(ctx, &order).await?;
    let mut starts_at = Instant(service.timing.starts_at);
    for ServiceItem { item, at } in &mut items {
        *at = Some((service.key(), starts_at));
        starts_at = starts_at + SignedDuration::from_mins(item.minutes.into());
    }
    Ok(Some(OrderOfService { is_for_this_date: order.occurrence_date.is_some(), items }))
}

async fn items_of(ctx: &Context<'_>, order: &ServiceOrder) -> Result<Vec<ServiceItem>> {
    let items = ctx.batch(order_item::of_orders, order.id).await?;
    Ok(items.into_iter().flatten().map(|item| ServiceItem { item, at: None }).collect())
}

/// What happens in one service, in order.
#[Object(crate = "executor")]
impl OrderOfService {
    /// Whether it is this occurrence's own, and not its series'.
    fn is_for_this_date(&self) -> bool {
        self.is_for_this_date
    }

    /// The length of all its items.
    fn minutes(&self) -> i32 {
        self.items.iter().map(|it| it.item.minutes).sum()
    }

    /// At most 100.
    async fn items(&self) -> &[ServiceItem] {
        &self.items
    }
}

/// One part of a service.
#[Object(crate = "executor")]
impl ServiceItem {
    /// Plain text.
    fn title(&self) -> &str {
        &self.item.title
    }

    /// Its length.
    fn minutes(&self) -> i32 {
        self.item.minutes
    }

    /// Plain text.
    fn notes(&self) -> Option<&str> {
        self.item.notes.as_deref()
    }

    /// When it starts, if all before it keep to time. Null in a template.
    fn starts_at(&self) -> Option<Instant> {
        self.at.map(|(_, starts_at)| starts_at)
    }

    /// The position that leads it.
    async fn position(&self, ctx: &Context<'_>) -> Result<Option<ServingPosition>> {
        ctx.load(self.item.position_id).await
    }

    /// Its named leader, or those who serve in its position then, as far as the viewer may see them and the team's
    /// rota.
    async fn leaders(&self, ctx: &Context<'_>) -> Result<Vec<Member>> {
        let serving = match self.item.position_id.zip(self.at) {
            Some((position, (service, _))) => ctx.batch(order::serving_in, (position, service)).await?,
            None => None,
        };
        let people = serving.into_iter().flatten().map(|assignment| assignment.member_id).chain(self.item.leader_id);
        let people: Vec<_> = people.map(|id| ctx.load(Some(id))).collect();
        Ok(futures_util::future::try_join_all(people).await?.into_iter().flatten().collect())
    }
}

/// An order of service to copy from.
#[Object(crate = "executor", name = "ServiceTemplate")]
impl ServiceOrder {
    /// Its id.
    fn id(&self) -> ServiceOrderId {
        self.id
    }

    /// What it is called.
    fn name(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }

    /// At most 100.
    async fn items(&self, ctx: &Context<'_>) -> Result<Vec<ServiceItem>> {
        items_of(ctx, self).await
    }
}

#[derive(Default)]
pub struct OrderQuery;

#[Object(crate = "executor")]
impl OrderQuery {
    /// The templates for orders of service, by name. For those who create events.
    #[graphql(guard = "Organizers")]
    async fn service_templates(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<ServiceOrder>>> {
        order::list_templates(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct OrderMutation;

#[Object(crate = "executor")]
impl OrderMutation {
    /// Makes or replaces a template for orders of service. For ministry leaders, admins and holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageEvents)")]
    async fn save_service_template(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The template to replace.")] id: Option<ServiceOrderId>,
        #[graphql(desc = "What it is called.")] name: String,
        #[graphql(desc = "At most 100.")] items: Vec<ServiceItemInput>,
    ) -> Result<ServiceOrder> {
        order::save_template(ctx.scope()?, id, name, items).await
    }

    /// Deletes a template. Orders that were copied from it stay. For ministry leaders, admins and holders of `OFFICE`.
    #[graphql(guard = "Can(Right::ManageEvents)")]
    async fn delete_service_template(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The template.")] id: ServiceOrderId,
    ) -> Result<ServiceOrder> {
        order::delete_template(ctx.scope()?, id).await
    }

    /// Sets or removes the order of a series, or of one date. For those who may change the event.
    #[graphql(guard = "Organizers")]
    async fn set_order_of_service(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The order.")] input: SetOrderOfServiceInput,
    ) -> Result<Event> {
        order::set(ctx.scope()?, input).await
    }
}
