mod bookings;
mod event;
mod mutations;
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
    staff_campuses::StaffCampusQuery,
);

#[derive(Default, MergedObject)]
pub struct CalendarMutation(
    mutations::EventMutation,
    rooms::RoomMutation,
    bookings::BookingMutation,
    rotas::RotaMutation,
    staff_campuses::StaffCampusMutation,
);
