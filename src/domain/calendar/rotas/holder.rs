//! That a person can do a position.

use std::collections::BTreeSet;

use serde_json::json;

use super::{ServingPosition, ServingPositionId, position, readable_teams};
use crate::domain::{
    groups::{GroupMembership, group_membership},
    people::members::{Member, member},
    prelude::*,
};

pub type PositionHolder = Model;
pub type PositionHolderId = Id<Entity>;

const MAX_HOLDERS: usize = 500;

#[derive(Clone, Debug, DeriveEntityModel)]
#[sea_orm(table_name = "position_holders")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: PositionHolderId,
    pub church_id: ChurchId,
    pub position_id: ServingPositionId,
    pub member_id: MemberId,
}
record!(PositionHolderId, "position holder");

pub(super) fn of_positions(scope: &Scope, positions: Vec<ServingPositionId>) -> SelectOf<PositionHolder> {
    scope.all::<PositionHolder>().filter(among(Column::PositionId, positions)).order_by_asc(Column::MemberId)
}

/// The condition on holders that the viewer reads their team's rota.
pub fn holding_visible_to(scope: &Scope) -> Condition {
    let readable = position::in_use(scope).filter(position::Column::TeamId.in_subquery(readable_teams(scope)));
    Condition::all().add(Column::PositionId.in_subquery(readable.only(position::Column::Id)))
}

/// The holders whom the viewer may see, by name, where the viewer reads the team's rota.
pub async fn holders_of(
    scope: &Scope,
    positions: Vec<ServingPositionId>,
) -> Result<HashMap<ServingPositionId, Vec<Member>>> {
    let rows = of_positions(scope, positions).filter(holding_visible_to(scope));
    let held = group_by(rows.all(scope).await?, |holder| holder.member_id);
    let people = scope.visible::<Member>().filter(among(member::Column::Id, held.keys().copied()));
    let mut holders = HashMap::<_, Vec<_>>::new();
    for person in people.order_by_asc(member::Column::SortName).records(scope).await? {
        for holder in held.get(&person.id).into_iter().flatten() {
            holders.entry(holder.position_id).or_default().push(person.clone());
        }
    }
    Ok(holders)
}

pub(super) async fn replace(tx: &Tx, position: &ServingPosition, people: Vec<MemberId>) -> Result<()> {
    ensure!(people.len() <= MAX_HOLDERS, invalid("holderIds", format!("must list at most {MAX_HOLDERS} people")));
    let people = BTreeSet::from_iter(people);
    let on_team = tx
        .all::<GroupMembership>()
        .filter(group_membership::Column::GroupId.eq(position.team_id))
        .filter(among(group_membership::Column::MemberId, people.clone()));
    let on_team = on_team.total(tx).await?;
    ensure!(on_team == people.len() as i64, invalid("holderIds", "must list only people who are on the team"));

    tx.delete::<PositionHolder>().filter(Column::PositionId.eq(position.id)).exec(tx).await?;
    let church_id = tx.church_id();
    let holder = |member_id| PositionHolder { id: Id::generate(), church_id, position_id: position.id, member_id };
    let holders: Vec<_> = people.iter().copied().map(holder).collect();
    tx.insert_all(&holders).await?;
    tx.audit(position.id, "holders_set", json!({ "holder_ids": people })).await
}
