use super::*;
use crate::domain::{
    calendar::{attendance::Attendance, rsvp::Rsvp},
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
            .mentioning("checked_in_by_id"),
        Table::owned_by("calendar_feeds", "member_id").shown(Deleted, "issued_at").withheld(Deleted, "token_hash"),
    ]
}
