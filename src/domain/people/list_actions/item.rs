use super::ListActionId;
use crate::domain::prelude::*;

pub type ListActionItem = Model;
pub type ListActionItemId = Id<Entity>;

/// A person whom an action has yet to reach, or with a `problem` one for whom it was refused.
#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "list_action_items")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ListActionItemId,
    pub church_id: ChurchId,
    pub action_id: ListActionId,
    pub member_id: MemberId,
    pub problem: Option<String>,
}

record!(ListActionItemId, "list action item");

pub(super) fn waiting(scope: &Scope, action: ListActionId) -> SelectOf<ListActionItem> {
    scope.all::<ListActionItem>().filter(Column::ActionId.eq(action)).filter(Column::Problem.is_null())
}

/// A page of each action's refusals.
pub async fn refusals(
    scope: &Scope,
    requests: Vec<(ListActionId, PageRequest)>,
) -> Result<HashMap<(ListActionId, PageRequest), Page<ListActionItem>>> {
    let refused = scope.all::<ListActionItem>().filter(Column::Problem.is_not_null());
    Order::ascending([Column::MemberId]).page_each(refused, Column::ActionId, requests, scope).await
}
