-- What another system called a person or a household, so that a later import finds them again.

CREATE TABLE member_source_ids (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    source TEXT NOT NULL,
    source_id TEXT NOT NULL,
    UNIQUE (church_id, source, source_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id) ON DELETE CASCADE
);

CREATE TABLE family_source_ids (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    family_id UUID NOT NULL,
    source TEXT NOT NULL,
    source_id TEXT NOT NULL,
    UNIQUE (church_id, source, source_id),
    FOREIGN KEY (church_id, family_id) REFERENCES families (church_id, id) ON DELETE CASCADE
);
