mod bookings;
mod children;
mod event;
mod mutations;
mod numbers;
mod occurrence;
mod participation;
mod permissions;
mod queries;
mod rooms;
mod rotas;
mod staff_campuses;

use async_graphql::MergedObject;

#[derive(Default, MergedObject)]
pub struct CalendarQuery(
    queries::EventQuery,
    rooms::RoomQuery,
    bookings::BookingQuery,
    rotas::RotaQuery,
    children::ChildrenQuery,
    numbers::NumbersQuery,
    staff_campuses::StaffCampusQuery,
);

#[derive(Default, MergedObject)]
pub struct CalendarMutation(
    mutations::EventMutation,
    rooms::RoomMutation,
    bookings::BookingMutation,
    rotas::RotaMutation,
    children::ChildrenMutation,
    numbers::NumbersMutation,
    staff_campuses::StaffCampusMutation,
);
