use super::*;

pub fn tables() -> Vec<Table> {
    vec![
        Table::owned_by("credentials", "member_id")
            .shown(Deleted, "login verified_at created_at")
            .withheld(Deleted, "password_hash must_verify"),
        Table::owned_by("sessions", "member_id")
            .read_by(Readers::Family)
            .shown(Deleted, "ip_address user_agent created_at refreshed_at expires_at"),
        Table::part_of("refresh_tokens", "session_id", "sessions").withheld(Deleted, "token_hash used_at expires_at"),
        Table::owned_by("identities", "member_id")
            .shown(Deleted, "issuer subject created_at")
            .withheld(Deleted, "tokens_from"),
        Table::owned_by("provider_sessions", "member_id")
            .withheld(Deleted, "key_hash session_id is_revoked created_at"),
        Table::owned_by("mailed_tokens", "member_id")
            .shown(Deleted, "purpose address expires_at")
            .withheld(Deleted, "token_hash"),
        Table::owned_by("second_factors", "member_id")
            .shown(Deleted, "confirmed_at")
            .withheld(Deleted, "sealed_secret last_step"),
        Table::owned_by("recovery_codes", "member_id").withheld(Deleted, "code_hash"),
        Table::owned_by("api_keys", "member_id")
            .shown(Deleted, "name expires_at last_used_at revoked_at created_at")
            .withheld(Deleted, "prefix token_hash scopes"),
        Table::impersonal("failure_tallies", "subject_hash blocked_until clear_at"),
        Table::owned_by("invitations", "member_id")
            .shown(Deleted, "email expires_at revoked_at created_at")
            .withheld(Deleted, "code_hash admits delivery max_uses uses")
            .mentioning("created_by_id"),
        Table::owned_by("invitation_uses", "member_id").shown(Kept, "used_at").withheld(Kept, "invitation_id"),
        Table::owned_by("role_assignments", "member_id")
            .shown(Kept, "role staff_grant granted_at revoked_at")
            .mentioning("granted_by_id revoked_by_id"),
    ]
}
