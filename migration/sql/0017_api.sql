ALTER TABLE churches ADD COLUMN accent_color TEXT;

ALTER TABLE members ADD COLUMN updated_at BIGINT NOT NULL DEFAULT 0;
UPDATE members SET updated_at = COALESCE(
    (SELECT MAX(created_at) FROM audit_entries a
     WHERE a.church_id = members.church_id AND a.entity_id = members.id AND a.old_values IS NOT NULL),
    created_at
);

-- Folding needs the server, which fills these when it starts.
ALTER TABLE families ADD COLUMN search_text TEXT;
ALTER TABLE announcements ADD COLUMN search_text TEXT;

ALTER TABLE media_items ADD COLUMN sort_title TEXT COLLATE BINARY NOT NULL DEFAULT '';
UPDATE media_items SET sort_title = substr(search_text, 1, length(title));

-- One index for each order that a list offers.
-- postgres
ALTER TABLE members ALTER COLUMN search_name TYPE TEXT COLLATE "C";
-- end
CREATE INDEX members_in_order_of_first_name ON members (church_id, search_name, id);
CREATE INDEX members_in_order_of_creation ON members (church_id, created_at, id);
CREATE INDEX members_in_order_of_change ON members (church_id, updated_at, id);
CREATE INDEX families_in_order_of_creation ON families (church_id, created_at, id);
CREATE INDEX groups_in_order_of_creation ON groups (church_id, created_at, id);
CREATE INDEX events_in_order_of_title ON events (church_id, sort_title, id);
CREATE INDEX events_in_order_of_creation ON events (church_id, created_at, id);
CREATE INDEX announcements_in_order_of_publication ON announcements (church_id, live_from, id);
CREATE INDEX announcements_in_order_of_change ON announcements (church_id, updated_at, id);
CREATE INDEX media_items_in_order_of_title ON media_items (church_id, sort_title, id);
CREATE INDEX media_items_in_order_of_creation ON media_items (church_id, created_at, id);

-- The picture of a church, an event or an announcement. The two halves of a split series share one file.
CREATE TABLE illustrations (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    subject_id UUID NOT NULL,
    file_id UUID NOT NULL,
    UNIQUE (church_id, subject_id),
    FOREIGN KEY (church_id, file_id) REFERENCES files (church_id, id)
);
CREATE INDEX illustrations_by_file ON illustrations (church_id, file_id);
