CREATE TABLE serving_positions (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    team_id UUID NOT NULL,
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    needs_background_check BOOLEAN NOT NULL,
    reopens_on_decline BOOLEAN NOT NULL,
    archived_at BIGINT,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, team_id) REFERENCES groups (church_id, id)
);
CREATE UNIQUE INDEX serving_positions_by_name ON serving_positions (church_id, team_id, sort_name) WHERE archived_at IS NULL;

CREATE TABLE position_holders (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    position_id UUID NOT NULL,
    member_id UUID NOT NULL,
    UNIQUE (church_id, position_id, member_id),
    FOREIGN KEY (church_id, position_id) REFERENCES serving_positions (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX position_holders_by_member ON position_holders (church_id, member_id);

-- With no date, a need is the whole series'.
CREATE TABLE serving_needs (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    position_id UUID NOT NULL,
    event_id UUID NOT NULL,
    occurrence_date TEXT COLLATE BINARY,
    places INTEGER NOT NULL,
    UNIQUE (church_id, position_id, event_id, occurrence_date),
    FOREIGN KEY (church_id, position_id) REFERENCES serving_positions (church_id, id),
    FOREIGN KEY (church_id, event_id) REFERENCES events (church_id, id),
    CHECK (places >= 0)
);
CREATE UNIQUE INDEX serving_needs_of_series ON serving_needs (church_id, position_id, event_id) WHERE occurrence_date IS NULL;
CREATE INDEX serving_needs_by_event ON serving_needs (church_id, event_id, occurrence_date);

CREATE TABLE rota_publications (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    team_id UUID NOT NULL,
    first_day TEXT COLLATE BINARY NOT NULL,
    last_day TEXT COLLATE BINARY NOT NULL,
    UNIQUE (church_id, team_id, last_day, first_day),
    FOREIGN KEY (church_id, team_id) REFERENCES groups (church_id, id)
);

CREATE TABLE assignments (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    team_id UUID NOT NULL,
    position_id UUID NOT NULL,
    event_id UUID NOT NULL,
    occurrence_date TEXT COLLATE BINARY NOT NULL,
    member_id UUID NOT NULL,
    status TEXT NOT NULL,
    starts_at BIGINT NOT NULL,
    ends_at BIGINT NOT NULL,
    is_proposed BOOLEAN NOT NULL,
    overridden BIGINT NOT NULL,
    is_reminded BOOLEAN NOT NULL,
    sequence INTEGER NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, team_id) REFERENCES groups (church_id, id),
    FOREIGN KEY (church_id, position_id) REFERENCES serving_positions (church_id, id),
    FOREIGN KEY (church_id, event_id) REFERENCES events (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX assignments_by_member ON assignments (church_id, member_id, ends_at);
CREATE INDEX assignments_by_team ON assignments (church_id, team_id, ends_at);
CREATE INDEX assignments_by_occurrence ON assignments (church_id, event_id, occurrence_date);
CREATE INDEX assignments_by_start ON assignments (church_id, starts_at);

CREATE TABLE cover_requests (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    assignment_id UUID NOT NULL,
    asked_id UUID,
    swap_for_id UUID,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, assignment_id),
    FOREIGN KEY (church_id, assignment_id) REFERENCES assignments (church_id, id),
    FOREIGN KEY (church_id, asked_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, swap_for_id) REFERENCES assignments (church_id, id)
);
CREATE INDEX cover_requests_by_asked ON cover_requests (church_id, asked_id);
CREATE INDEX cover_requests_by_swap ON cover_requests (church_id, swap_for_id);

CREATE TABLE blockouts (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    starts_at BIGINT NOT NULL,
    ends_at BIGINT NOT NULL,
    all_day BOOLEAN NOT NULL,
    reason TEXT,
    added_by_id UUID,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, added_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX blockouts_by_member ON blockouts (church_id, member_id, ends_at);

CREATE TABLE serving_preferences (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    max_per_month INTEGER,
    weeks_of_month BIGINT NOT NULL,
    every_weeks INTEGER NOT NULL,
    counted_from TEXT,
    preferred_hour INTEGER,
    serves_with_household BOOLEAN NOT NULL,
    UNIQUE (church_id, member_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

-- A template has a name. Any other order belongs to an event, and with a date to one occurrence of it.
CREATE TABLE service_orders (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT COLLATE BINARY,
    event_id UUID,
    occurrence_date TEXT COLLATE BINARY,
    UNIQUE (church_id, id),
    UNIQUE (church_id, name),
    UNIQUE (church_id, event_id, occurrence_date),
    FOREIGN KEY (church_id, event_id) REFERENCES events (church_id, id),
    CHECK ((name IS NULL) <> (event_id IS NULL))
);

CREATE TABLE service_items (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    order_id UUID NOT NULL,
    place INTEGER NOT NULL,
    title TEXT NOT NULL,
    minutes INTEGER NOT NULL,
    notes TEXT,
    leader_id UUID,
    position_id UUID,
    UNIQUE (church_id, order_id, place),
    FOREIGN KEY (church_id, order_id) REFERENCES service_orders (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, leader_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, position_id) REFERENCES serving_positions (church_id, id)
);

CREATE TABLE equipment (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    quantity INTEGER NOT NULL,
    UNIQUE (church_id, id),
    UNIQUE (church_id, sort_name),
    CHECK (quantity >= 0)
);

CREATE TABLE room_approvers (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    room_id UUID NOT NULL,
    member_id UUID NOT NULL,
    UNIQUE (church_id, room_id, member_id),
    FOREIGN KEY (church_id, room_id) REFERENCES rooms (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX room_approvers_by_member ON room_approvers (church_id, member_id);

CREATE TABLE room_closures (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    room_id UUID NOT NULL,
    starts_at BIGINT NOT NULL,
    ends_at BIGINT NOT NULL,
    reason TEXT NOT NULL,
    FOREIGN KEY (church_id, room_id) REFERENCES rooms (church_id, id)
);
CREATE INDEX room_closures_by_room ON room_closures (church_id, room_id, ends_at);

CREATE TABLE bookings (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    event_id UUID NOT NULL,
    room_id UUID,
    equipment_id UUID,
    quantity INTEGER NOT NULL,
    set_up_minutes INTEGER NOT NULL,
    clear_up_minutes INTEGER NOT NULL,
    status TEXT NOT NULL,
    is_shared BOOLEAN NOT NULL,
    checked_until BIGINT NOT NULL,
    booked_by_id UUID,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    UNIQUE (church_id, event_id, room_id),
    UNIQUE (church_id, event_id, equipment_id),
    FOREIGN KEY (church_id, event_id) REFERENCES events (church_id, id),
    FOREIGN KEY (church_id, room_id) REFERENCES rooms (church_id, id),
    FOREIGN KEY (church_id, equipment_id) REFERENCES equipment (church_id, id),
    FOREIGN KEY (church_id, booked_by_id) REFERENCES members (church_id, id),
    CHECK ((room_id IS NULL) <> (equipment_id IS NULL)),
    CHECK (quantity > 0)
);
CREATE INDEX bookings_by_status ON bookings (church_id, status);

CREATE TABLE booking_skips (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    booking_id UUID NOT NULL,
    occurrence_date TEXT COLLATE BINARY NOT NULL,
    UNIQUE (church_id, booking_id, occurrence_date),
    FOREIGN KEY (church_id, booking_id) REFERENCES bookings (church_id, id) ON DELETE CASCADE
);
