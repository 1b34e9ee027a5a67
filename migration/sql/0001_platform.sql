-- Every table of a church's has `id` and `church_id`, and refers to others by both, so that no row can point into
-- another church. Instants are microseconds since 1970, days are ISO 8601 text, and sets of flags are bits.

CREATE TABLE churches (
    id UUID PRIMARY KEY,
    slug TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    time_zone TEXT NOT NULL,
    country TEXT NOT NULL,
    is_demo BOOLEAN NOT NULL,
    requires_second_approver BOOLEAN NOT NULL,
    requires_mfa BOOLEAN NOT NULL,
    reviews_listings BOOLEAN NOT NULL,
    disabled_areas BIGINT NOT NULL,
    created_at BIGINT NOT NULL
);

CREATE TABLE server_secrets (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL
);

CREATE TABLE jobs (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    kind TEXT NOT NULL,
    payload JSONB NOT NULL,
    is_urgent BOOLEAN NOT NULL,
    run_at BIGINT NOT NULL,
    attempts INTEGER NOT NULL,
    last_error TEXT,
    failed_at BIGINT,
    created_at BIGINT NOT NULL
);
CREATE INDEX jobs_due ON jobs (run_at) WHERE failed_at IS NULL;

-- It names actors and records without foreign keys, because it outlives them.
CREATE TABLE audit_entries (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    actor_id UUID,
    action TEXT NOT NULL,
    entity_type TEXT NOT NULL,
    entity_id UUID,
    old_values JSONB,
    new_values JSONB,
    ip_address TEXT,
    user_agent TEXT,
    created_at BIGINT NOT NULL
);
CREATE INDEX audit_entries_by_time ON audit_entries (church_id, created_at, id);
CREATE INDEX audit_entries_by_actor ON audit_entries (church_id, actor_id, created_at);
CREATE INDEX audit_entries_by_entity ON audit_entries (church_id, entity_id, created_at);

-- The log is append-only. The one change allowed is to blank personal details, which erasure needs.
-- sqlite
CREATE TRIGGER audit_entries_stay BEFORE DELETE ON audit_entries
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;
CREATE TRIGGER audit_entries_keep_their_facts
BEFORE UPDATE OF id, church_id, actor_id, action, entity_type, entity_id, created_at ON audit_entries
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;
CREATE TRIGGER audit_entries_only_blank BEFORE UPDATE ON audit_entries
WHEN (NEW.old_values IS NOT NULL AND NEW.old_values IS NOT OLD.old_values)
    OR (NEW.new_values IS NOT NULL AND NEW.new_values IS NOT OLD.new_values)
    OR (NEW.ip_address IS NOT NULL AND NEW.ip_address IS NOT OLD.ip_address)
    OR (NEW.user_agent IS NOT NULL AND NEW.user_agent IS NOT OLD.user_agent)
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;
-- end
-- postgres
CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS
$$ BEGIN RAISE EXCEPTION 'the audit log is append-only'; END $$;
CREATE TRIGGER audit_entries_stay
BEFORE DELETE OR UPDATE OF id, church_id, actor_id, action, entity_type, entity_id, created_at ON audit_entries
FOR EACH ROW EXECUTE FUNCTION refuse_audit_change();
CREATE TRIGGER audit_entries_only_blank BEFORE UPDATE ON audit_entries FOR EACH ROW
WHEN ((NEW.old_values IS NOT NULL AND NEW.old_values IS DISTINCT FROM OLD.old_values)
    OR (NEW.new_values IS NOT NULL AND NEW.new_values IS DISTINCT FROM OLD.new_values)
    OR (NEW.ip_address IS NOT NULL AND NEW.ip_address IS DISTINCT FROM OLD.ip_address)
    OR (NEW.user_agent IS NOT NULL AND NEW.user_agent IS DISTINCT FROM OLD.user_agent))
EXECUTE FUNCTION refuse_audit_change();
-- end
