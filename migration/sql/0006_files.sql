-- One row for each object in the store, whose key is `{church_id}/{id}`.
CREATE TABLE files (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT NOT NULL,
    content_type TEXT NOT NULL,
    size_bytes BIGINT NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id)
);
