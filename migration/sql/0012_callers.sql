-- An entry names the API key or the check-in station that the caller came in with.
ALTER TABLE audit_entries ADD COLUMN machine_kind TEXT;
ALTER TABLE audit_entries ADD COLUMN machine_id UUID;

-- sqlite
CREATE TRIGGER audit_entries_keep_their_machine BEFORE UPDATE OF machine_kind, machine_id ON audit_entries
BEGIN SELECT RAISE(ABORT, 'the audit log is append-only'); END;
-- end
-- postgres
CREATE TRIGGER audit_entries_keep_their_machine BEFORE UPDATE OF machine_kind, machine_id ON audit_entries
FOR EACH ROW EXECUTE FUNCTION refuse_audit_change();
-- end
