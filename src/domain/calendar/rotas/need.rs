//! How many of a position a series needs, and the dates that differ.

use super::{ServingPosition, ServingPositionId, begin, position};
use crate::domain::{
    calendar::{Event, EventId, event, occurrence, recurrence::add_days},
    prelude::*,
};

pub type ServingNeed = Model;
pub type ServingNeedId = Id<Entity>;

const PLACES: std::ops::RangeInclusive<i32> = 0..=200;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "serving_needs")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ServingNeedId,
    pub church_id: ChurchId,
    pub position_id: ServingPositionId,
    pub event_id: EventId,
    /// `None` for the whole series.
    pub occurrence_date: Option<Day>,
    pub places: i32,
}
record!(ServingNeedId, "serving need");

/// How many of a position an event needs.
#[derive(InputObject)]
pub struct SetServingNeedInput {
    /// The position.
    pub position_id: ServingPositionId,
    /// An event that the viewer may see.
    pub event_id: EventId,
    /// The one occurrence that differs. By default, the whole series.
    pub occurrence_date: Option<Day>,
    /// From 0 to 200. Null removes the need, so that one occurrence follows its series again.
    pub places: Option<i32>,
}

/// Lowering a need takes nobody off the rota.
pub async fn set(scope: &Scope, input: SetServingNeedInput) -> Result<ServingPosition> {
    let SetServingNeedInput { position_id, event_id, occurrence_date, places } = input;
    let tx = begin(scope).await?;
    let position = position::managed(&tx, position_id).await?;
    let event = tx.get(event_id).await?;
    let places = checks::optional("places", places, PLACES)?;
    if let Some(day) = occurrence_date {
        occurrence::of(&tx, event, day).await?.ok_or_else(occurrence::no_such_day)?;
    }
    let stored = tx
        .all::<ServingNeed>()
        .filter(Column::PositionId.eq(position_id))
        .filter(Column::EventId.eq(event_id))
        .filter(occurrence_date.map_or(Column::OccurrenceDate.is_null(), |day| Column::OccurrenceDate.eq(day)));
    match (tx.lock_where::<ServingNeed>(stored).await?.pop(), places) {
        (Some(mut need), Some(places)) => {
            need.places = places;
            tx.change(need, "set").await?;
        }
        (Some(need), None) => {
            tx.remove(need.unchanged(), "removed").await?;
        }
        (None, Some(places)) => {
            let church_id = tx.church_id();
            let need = ServingNeed { id: Id::generate(), church_id, position_id, event_id, occurrence_date, places };
            tx.create(need, "set").await?;
        }
        (None, None) => {}
    }
    tx.finish(position).await
}

/// What each position's series need, of the events that the viewer may see and that are not finished.
pub async fn standing(
    scope: &Scope,
    positions: Vec<ServingPositionId>,
) -> Result<HashMap<ServingPositionId, Vec<ServingNeed>>> {
    let running = scope.visible::<Event>().filter(event::Column::ReachTo.gte(Day(add_days(*scope.today(), -1))));
    let needs = scope
        .all::<ServingNeed>()
        .filter(among(Column::PositionId, positions))
        .filter(Column::OccurrenceDate.is_null())
        .filter(Column::EventId.in_subquery(running.only(event::Column::Id)));
    Ok(group_by(needs.order_by_asc(Column::Id).all(scope).await?, |need| need.position_id))
}

/// The positions that each series needs, of the teams that the viewer may see.
pub async fn positions_at(scope: &Scope, events: Vec<EventId>) -> Result<HashMap<EventId, Vec<ServingPosition>>> {
    let needs =
        scope.all::<ServingNeed>().filter(among(Column::EventId, events)).filter(Column::OccurrenceDate.is_null());
    let needs = group_by(needs.all(scope).await?, |need| need.position_id);
    let needed = scope.visible::<ServingPosition>().filter(among(position::Column::Id, needs.keys().copied()));
    let mut positions = HashMap::<_, Vec<_>>::new();
    for position in needed.order_by_asc(position::Column::SortName).all(scope).await? {
        for need in needs.get(&position.id).into_iter().flatten() {
            positions.entry(need.event_id).or_default().push(position.clone());
        }
    }
    Ok(positions)
}
