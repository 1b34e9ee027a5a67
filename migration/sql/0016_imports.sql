-- Imports are recorded, with what each wrote and what each source last said.

-- Set while an import is only partly saved, and renewed as it goes on.
ALTER TABLE churches ADD COLUMN importing_until BIGINT;

CREATE TABLE imports (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    kind TEXT NOT NULL,
    status TEXT NOT NULL,
    source TEXT,
    file_name TEXT,
    file_hash TEXT NOT NULL,
    created INTEGER NOT NULL,
    updated INTEGER NOT NULL,
    unchanged INTEGER NOT NULL,
    skipped INTEGER NOT NULL,
    imported_by_id UUID,
    created_at BIGINT NOT NULL,
    undone_at BIGINT,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, imported_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX imports_by_time ON imports (church_id, created_at, id);

-- What an import wrote about one person, family, group or event.
CREATE TABLE import_steps (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    import_id UUID NOT NULL,
    member_id UUID,
    family_id UUID,
    writes TEXT NOT NULL,
    expires_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, import_id) REFERENCES imports (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, family_id) REFERENCES families (church_id, id) ON DELETE CASCADE
);
CREATE INDEX import_steps_by_import ON import_steps (church_id, import_id, id);
CREATE INDEX import_steps_by_member ON import_steps (church_id, member_id) WHERE member_id IS NOT NULL;
CREATE INDEX import_steps_by_family ON import_steps (church_id, family_id) WHERE family_id IS NOT NULL;
CREATE INDEX import_steps_by_expiry ON import_steps (expires_at);

-- A fingerprint of each value that a source last gave for a person or a family.
CREATE TABLE source_memories (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    source TEXT NOT NULL,
    member_id UUID,
    family_id UUID,
    said TEXT NOT NULL,
    UNIQUE (church_id, member_id, source),
    UNIQUE (church_id, family_id, source),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, family_id) REFERENCES families (church_id, id) ON DELETE CASCADE
);

-- An import asks what was edited by hand, and an undo what refers to each person that it removes.
CREATE INDEX audit_entries_with_edits ON audit_entries (church_id, entity_type) WHERE old_values IS NOT NULL;
CREATE INDEX members_sponsored ON members (church_id, sponsor_id) WHERE sponsor_id IS NOT NULL;
CREATE INDEX attendance_recorded_by ON attendance (church_id, checked_in_by_id) WHERE checked_in_by_id IS NOT NULL;
CREATE INDEX member_source_ids_of_member ON member_source_ids (church_id, member_id);
CREATE INDEX family_source_ids_of_family ON family_source_ids (church_id, family_id);
