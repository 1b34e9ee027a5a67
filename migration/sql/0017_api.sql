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

-- The public face, which is off until an admin turns it on.
ALTER TABLE churches ADD COLUMN is_public BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE events ADD COLUMN is_public BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE groups ADD COLUMN is_public BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE media_items ADD COLUMN is_public BOOLEAN NOT NULL DEFAULT FALSE;

ALTER TABLE announcements ADD COLUMN corrected_title TEXT;
ALTER TABLE announcements ADD COLUMN corrected_body TEXT;
ALTER TABLE announcements ADD COLUMN edited_at BIGINT;

-- An item may be a link to a video site, and then has no file.
ALTER TABLE media_items ADD COLUMN video_url TEXT;
-- postgres
ALTER TABLE media_items DROP CONSTRAINT media_items_check;
ALTER TABLE media_items ADD CHECK ((file_id IS NULL AND video_url IS NULL) = (status = 'PROCESSING'));
-- end
-- SQLite's documented way to loosen a check. Rebuilding the table would delete everyone's progress by cascade.
-- sqlite
PRAGMA writable_schema = ON;
UPDATE sqlite_schema SET sql = replace(sql, '(file_id IS NULL)', '(file_id IS NULL AND video_url IS NULL)')
WHERE type = 'table' AND name = 'media_items';
PRAGMA writable_schema = RESET;
-- end

CREATE TABLE api_keys (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    name TEXT NOT NULL,
    prefix TEXT NOT NULL,
    token_hash TEXT NOT NULL UNIQUE,
    scopes BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    last_used_at BIGINT,
    revoked_at BIGINT,
    created_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX api_keys_by_owner ON api_keys (church_id, member_id);

-- It is read with every request, so that a change costs nothing more in a church that has none.
ALTER TABLE churches ADD COLUMN has_webhooks BOOLEAN NOT NULL DEFAULT FALSE;

CREATE TABLE webhooks (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    url TEXT NOT NULL,
    description TEXT,
    events BIGINT NOT NULL,
    is_enabled BOOLEAN NOT NULL,
    disabled_reason TEXT,
    sealed_secret TEXT NOT NULL,
    sealed_former_secret TEXT,
    former_secret_until BIGINT,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id)
);

CREATE TABLE webhook_deliveries (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    webhook_id UUID NOT NULL,
    event TEXT NOT NULL,
    subject_id UUID NOT NULL,
    status TEXT NOT NULL,
    attempts INTEGER NOT NULL,
    next_attempt_at BIGINT,
    last_attempt_at BIGINT,
    response_status INTEGER,
    problem TEXT,
    created_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, webhook_id) REFERENCES webhooks (church_id, id) ON DELETE CASCADE
);
CREATE INDEX webhook_deliveries_by_webhook ON webhook_deliveries (church_id, webhook_id, created_at, id);
CREATE INDEX webhook_deliveries_due ON webhook_deliveries (next_attempt_at, webhook_id) WHERE next_attempt_at IS NOT NULL;
CREATE INDEX webhook_deliveries_by_expiry ON webhook_deliveries (expires_at);
