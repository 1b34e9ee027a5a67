use super::*;
use crate::domain::{
    calendar::{
        attendance::Attendance,
        children::{bar::PickupBar, collector::Collector, visit::RoomVisit},
        rsvp::Rsvp,
    },
    kernel::scope::Visible,
};

pub fn tables() -> Vec<Table> {
    vec![
        Table::impersonal(
            "events",
            "uid title sort_title description location time_zone local_start local_end all_day",
        )
        .withheld(Kept, "rule last_rule_day is_recurring reach_from reach_to is_private capacity max_guests")
        .withheld(Kept, "audience_roles audience_group_id audience_family_id audience_campus_id")
        .withheld(Kept, "is_cancelled sequence import_fingerprint created_at updated_at")
        .withheld(Kept, "campus_id owner_group_id series_id")
        .withheld(Kept, "is_public")
        .mentioning("organizer_id"),
        Table::owned_by("staff_campuses", "member_id").with(Naming("campuses", "name"), Deleted, "campus_id"),
        Table::impersonal("rooms", "campus_id name sort_name capacity soft_capacity min_age_months max_age_months")
            .withheld(Kept, "min_grade max_grade children_per_adult min_adults overflow_room_id is_closed")
            .withheld(Kept, "archived_at created_at"),
        Table::impersonal("event_exceptions", "event_id occurrence_date is_extra is_cancelled local_start local_end")
            .withheld(Kept, "all_day title description location reach_from reach_to"),
        Table::owned_by("rsvps", "member_id")
            .read_by(Readers::Seeing(Rsvp::visible_to))
            .with(Naming("events", "title"), Kept, "event_id")
            .shown(Kept, "occurrence_date status guest_count answered_at")
            .withheld(Kept, "reminded_of"),
        Table::owned_by("attendance", "member_id")
            .read_by(Readers::Seeing(Attendance::visible_to))
            .with(Naming("events", "title"), Kept, "event_id")
            .shown(Kept, "occurrence_date method is_new_believer checked_in_at")
            .with(ShownToStaff, Kept, "guest_kind")
            .shown(Kept, "age_band")
            .withheld(Kept, "room_id")
            .mentioning("checked_in_by_id"),
        Table::impersonal("headcounts", "event_id occurrence_date room_id age_band count recorded_at"),
        Table::impersonal("stations", "name sort_name kind campus_id room_id pairing_hash pairing_expires_at")
            .withheld(Kept, "token_hash paired_at revoked_at created_at"),
        Table::impersonal("pickups", "code family_id day reserved_by_id reprints"),
        Table::impersonal("evacuations", "campus_id started_at ended_at"),
        Table::owned_by("check_in_codes", "member_id").shown(Deleted, "issued_at").withheld(Deleted, "code"),
        Table::owned_by("room_visits", "member_id")
            .read_by(Readers::Seeing(RoomVisit::visible_to))
            .with(Naming("rooms", "name"), Kept, "room_id")
            .shown(Kept, "is_helper day checked_in_at checked_out_at called_at")
            .shown(Cleared, "collected_by_name")
            .withheld(Kept, "pickup_id starts_at ends_at station_id accounted_for_at")
            .mentioning("checked_in_by_id brought_by_id collected_by_id"),
        Table::owned_by("collectors", "child_id")
            .read_by(Readers::Seeing(Collector::visible_to))
            .shown(Deleted, "name relationship created_at")
            .mentioning("added_by_id"),
        // A bar protects the child, so it outlasts the erasure of the person whom it names.
        Table::owned_by("pickup_bars", "child_id")
            .read_by(Readers::Seeing(PickupBar::visible_to))
            .with(ShownToStaff, Deleted, "name note created_at")
            .mentioning("person_id"),
        Table::owned_by("calendar_feeds", "member_id").shown(Deleted, "issued_at").withheld(Deleted, "token_hash"),
    ]
}
