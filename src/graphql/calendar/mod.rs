mod event;
mod mutations;
mod occurrence;
mod participation;
mod permissions;
mod queries;
mod rooms;
mod staff_campuses;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct CalendarQuery(queries::EventQuery, rooms::RoomQuery, staff_campuses::StaffCampusQuery);

#[derive(Default, MergedObject)]
pub struct CalendarMutation(mutations::EventMutation, rooms::RoomMutation, staff_campuses::StaffCampusMutation);
