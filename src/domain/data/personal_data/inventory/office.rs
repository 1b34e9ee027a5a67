use super::*;
use crate::domain::{
    kernel::scope::Visible,
    people::{custom_fields::CustomValue, tags::MemberTag, tasks::Task},
};

pub fn tables() -> Vec<Table> {
    vec![
        Table::owned_by("member_details", "member_id")
            .shown(Deleted, "middle_name marital_status anniversary graduation_year allergies medical_notes"),
        Table::owned_by("contact_points", "member_id").shown(Deleted, "kind label value"),
        Table::impersonal("custom_fields", "name sort_name kind choices seen_by edited_by created_at"),
        Table::owned_by("custom_values", "member_id")
            .read_by(Readers::Only(CustomValue::visible_to))
            .with(Naming("custom_fields", "name"), Deleted, "field_id")
            .shown(Deleted, "value")
            .withheld(Deleted, "sort_value"),
        Table::impersonal("tags", "name sort_name"),
        Table::owned_by("member_tags", "member_id").read_by(Readers::Only(MemberTag::visible_to)).with(
            Naming("tags", "name"),
            Deleted,
            "tag_id",
        ),
        Table::owned_by("tasks", "member_id")
            .read_by(Readers::Only(Task::visible_to))
            .shown(Deleted, "title notes source due_on outcome outcome_note completed_at created_at")
            .withheld(Deleted, "remind_at")
            .mentioning("assignee_id completed_by_id created_by_id"),
        Table::impersonal("member_lists", "name sort_name rule is_shared task_title task_due_in_days")
            .withheld(Kept, "check_at created_at")
            .mentioning("owner_id task_assignee_id"),
        Table::owned_by("list_entries", "member_id").withheld(Deleted, "list_id"),
        Table::impersonal("list_actions", "kind details status total done refused approval_id created_at")
            .mentioning("started_by_id"),
        Table::owned_by("list_action_items", "member_id").withheld(Deleted, "action_id problem"),
        Table::impersonal("forms", "slug title description questions is_public is_open created_at"),
        Table::owned_by("form_submissions", "member_id")
            .with(Naming("forms", "title"), Deleted, "form_id")
            .shown(Deleted, "answers created_at")
            .withheld(Deleted, "was_signed_in reviewed_at")
            .mentioning("reviewed_by_id"),
        Table::owned_by("distinct_people", "member_id").or_owned_by("other_id").withheld(Deleted, "created_at"),
        Table::owned_by("member_merges", "survivor_id")
            .shown(Deleted, "duplicate_name created_at")
            .withheld(Deleted, "kept_id duplicate_id needs_admin journal")
            .mentioning("merged_by_id"),
    ]
}
