mod door;
mod families;
mod rooms;
mod stations;
mod types;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct ChildrenQuery(door::DoorQuery, rooms::RollQuery, families::CollectorQuery, stations::StationQuery);

#[derive(Default, MergedObject)]
pub struct ChildrenMutation(
    door::DoorMutation,
    rooms::RollMutation,
    families::CollectorMutation,
    stations::StationMutation,
);
