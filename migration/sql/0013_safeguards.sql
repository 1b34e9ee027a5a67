ALTER TABLE members ADD COLUMN is_deceased BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE members ADD COLUMN died_on TEXT;

-- A background check is the person's. Of those that their teams recorded, a failed one stands, or else the latest.
ALTER TABLE members ADD COLUMN background_check TEXT;
ALTER TABLE members ADD COLUMN background_checked_on TEXT;
ALTER TABLE members ADD COLUMN background_check_expires_on TEXT;
UPDATE members SET (background_check, background_checked_on) = (
    SELECT place.background_check, place.background_checked_on
    FROM group_memberships place
    WHERE place.church_id = members.church_id AND place.member_id = members.id
    ORDER BY
        CASE place.background_check WHEN 'NOT_CLEARED' THEN 0 WHEN 'CLEARED' THEN 1 WHEN 'EXPIRED' THEN 1 ELSE 2 END,
        COALESCE(place.background_checked_on, '') DESC,
        CASE place.background_check
            WHEN 'EXPIRED' THEN 0 WHEN 'CLEARED' THEN 1 WHEN 'PENDING' THEN 2 WHEN 'REQUIRED' THEN 3
            WHEN 'NOT_REQUIRED' THEN 4 ELSE 5
        END
    LIMIT 1
)
WHERE id IN (
    SELECT member_id FROM group_memberships WHERE background_check IS NOT NULL OR background_checked_on IS NOT NULL
);

-- A failed check that was shed by leaving the team is still in the audit log. It comes back unless they were cleared.
UPDATE members SET background_check = 'NOT_CLEARED'
WHERE erased_at IS NULL AND COALESCE(background_check, '') <> 'CLEARED' AND
-- sqlite
    hex(id) IN (
        SELECT upper(replace(old_values ->> 'member_id', '-', ''))
-- end
-- postgres
    id::text IN (
        SELECT old_values ->> 'member_id'
-- end
        FROM audit_entries
        WHERE action = 'group_membership.removed' AND old_values ->> 'background_check' = 'NOT_CLEARED'
    );

ALTER TABLE churches ADD COLUMN requires_check_for_children BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE churches ADD COLUMN requires_mfa_for_children BOOLEAN NOT NULL DEFAULT FALSE;

-- The person whom a message names, so that erasure finds it without reading its words.
ALTER TABLE notifications ADD COLUMN subject_id UUID;
ALTER TABLE outgoing_messages ADD COLUMN subject_id UUID;
CREATE INDEX notifications_by_subject ON notifications (church_id, subject_id) WHERE subject_id IS NOT NULL;
CREATE INDEX outgoing_messages_by_subject ON outgoing_messages (church_id, subject_id) WHERE subject_id IS NOT NULL;

-- An ID token that was issued before a person's sign-ins were ended starts no new one.
ALTER TABLE identities ADD COLUMN tokens_from BIGINT;

-- A search by staff logs the private profiles that it matched.
CREATE INDEX members_private ON members (church_id, id) WHERE contact_privacy = 'PRIVATE';
