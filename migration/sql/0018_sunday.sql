-- Where an event is and whose it is, apart from who may see it. SQLite cannot add a composite key to a table.
ALTER TABLE events ADD COLUMN campus_id UUID REFERENCES campuses (id);
ALTER TABLE events ADD COLUMN owner_group_id UUID REFERENCES groups (id);
ALTER TABLE events ADD COLUMN series_id UUID;
UPDATE events SET campus_id = audience_campus_id, series_id = id;
CREATE INDEX events_by_series ON events (church_id, series_id);
-- postgres
ALTER TABLE events ADD FOREIGN KEY (church_id, campus_id) REFERENCES campuses (church_id, id);
ALTER TABLE events ADD FOREIGN KEY (church_id, owner_group_id) REFERENCES groups (church_id, id);
-- end

-- A row with no campus stands for all of them.
CREATE TABLE staff_campuses (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    campus_id UUID,
    UNIQUE (church_id, member_id, campus_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, campus_id) REFERENCES campuses (church_id, id)
);

CREATE TABLE rooms (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    campus_id UUID,
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    capacity INTEGER,
    soft_capacity INTEGER,
    min_age_months INTEGER,
    max_age_months INTEGER,
    min_grade INTEGER,
    max_grade INTEGER,
    children_per_adult INTEGER,
    min_adults INTEGER NOT NULL,
    overflow_room_id UUID,
    is_closed BOOLEAN NOT NULL,
    archived_at BIGINT,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, campus_id) REFERENCES campuses (church_id, id),
    FOREIGN KEY (church_id, overflow_room_id) REFERENCES rooms (church_id, id)
);
CREATE INDEX rooms_by_name ON rooms (church_id, sort_name, id);
CREATE UNIQUE INDEX rooms_one_name_a_campus ON rooms (church_id, COALESCE(campus_id, church_id), sort_name)
    WHERE archived_at IS NULL;
