use super::*;

pub fn tables() -> Vec<Table> {
    vec![
        Table::impersonal(
            "announcements",
            "title body priority review needs_other_approver publish_at expires_at live_from",
        )
        .withheld(Kept, "audience_roles audience_group_id audience_family_id audience_campus_id")
        .withheld(Kept, "delivered_at created_at updated_at")
        .mentioning("author_id"),
        Table::owned_by("announcement_reads", "member_id")
            .read_by(Readers::Family)
            .with(Naming("announcements", "title"), Kept, "announcement_id")
            .shown(Kept, "read_at"),
        Table::owned_by("comms_scopes", "member_id").shown(Deleted, "created_at").withheld(Deleted, "group_id"),
        Table::owned_by("approvals", "member_id")
            .or_owned_by("requested_by_id")
            .shown(Kept, "kind status decided_at created_at")
            .shown(Cleared, "message reason")
            .with(ShownToStaff, Cleared, "note")
            .withheld(Kept, "family_id announcement_id group_id")
            .mentioning("assignee_id decided_by_id"),
        Table::owned_by("notifications", "member_id")
            .read_by(Readers::Family)
            .shown(Deleted, "source title body read_at created_at")
            .withheld(Deleted, "message_id source_id is_unread"),
        Table::owned_by("notification_preferences", "member_id")
            .shown(Deleted, "by_email by_sms by_push suppress_non_urgent_sms opted_out_phone"),
        Table::owned_by("push_devices", "member_id")
            .shown(Deleted, "platform device_id registered_at")
            .withheld(Deleted, "session_id address p256dh auth"),
        Table::impersonal("outgoing_messages", "")
            .withheld(Scrubbed, "source source_id title body full_text full_html is_urgent is_important is_broadcast")
            .withheld(Scrubbed, "channels expires_at created_at"),
        Table::owned_by("deliveries", "member_id")
            .or_owned_by("child_id")
            .read_by(Readers::Family)
            .shown(Deleted, "source channel status reason updated_at")
            .withheld(Deleted, "message_id source_id device_id copy_id precedence attempts due_at"),
    ]
}
