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

CREATE TABLE stations (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    kind TEXT NOT NULL,
    campus_id UUID,
    room_id UUID,
    pairing_hash TEXT UNIQUE,
    pairing_expires_at BIGINT,
    token_hash TEXT UNIQUE,
    paired_at BIGINT,
    revoked_at BIGINT,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, campus_id) REFERENCES campuses (church_id, id),
    FOREIGN KEY (church_id, room_id) REFERENCES rooms (church_id, id),
    CHECK ((kind = 'ROOM') = (room_id IS NOT NULL))
);
CREATE INDEX stations_by_name ON stations (church_id, sort_name, id);

CREATE INDEX members_by_whole_phone ON members (church_id, phone) WHERE phone IS NOT NULL;

CREATE TABLE check_in_codes (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    code TEXT NOT NULL,
    issued_at BIGINT NOT NULL,
    UNIQUE (church_id, member_id),
    UNIQUE (church_id, code),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

-- A row with no family is a code that a station holds for when its network is down.
CREATE TABLE pickups (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    code TEXT NOT NULL,
    family_id UUID,
    day TEXT COLLATE BINARY,
    reserved_by_id UUID,
    reprints INTEGER NOT NULL,
    UNIQUE (church_id, id),
    UNIQUE (church_id, code),
    FOREIGN KEY (church_id, family_id) REFERENCES families (church_id, id),
    FOREIGN KEY (church_id, reserved_by_id) REFERENCES stations (church_id, id),
    CHECK ((family_id IS NULL) = (day IS NULL))
);
CREATE INDEX pickups_by_family ON pickups (church_id, family_id, day);

CREATE TABLE room_visits (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    room_id UUID NOT NULL,
    pickup_id UUID,
    is_helper BOOLEAN NOT NULL,
    day TEXT COLLATE BINARY NOT NULL,
    starts_at BIGINT NOT NULL,
    ends_at BIGINT NOT NULL,
    checked_in_at BIGINT NOT NULL,
    checked_in_by_id UUID,
    station_id UUID,
    brought_by_id UUID,
    called_at BIGINT,
    accounted_for_at BIGINT,
    checked_out_at BIGINT,
    collected_by_id UUID,
    collected_by_name TEXT,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, room_id) REFERENCES rooms (church_id, id),
    FOREIGN KEY (church_id, pickup_id) REFERENCES pickups (church_id, id),
    FOREIGN KEY (church_id, checked_in_by_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, station_id) REFERENCES stations (church_id, id),
    FOREIGN KEY (church_id, brought_by_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, collected_by_id) REFERENCES members (church_id, id),
    CHECK (is_helper = (pickup_id IS NULL))
);
CREATE UNIQUE INDEX room_visits_one_room_at_a_time ON room_visits (church_id, member_id, day) WHERE checked_out_at IS NULL;
CREATE INDEX room_visits_by_room ON room_visits (church_id, room_id, ends_at, starts_at, is_helper, checked_out_at);
CREATE INDEX room_visits_by_member ON room_visits (church_id, member_id, day);
CREATE INDEX room_visits_by_pickup ON room_visits (church_id, pickup_id);
CREATE INDEX room_visits_by_time ON room_visits (church_id, checked_in_at, id);

CREATE TABLE collectors (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    child_id UUID NOT NULL,
    name TEXT NOT NULL,
    relationship TEXT,
    added_by_id UUID,
    created_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, child_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, added_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX collectors_by_child ON collectors (church_id, child_id);

CREATE TABLE pickup_bars (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    child_id UUID NOT NULL,
    person_id UUID,
    name TEXT NOT NULL,
    note TEXT,
    created_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, child_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, person_id) REFERENCES members (church_id, id)
);
CREATE INDEX pickup_bars_by_child ON pickup_bars (church_id, child_id);

CREATE TABLE evacuations (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    campus_id UUID,
    started_at BIGINT NOT NULL,
    ended_at BIGINT,
    FOREIGN KEY (church_id, campus_id) REFERENCES campuses (church_id, id)
);
CREATE INDEX evacuations_by_start ON evacuations (church_id, started_at);

CREATE TABLE headcounts (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    event_id UUID NOT NULL,
    occurrence_date TEXT COLLATE BINARY NOT NULL,
    room_id UUID,
    age_band TEXT,
    count INTEGER NOT NULL,
    recorded_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, event_id) REFERENCES events (church_id, id),
    FOREIGN KEY (church_id, room_id) REFERENCES rooms (church_id, id),
    CHECK (count >= 0)
);
CREATE INDEX headcounts_by_event ON headcounts (church_id, event_id, occurrence_date);
CREATE INDEX headcounts_by_day ON headcounts (church_id, occurrence_date);

-- What a report counts by is fixed when a person comes, so that a birthday, joining or erasure changes no old total.
ALTER TABLE attendance ADD COLUMN guest_kind TEXT;
ALTER TABLE attendance ADD COLUMN age_band TEXT;
ALTER TABLE attendance ADD COLUMN room_id UUID REFERENCES rooms (id);
-- postgres
ALTER TABLE attendance ADD FOREIGN KEY (church_id, room_id) REFERENCES rooms (church_id, id);
-- end
UPDATE attendance SET age_band = (
    SELECT CASE WHEN age < 5 THEN 'PRESCHOOL' WHEN age < 12 THEN 'CHILDREN' WHEN age < 18 THEN 'YOUTH'
        WHEN age IS NOT NULL OR NOT is_child THEN 'ADULTS' END
    FROM (
        SELECT is_child,
            (CAST(replace(attendance.occurrence_date, '-', '') AS INTEGER) - birth_year * 10000 - birth_month * 100 - birth_day) / 10000 AS age
        FROM members WHERE members.id = attendance.member_id
    ) person
);
UPDATE attendance SET guest_kind = CASE
    WHEN EXISTS (SELECT 1 FROM members WHERE members.id = attendance.member_id AND first_visit_on < attendance.occurrence_date)
        OR EXISTS (
            SELECT 1 FROM attendance earlier
            WHERE earlier.church_id = attendance.church_id AND earlier.member_id = attendance.member_id
                AND (earlier.occurrence_date, earlier.id) < (attendance.occurrence_date, attendance.id)
        )
    THEN 'RETURNING' ELSE 'FIRST_TIME' END
WHERE member_id IN (SELECT id FROM members WHERE stage IN ('NEWCOMER', 'VISITOR'));
-- A report reads this alone, in its order.
CREATE INDEX attendance_for_reports ON attendance (church_id, occurrence_date, event_id, guest_kind, age_band, room_id);
