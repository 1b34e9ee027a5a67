use super::*;
use crate::domain::{
    groups::{
        GroupMembership,
        boards::{GroupPost, GroupResource, GroupThread},
    },
    kernel::scope::Visible,
};

pub fn tables() -> Vec<Table> {
    vec![
        Table::owned_by("member_photos", "member_id").with(Linked, Deleted, "file_id"),
        Table::owned_by("milestones", "member_id").shown(Deleted, "kind status achieved_on"),
        Table::owned_by("covenant_partnerships", "member_id").shown(Deleted, "status signed_on"),
        Table::owned_by("skills", "member_id")
            .shown(Deleted, "name proficiency is_available_to_serve")
            .withheld(Deleted, "sort_name"),
        Table::owned_by("leader_assignments", "member_id")
            .or_owned_by("leader_id")
            .shown(Deleted, "assigned_at")
            .mentioning("assigned_by_id"),
        Table::owned_by("pastoral_notes", "member_id")
            .read_by(Readers::Pastors)
            .shown(Deleted, "body created_at edited_at")
            .mentioning("author_id"),
        Table::impersonal("pathways", "name sort_name description is_default archived_at created_at"),
        Table::impersonal("pathway_steps", "pathway_id position title description is_self_guided"),
        Table::owned_by("pathway_enrollments", "member_id")
            .with(Naming("pathways", "name"), Kept, "pathway_id")
            .shown(Kept, "status enrolled_at ended_at"),
        Table::part_of("step_completions", "enrollment_id", "pathway_enrollments")
            .with(Naming("pathway_steps", "title"), Kept, "step_id")
            .shown(Kept, "completed_at")
            .mentioning("recorded_by_id"),
        Table::impersonal(
            "groups",
            "is_public kind policy name sort_name description campus_id connect_type schedule location",
        )
        .withheld(Kept, "archived_at created_at")
        .mentioning("created_by_id"),
        Table::owned_by("group_memberships", "member_id")
            .read_by(Readers::Seeing(GroupMembership::visible_to))
            .with(Naming("groups", "name"), Deleted, "group_id")
            .shown(Deleted, "role joined_at")
            .with(ShownToStaff, Deleted, "position is_onboarded background_check background_checked_on"),
        Table::owned_by("group_join_requests", "member_id")
            .read_by(Readers::Family)
            .with(Naming("groups", "name"), Deleted, "group_id")
            .shown(Deleted, "message created_at"),
        // A thread stays, for the sake of others' replies.
        Table::owned_by("group_threads", "author_id")
            .read_by(Readers::Seeing(GroupThread::visible_to))
            .with(Naming("groups", "name"), Kept, "group_id")
            .shown(Becomes("'Erased'"), "title")
            .shown(Becomes("''"), "body")
            .shown(Kept, "created_at edited_at removed_at")
            .withheld(Kept, "is_pinned is_locked last_activity_at")
            .mentioning("removed_by_id"),
        Table::owned_by("group_posts", "author_id")
            .read_by(Readers::Seeing(GroupPost::visible_to))
            .shown(Deleted, "body created_at edited_at removed_at")
            .withheld(Deleted, "thread_id")
            .mentioning("removed_by_id"),
        Table::owned_by("group_resources", "added_by_id")
            .read_by(Readers::Seeing(GroupResource::visible_to))
            .with(Naming("groups", "name"), Deleted, "group_id")
            .shown(Deleted, "title description url created_at")
            .with(Linked, Deleted, "file_id"),
    ]
}
