CREATE TABLE events (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    uid TEXT NOT NULL,
    organizer_id UUID,
    title TEXT NOT NULL,
    sort_title TEXT COLLATE BINARY NOT NULL,
    description TEXT,
    location TEXT,
    time_zone TEXT NOT NULL,
    local_start TEXT COLLATE BINARY NOT NULL,
    local_end TEXT NOT NULL,
    all_day BOOLEAN NOT NULL,
    rule TEXT,
    last_rule_day TEXT NOT NULL,
    is_recurring BOOLEAN NOT NULL,
    reach_from TEXT COLLATE BINARY NOT NULL,
    reach_to TEXT COLLATE BINARY NOT NULL,
    audience_roles BIGINT NOT NULL,
    audience_group_id UUID,
    audience_family_id UUID,
    audience_campus_id UUID,
    is_private BOOLEAN NOT NULL,
    capacity INTEGER,
    max_guests INTEGER,
    is_cancelled BOOLEAN NOT NULL,
    sequence INTEGER NOT NULL,
    import_fingerprint TEXT,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    UNIQUE (church_id, uid),
    FOREIGN KEY (church_id, organizer_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, audience_group_id) REFERENCES groups (church_id, id),
    FOREIGN KEY (church_id, audience_family_id) REFERENCES families (church_id, id),
    FOREIGN KEY (church_id, audience_campus_id) REFERENCES campuses (church_id, id)
);
CREATE INDEX events_by_reach ON events (church_id, reach_to);

CREATE TABLE event_exceptions (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    event_id UUID NOT NULL,
    occurrence_date TEXT COLLATE BINARY NOT NULL,
    is_extra BOOLEAN NOT NULL,
    is_cancelled BOOLEAN NOT NULL,
    local_start TEXT,
    local_end TEXT,
    all_day BOOLEAN NOT NULL,
    title TEXT,
    description TEXT,
    location TEXT,
    reach_from TEXT COLLATE BINARY NOT NULL,
    reach_to TEXT COLLATE BINARY NOT NULL,
    UNIQUE (church_id, event_id, occurrence_date),
    FOREIGN KEY (church_id, event_id) REFERENCES events (church_id, id),
    CHECK ((local_start IS NULL) = (local_end IS NULL))
);
CREATE INDEX event_exceptions_by_reach ON event_exceptions (church_id, reach_to);

CREATE TABLE rsvps (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    event_id UUID NOT NULL,
    occurrence_date TEXT COLLATE BINARY NOT NULL,
    member_id UUID NOT NULL,
    status TEXT NOT NULL,
    guest_count INTEGER NOT NULL,
    answered_at BIGINT NOT NULL,
    reminded_of BIGINT,
    UNIQUE (church_id, event_id, occurrence_date, member_id),
    FOREIGN KEY (church_id, event_id) REFERENCES events (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    CHECK (guest_count >= 0)
);
CREATE INDEX rsvps_by_member ON rsvps (church_id, member_id, occurrence_date);

CREATE TABLE attendance (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    event_id UUID NOT NULL,
    occurrence_date TEXT COLLATE BINARY NOT NULL,
    member_id UUID NOT NULL,
    method TEXT NOT NULL,
    is_new_believer BOOLEAN NOT NULL,
    checked_in_by_id UUID,
    checked_in_at BIGINT NOT NULL,
    UNIQUE (church_id, event_id, occurrence_date, member_id),
    FOREIGN KEY (church_id, event_id) REFERENCES events (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, checked_in_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX attendance_by_member ON attendance (church_id, member_id, occurrence_date);

CREATE TABLE calendar_feeds (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    token_hash TEXT NOT NULL UNIQUE,
    issued_at BIGINT NOT NULL,
    UNIQUE (church_id, member_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
