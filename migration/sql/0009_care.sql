CREATE TABLE milestones (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    kind TEXT NOT NULL,
    status TEXT NOT NULL,
    achieved_on TEXT,
    UNIQUE (church_id, member_id, kind),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE covenant_partnerships (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    status TEXT NOT NULL,
    signed_on TEXT,
    UNIQUE (church_id, member_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE skills (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    proficiency TEXT,
    is_available_to_serve BOOLEAN NOT NULL,
    UNIQUE (church_id, member_id, sort_name),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE leader_assignments (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    leader_id UUID NOT NULL,
    assigned_by_id UUID,
    assigned_at BIGINT NOT NULL,
    UNIQUE (church_id, member_id, leader_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, leader_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, assigned_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX leader_assignments_by_leader ON leader_assignments (church_id, leader_id);

CREATE TABLE pastoral_notes (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    author_id UUID,
    body TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    edited_at BIGINT,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, author_id) REFERENCES members (church_id, id)
);
CREATE INDEX pastoral_notes_by_member ON pastoral_notes (church_id, member_id, created_at, id);

CREATE TABLE pathways (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    description TEXT,
    is_default BOOLEAN NOT NULL,
    archived_at BIGINT,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    UNIQUE (church_id, sort_name)
);
CREATE UNIQUE INDEX pathways_one_default ON pathways (church_id) WHERE is_default;

CREATE TABLE pathway_steps (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    pathway_id UUID NOT NULL,
    position INTEGER NOT NULL,
    title TEXT NOT NULL,
    description TEXT,
    is_self_guided BOOLEAN NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, pathway_id) REFERENCES pathways (church_id, id)
);
CREATE INDEX pathway_steps_in_order ON pathway_steps (church_id, pathway_id, position);

CREATE TABLE pathway_enrollments (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    pathway_id UUID NOT NULL,
    member_id UUID NOT NULL,
    status TEXT NOT NULL,
    enrolled_at BIGINT NOT NULL,
    ended_at BIGINT,
    UNIQUE (church_id, id),
    UNIQUE (church_id, pathway_id, member_id),
    FOREIGN KEY (church_id, pathway_id) REFERENCES pathways (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    CHECK ((status = 'IN_PROGRESS') = (ended_at IS NULL))
);
CREATE INDEX pathway_enrollments_by_member ON pathway_enrollments (church_id, member_id);

CREATE TABLE step_completions (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    enrollment_id UUID NOT NULL,
    step_id UUID NOT NULL,
    recorded_by_id UUID,
    completed_at BIGINT NOT NULL,
    UNIQUE (church_id, enrollment_id, step_id),
    FOREIGN KEY (church_id, enrollment_id) REFERENCES pathway_enrollments (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, step_id) REFERENCES pathway_steps (church_id, id),
    FOREIGN KEY (church_id, recorded_by_id) REFERENCES members (church_id, id)
);

-- A request is deleted when it is decided. The audit log keeps the outcome.
CREATE TABLE group_join_requests (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    group_id UUID NOT NULL,
    member_id UUID NOT NULL,
    message TEXT,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, group_id, member_id),
    FOREIGN KEY (church_id, group_id) REFERENCES groups (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE group_threads (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    group_id UUID NOT NULL,
    author_id UUID,
    title TEXT NOT NULL,
    body TEXT NOT NULL,
    is_pinned BOOLEAN NOT NULL,
    is_locked BOOLEAN NOT NULL,
    removed_at BIGINT,
    removed_by_id UUID,
    created_at BIGINT NOT NULL,
    edited_at BIGINT,
    last_activity_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, group_id) REFERENCES groups (church_id, id),
    FOREIGN KEY (church_id, author_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, removed_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX group_threads_in_order ON group_threads (church_id, group_id, is_pinned, last_activity_at, id);

CREATE TABLE group_posts (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    thread_id UUID NOT NULL,
    author_id UUID,
    body TEXT NOT NULL,
    removed_at BIGINT,
    removed_by_id UUID,
    created_at BIGINT NOT NULL,
    edited_at BIGINT,
    FOREIGN KEY (church_id, thread_id) REFERENCES group_threads (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, author_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, removed_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX group_posts_in_order ON group_posts (church_id, thread_id, created_at, id);

CREATE TABLE group_resources (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    group_id UUID NOT NULL,
    added_by_id UUID,
    title TEXT NOT NULL,
    description TEXT,
    url TEXT,
    file_id UUID,
    created_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, group_id) REFERENCES groups (church_id, id),
    FOREIGN KEY (church_id, added_by_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, file_id) REFERENCES files (church_id, id),
    CHECK ((url IS NULL) <> (file_id IS NULL))
);
CREATE INDEX group_resources_in_order ON group_resources (church_id, group_id, created_at, id);

CREATE TABLE member_photos (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    file_id UUID NOT NULL,
    UNIQUE (church_id, member_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, file_id) REFERENCES files (church_id, id)
);
