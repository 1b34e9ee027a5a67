//! What a merge does with the duplicate's rows in each table. A test names any table that is missing.
//!
//! A column that only mentions a person, such as who recorded something, always comes to name the survivor.

use MergeRule::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MergeRule {
    /// They become the survivor's. Where a unique index says that the survivor has its like, it goes to the journal.
    Moved,
    /// As `Moved`, but of two rows with the same `key`, the duplicate's stays if only it meets the SQL in `is_better`.
    /// Either way, the one that stays gets the parts of the other.
    Joined { key: &'static str, is_better: &'static str },
    /// As `Moved`, for a row that links two people. One that links these two goes to the journal.
    Linking,
    /// As `Moved`, but a clash is for a person to settle, and stops the merge.
    MovedUnlessBoth,
    /// They go to the journal.
    Dropped,
    /// Secrets and bookkeeping, which are deleted for good.
    Ended,
    /// They stay as they are, or the merge itself deals with them.
    Left,
}

const RULES: &[(&str, MergeRule)] = &[
    ("announcement_reads", Moved),
    ("api_keys", Ended),
    ("approvals", MovedUnlessBoth),
    ("assignments", Moved),
    ("attendance", Moved),
    ("audit_entries", Left),
    ("blockouts", Moved),
    ("calendar_feeds", Ended),
    ("check_in_codes", Ended),
    ("collectors", Moved),
    ("comms_scopes", Moved),
    ("contact_points", Moved),
    ("covenant_partnerships", Joined { key: "church_id", is_better: "status = 'ACTIVE'" }),
    ("cover_requests", Moved),
    ("credentials", MovedUnlessBoth),
    ("custom_values", Moved),
    ("deliveries", Moved),
    ("delivery_offers", MovedUnlessBoth),
    ("delivery_requests", Moved),
    ("delivery_tracking", Moved),
    ("distinct_people", Linking),
    ("form_submissions", Moved),
    ("group_join_requests", Moved),
    ("group_memberships", Joined { key: "group_id", is_better: "role = 'LEADER'" }),
    ("group_posts", Moved),
    ("group_resources", Moved),
    ("group_threads", Moved),
    ("guardianships", Linking),
    ("homeschool_coordinators", Moved),
    ("homeschool_enrollments", MovedUnlessBoth),
    ("idempotency_keys", Ended),
    ("identities", MovedUnlessBoth),
    ("import_steps", Ended),
    ("invitation_uses", Moved),
    ("invitations", Moved),
    ("leader_assignments", Linking),
    ("list_action_items", Moved),
    ("list_entries", Moved),
    ("listing_messages", Moved),
    ("listing_reviews", Moved),
    ("listings", Moved),
    ("mailed_tokens", Ended),
    ("media_progress", Joined { key: "item_id", is_better: "is_completed" }),
    ("member_details", Dropped),
    ("member_merges", Moved),
    ("member_photos", Moved),
    ("member_source_ids", Moved),
    ("member_tags", Moved),
    ("members", Left),
    ("milestones", Joined { key: "kind", is_better: "status = 'COMPLETED'" }),
    ("notification_preferences", Joined { key: "church_id", is_better: "opted_out_phone IS NOT NULL OR NOT by_email" }),
    ("notifications", Moved),
    ("pastoral_notes", Moved),
    ("pathway_enrollments", Joined { key: "pathway_id", is_better: "status = 'COMPLETED'" }),
    ("pickup_bars", Moved),
    ("podcast_feeds", Ended),
    ("position_holders", Moved),
    ("provider_sessions", Moved),
    ("push_devices", Ended),
    ("recovery_codes", MovedUnlessBoth),
    ("role_assignments", Moved),
    ("room_approvers", Moved),
    ("room_visits", MovedUnlessBoth),
    ("rsvps", Moved),
    ("second_factors", MovedUnlessBoth),
    ("serving_preferences", Moved),
    ("sessions", Ended),
    ("skills", Moved),
    ("source_memories", Moved),
    ("staff_campuses", Moved),
    ("tasks", Moved),
    ("trip_passengers", MovedUnlessBoth),
    ("trips", Moved),
];

pub fn of(table: &str) -> Option<MergeRule> {
    RULES.iter().find(|(name, _)| *name == table).map(|(_, rule)| *rule)
}
