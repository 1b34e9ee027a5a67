CREATE TABLE notifications (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    message_id UUID NOT NULL,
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

CREATE TABLE notification_preferences (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    by_email BOOLEAN NOT NULL,
    by_sms BOOLEAN NOT NULL,
    by_push BOOLEAN NOT NULL,
    suppress_non_urgent_sms BOOLEAN NOT NULL,
    opted_out_phone TEXT,
    UNIQUE (church_id, member_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE push_devices (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    session_id UUID,
    platform TEXT NOT NULL,
    device_id TEXT,
    address TEXT NOT NULL UNIQUE,
    p256dh TEXT,
    auth TEXT,
    registered_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, session_id) REFERENCES sessions (church_id, id) ON DELETE CASCADE
);
CREATE INDEX push_devices_by_member ON push_devices (church_id, member_id);
CREATE INDEX push_devices_by_session ON push_devices (church_id, session_id);

CREATE TABLE outgoing_messages (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    source TEXT NOT NULL,
    source_id UUID,
    title TEXT NOT NULL,
    body TEXT NOT NULL,
    full_text TEXT,
    full_html TEXT,
    is_urgent BOOLEAN NOT NULL,
    is_important BOOLEAN NOT NULL,
    is_broadcast BOOLEAN NOT NULL,
    channels BIGINT NOT NULL,
    expires_at BIGINT,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id)
);
CREATE INDEX outgoing_messages_by_source ON outgoing_messages (church_id, source_id);

-- Both a queue and a record of receipts. It holds no address: that is looked up at the moment of sending.
CREATE TABLE deliveries (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    message_id UUID NOT NULL,
    source TEXT NOT NULL,
    source_id UUID,
    member_id UUID NOT NULL,
    child_id UUID,
    channel TEXT NOT NULL,
    device_id UUID,
    copy_id UUID NOT NULL,
    precedence INTEGER NOT NULL,
    status TEXT NOT NULL,
    reason TEXT,
    attempts INTEGER NOT NULL,
    due_at BIGINT,
    updated_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, message_id) REFERENCES outgoing_messages (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, child_id) REFERENCES members (church_id, id),
    CHECK ((due_at IS NOT NULL) = (status IN ('QUEUED', 'SENDING')))
);
CREATE INDEX deliveries_due ON deliveries (channel, precedence, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX deliveries_by_copy ON deliveries (church_id, copy_id);
CREATE INDEX deliveries_by_message ON deliveries (church_id, message_id);
CREATE INDEX deliveries_by_source ON deliveries (church_id, source_id, id);
CREATE INDEX deliveries_by_status ON deliveries (church_id, status, updated_at);
