use super::*;
use crate::domain::kernel::scope::{ChildArea, Grant};

pub fn tables() -> Vec<Table> {
    vec![
        Table::impersonal("churches", "slug name time_zone country is_demo requires_second_approver requires_mfa")
            .withheld(Kept, "importing_until")
            .withheld(Kept, "requires_check_for_children requires_mfa_for_children")
            .withheld(Kept, "reviews_listings disabled_areas created_at accent_color is_public has_webhooks")
            .withheld(Kept, "promotion_month promotion_day"),
        Table::impersonal("server_secrets", "name value"),
        Table::impersonal("campuses", "name sort_name time_zone address"),
        Table::impersonal("files", "").withheld(Scrubbed, "name content_type size_bytes created_at"),
        Table::impersonal("illustrations", "subject_id file_id"),
        Table::named_by("families", "members", "family_id")
            .shown(Scrubbed, "name line1 line2 city region postal_code country")
            .withheld(Scrubbed, "sort_name search_text")
            .withheld(Kept, "created_at"),
        Table::owned_by("members", "id")
            .shown(Becomes("'Erased'"), "first_name")
            .shown(Becomes("'person'"), "last_name")
            .shown(Cleared, "chosen_name email phone birth_year birth_month birth_day gender family_role")
            .with(ShownToStaff, Cleared, "stage")
            .shown(Cleared, "first_visit_on baptized_on")
            .shown(Cleared, "died_on background_check background_checked_on background_check_expires_on")
            .shown(Kept, "is_deceased")
            .shown(Cleared, "storage_consent storage_consent_at communication_consent communication_consent_at")
            .shown(Becomes("FALSE"), "is_baptized in_directory")
            .shown(Becomes("'PRIVATE'"), "contact_privacy")
            .shown(Kept, "is_child is_guest role status archived_at erased_at created_at updated_at")
            .with(Flags(flag_names::<Grant>), Becomes("0"), "grants")
            .with(Flags(flag_names::<ChildArea>), Becomes("0"), "child_areas")
            .with(Naming("campuses", "name"), Kept, "campus_id")
            .withheld(Cleared, "family_id")
            .withheld(Becomes("''"), "sort_name search_name search_contact")
            .mentioning("sponsor_id"),
        Table::owned_by("guardianships", "child_id").or_owned_by("guardian_id").shown(Deleted, "created_at"),
        Table::owned_by("member_source_ids", "member_id").shown(Deleted, "source source_id"),
        Table::impersonal("family_source_ids", "family_id source source_id"),
        Table::impersonal("imports", "kind status source file_name file_hash created updated unchanged skipped")
            .withheld(Kept, "created_at undone_at")
            .mentioning("imported_by_id"),
        Table::owned_by("import_steps", "member_id")
            .or_part_of("family_id", "families")
            .withheld(Deleted, "import_id writes expires_at"),
        Table::owned_by("source_memories", "member_id")
            .or_part_of("family_id", "families")
            .withheld(Deleted, "source said"),
        // What someone did would show which confidential groups they are in.
        Table::owned_by("audit_entries", "actor_id")
            .read_by(Readers::Family)
            .shown(Kept, "action created_at")
            .shown(Scrubbed, "ip_address user_agent")
            .withheld(Scrubbed, "old_values new_values")
            .withheld(Kept, "entity_type entity_id machine_kind machine_id"),
        Table::impersonal("jobs", "")
            .withheld(Scrubbed, "kind payload is_urgent run_at attempts last_error failed_at created_at"),
        Table::owned_by("idempotency_keys", "member_id")
            .withheld(Deleted, "key_hash request_signature sealed_answer expires_at"),
    ]
}
