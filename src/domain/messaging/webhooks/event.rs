use crate::domain::prelude::*;

text_enum! {
    /// What a webhook tells of. A payload's `type` spells it as `group_membership.created`.
    pub enum WebhookEvent {
        /// A person's record was made.
        MemberCreated,
        /// A person's profile, role, status or family changed, or they were archived or restored.
        MemberUpdated,
        /// A person's record was merged with another.
        MemberMerged,
        /// A person was erased. Erase your copy too.
        MemberErased,
        /// A family was made.
        FamilyCreated,
        /// A family's name or address changed.
        FamilyUpdated,
        /// A family was deleted.
        FamilyDeleted,
        /// A group was made.
        GroupCreated,
        /// A group was changed, archived or restored.
        GroupUpdated,
        /// Someone came into a group.
        GroupMembershipCreated,
        /// Someone's place in a group changed.
        GroupMembershipUpdated,
        /// Someone left a group.
        GroupMembershipDeleted,
        /// An event was made, or split off from a series.
        EventCreated,
        /// An event, or one of its occurrences, was changed, cancelled or restored.
        EventUpdated,
        /// An event was deleted.
        EventDeleted,
        /// An answer was given or changed, or came off the waiting list.
        RsvpUpdated,
        /// Someone was checked in.
        AttendanceCreated,
        /// A check-in was undone.
        AttendanceDeleted,
        /// An announcement went out.
        AnnouncementPublished,
        /// A published announcement was corrected or expired.
        AnnouncementUpdated,
        /// A request entered the approval queue.
        ApprovalCreated,
        /// A request was assigned, decided or withdrawn.
        ApprovalUpdated,
        /// A recording was published.
        MediaItemPublished,
        /// A recording was changed, taken down or archived.
        MediaItemUpdated,
        /// A recording was deleted.
        MediaItemDeleted,
        /// An import was done or undone. Its people and events are not told of one by one.
        ImportFinished,
        /// An admin called `testWebhook`. It is sent whether or not it was chosen.
        WebhookTest,
    }
}
stored_bits!(WebhookEvent {
    MemberCreated = 0,
    MemberUpdated = 1,
    MemberMerged = 2,
    MemberErased = 3,
    FamilyCreated = 4,
    FamilyUpdated = 5,
    FamilyDeleted = 6,
    GroupCreated = 7,
    GroupUpdated = 8,
    GroupMembershipCreated = 9,
    GroupMembershipUpdated = 10,
    GroupMembershipDeleted = 11,
    EventCreated = 12,
    EventUpdated = 13,
    EventDeleted = 14,
    RsvpUpdated = 15,
    AttendanceCreated = 16,
    AttendanceDeleted = 17,
    AnnouncementPublished = 18,
    AnnouncementUpdated = 19,
    ApprovalCreated = 20,
    ApprovalUpdated = 21,
    MediaItemPublished = 22,
    MediaItemUpdated = 23,
    MediaItemDeleted = 24,
    WebhookTest = 25,
    ImportFinished = 26,
});

impl WebhookEvent {
    /// The audit log's verbs can say something of a person, as "suspended" does, so receivers get only these few.
    pub(super) fn of_change(noun: &str, verb: &str) -> Option<Self> {
        Some(match (noun, verb) {
            ("member", "created" | "signed_up" | "added_as_child" | "requested_as_spouse") => Self::MemberCreated,
            ("member", "merged") => Self::MemberMerged,
            ("member", "erased") => Self::MemberErased,
            ("member", _) => Self::MemberUpdated,
            ("family", "created") => Self::FamilyCreated,
            ("family", "deleted") => Self::FamilyDeleted,
            ("family", _) => Self::FamilyUpdated,
            ("group", "created") => Self::GroupCreated,
            ("group", _) => Self::GroupUpdated,
            ("group membership", "added") => Self::GroupMembershipCreated,
            ("group membership", "removed") => Self::GroupMembershipDeleted,
            ("group membership", _) => Self::GroupMembershipUpdated,
            ("event", "created" | "split_off") => Self::EventCreated,
            ("event", "deleted") => Self::EventDeleted,
            ("event", _) => Self::EventUpdated,
            ("RSVP", _) => Self::RsvpUpdated,
            ("check-in", "created") => Self::AttendanceCreated,
            ("check-in", "undone") => Self::AttendanceDeleted,
            ("announcement", "published") => Self::AnnouncementPublished,
            ("announcement", "corrected" | "expired") => Self::AnnouncementUpdated,
            ("approval", "opened" | "auto_approved") => Self::ApprovalCreated,
            ("approval", _) => Self::ApprovalUpdated,
            ("media item", "published") => Self::MediaItemPublished,
            ("media item", "updated" | "unpublished" | "archived") => Self::MediaItemUpdated,
            ("media item", "deleted") => Self::MediaItemDeleted,
            ("import", "done" | "undone") => Self::ImportFinished,
            _ => return None,
        })
    }

    pub(super) fn payload_type(self) -> String {
        let name = self.as_str().to_lowercase();
        name.rsplit_once('_').map(|(noun, verb)| format!("{noun}.{verb}")).unwrap_or_default()
    }
}
