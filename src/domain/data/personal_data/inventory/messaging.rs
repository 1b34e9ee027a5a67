use sea_orm::{ExprTrait, sea_query::SelectStatement};

use super::*;
use crate::domain::{
    approvals::approval,
    calendar::{Event, event},
    groups::{self, Group, group},
    messaging::{
        announcements::{Announcement, announcement, comms_scope},
        notifications::NotificationSource as Source,
    },
    prelude::*,
};

pub fn tables() -> Vec<Table> {
    vec![
        Table::impersonal(
            "announcements",
            "title body priority review needs_other_approver publish_at expires_at live_from",
        )
        .withheld(Kept, "audience_roles audience_group_id audience_family_id audience_campus_id")
        .withheld(Kept, "delivered_at created_at updated_at search_text corrected_title corrected_body edited_at")
        .mentioning("author_id"),
        Table::owned_by("announcement_reads", "member_id")
            .read_by(Readers::FamilySeeing(is_of_known_announcement))
            .with(Naming("announcements", "title"), Kept, "announcement_id")
            .shown(Kept, "read_at"),
        Table::impersonal("webhooks", "url description events is_enabled disabled_reason created_at")
            .withheld(Kept, "sealed_secret sealed_former_secret former_secret_until"),
        Table::impersonal("webhook_deliveries", "webhook_id event subject_id status attempts next_attempt_at")
            .withheld(Kept, "last_attempt_at response_status problem created_at expires_at"),
        Table::owned_by("comms_scopes", "member_id")
            .read_by(Readers::Seeing(|scope| groups::none_or_visible(scope, comms_scope::Column::GroupId)))
            .shown(Deleted, "created_at")
            .withheld(Deleted, "group_id"),
        Table::owned_by("approvals", "member_id")
            .or_owned_by("requested_by_id")
            .read_by(Readers::Seeing(|scope| groups::none_or_visible(scope, approval::Column::GroupId)))
            .shown(Kept, "kind status decided_at created_at")
            .shown(Cleared, "message reason")
            .with(ShownToStaff, Cleared, "note")
            .withheld(Kept, "family_id announcement_id group_id")
            .mentioning("assignee_id decided_by_id"),
        Table::owned_by("notifications", "member_id")
            .read_by(Readers::FamilySeeing(has_known_source))
            .shown(Deleted, "source title body read_at created_at")
            .withheld(Deleted, "message_id source_id is_unread")
            .mentioning("subject_id"),
        Table::owned_by("notification_preferences", "member_id")
            .shown(Deleted, "by_email by_sms by_push suppress_non_urgent_sms opted_out_phone"),
        Table::owned_by("push_devices", "member_id")
            .shown(Deleted, "platform device_id registered_at")
            .withheld(Deleted, "session_id address p256dh auth"),
        Table::impersonal("outgoing_messages", "")
            .withheld(Scrubbed, "source source_id title body full_text full_html is_urgent is_important is_broadcast")
            .withheld(Scrubbed, "channels expires_at created_at")
            .mentioning("reply_to_id subject_id"),
        Table::owned_by("deliveries", "member_id")
            .or_owned_by("child_id")
            .read_by(Readers::FamilySeeing(has_known_source))
            .shown(Deleted, "source channel status reason updated_at")
            .withheld(Deleted, "message_id source_id device_id copy_id precedence attempts due_at"),
    ]
}

/// The announcements that give away no group which is kept from the viewer.
fn known_announcements(scope: &Scope) -> SelectStatement {
    let known = groups::none_or_visible(scope, announcement::Column::AudienceGroupId);
    scope.all::<Announcement>().filter(known).only(announcement::Column::Id)
}

fn is_of_known_announcement(scope: &Scope) -> Condition {
    everything().add(Expr::col("announcement_id").in_subquery(known_announcements(scope)))
}

/// Whether a message gives away no group which is kept from the viewer. A leader's does not record its group, so none
/// of those passes.
fn has_known_source(scope: &Scope) -> Condition {
    let for_groups = [Source::Announcement, Source::Calendar, Source::Group, Source::LeadershipMessage];
    let events = scope.all::<Event>().filter(groups::none_or_visible(scope, event::Column::AudienceGroupId));
    Condition::any()
        .add(Expr::col("source").is_not_in(for_groups.map(|source| source.as_str())))
        .add(Expr::col("source_id").in_subquery(known_announcements(scope)))
        .add(Expr::col("source_id").in_subquery(events.only(event::Column::Id)))
        .add(Expr::col("source_id").in_subquery(scope.visible::<Group>().only(group::Column::Id)))
}
