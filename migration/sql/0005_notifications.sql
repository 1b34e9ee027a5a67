CREATE TABLE notifications (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    source TEXT NOT NULL,
    source_id UUID,
    title TEXT NOT NULL,
    body TEXT NOT NULL,
    is_unread BOOLEAN NOT NULL,
    read_at BIGINT,
    created_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    CHECK (is_unread = (read_at IS NULL))
);
CREATE INDEX notifications_inbox ON notifications (church_id, member_id, is_unread, created_at, id);
