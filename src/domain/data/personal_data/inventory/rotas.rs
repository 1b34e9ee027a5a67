//! Rotas, orders of service and bookings.

use super::*;
use crate::domain::{
    calendar::rotas::{self, Assignment, blockout::Blockout, cover_request::CoverRequest, preferences::WeekOfMonth},
    kernel::scope::Visible,
};

pub fn tables() -> Vec<Table> {
    vec![
        Table::impersonal("serving_positions", "team_id name sort_name needs_background_check")
            .withheld(Kept, "reopens_on_decline archived_at"),
        Table::owned_by("position_holders", "member_id").read_by(Readers::Seeing(rotas::holding_visible_to)).with(
            Naming("serving_positions", "name"),
            Deleted,
            "position_id",
        ),
        Table::impersonal("serving_needs", "position_id event_id occurrence_date places"),
        Table::impersonal("rota_publications", "team_id first_day last_day"),
        Table::owned_by("assignments", "member_id")
            .read_by(Readers::Seeing(Assignment::visible_to))
            .with(Naming("serving_positions", "name"), Deleted, "position_id")
            .shown(Deleted, "status starts_at ends_at")
            .withheld(
                Deleted,
                "team_id event_id occurrence_date is_proposed overridden is_reminded sequence updated_at",
            ),
        Table::part_of("cover_requests", "assignment_id", "assignments")
            .or_owned_by("asked_id")
            .read_by(Readers::Seeing(CoverRequest::visible_to))
            .shown(Deleted, "created_at")
            .withheld(Deleted, "swap_for_id"),
        Table::owned_by("blockouts", "member_id")
            .read_by(Readers::Seeing(Blockout::visible_to))
            .shown(Deleted, "starts_at ends_at all_day reason")
            .mentioning("added_by_id"),
        Table::owned_by("serving_preferences", "member_id")
            .read_by(Readers::Family)
            .with(Flags(flag_names::<WeekOfMonth>), Deleted, "weeks_of_month")
            .shown(Deleted, "max_per_month every_weeks counted_from preferred_hour serves_with_household"),
        Table::impersonal("service_orders", "name event_id occurrence_date"),
        Table::impersonal("service_items", "order_id place title minutes notes position_id").mentioning("leader_id"),
        Table::impersonal("equipment", "name sort_name quantity"),
        // The row stays, or a room whose last approver is erased would stop needing approval.
        Table::owned_by("room_approvers", "member_id").with(Naming("rooms", "name"), Kept, "room_id"),
        Table::impersonal("room_closures", "room_id starts_at ends_at reason"),
        Table::impersonal("bookings", "event_id room_id equipment_id quantity set_up_minutes clear_up_minutes")
            .withheld(Kept, "status is_shared checked_until created_at")
            .mentioning("booked_by_id"),
        Table::impersonal("booking_skips", "booking_id occurrence_date"),
    ]
}
