-- The church office: whole records, guests, custom fields, tags, lists, tasks, forms and merging.

ALTER TABLE members ADD COLUMN is_guest BOOLEAN NOT NULL DEFAULT FALSE;

-- The day on which pupils move up a grade. Without one, the church's country settles it.
ALTER TABLE churches ADD COLUMN promotion_month INTEGER;
ALTER TABLE churches ADD COLUMN promotion_day INTEGER;

CREATE TABLE member_details (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    middle_name TEXT,
    marital_status TEXT,
    anniversary TEXT,
    graduation_year INTEGER,
    allergies TEXT,
    medical_notes TEXT,
    UNIQUE (church_id, member_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE contact_points (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    kind TEXT NOT NULL,
    label TEXT,
    value TEXT NOT NULL,
    UNIQUE (church_id, member_id, kind, value),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE custom_fields (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    kind TEXT NOT NULL,
    choices JSONB NOT NULL,
    seen_by TEXT NOT NULL,
    edited_by TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    UNIQUE (church_id, sort_name)
);

CREATE TABLE custom_values (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    field_id UUID NOT NULL,
    value TEXT NOT NULL,
    sort_value TEXT COLLATE BINARY NOT NULL,
    UNIQUE (church_id, member_id, field_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, field_id) REFERENCES custom_fields (church_id, id) ON DELETE CASCADE
);
CREATE INDEX custom_values_by_field ON custom_values (church_id, field_id, member_id);

CREATE TABLE tags (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    UNIQUE (church_id, id),
    UNIQUE (church_id, sort_name)
);

CREATE TABLE member_tags (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    tag_id UUID NOT NULL,
    UNIQUE (church_id, member_id, tag_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, tag_id) REFERENCES tags (church_id, id) ON DELETE CASCADE
);
CREATE INDEX member_tags_by_tag ON member_tags (church_id, tag_id, member_id);

CREATE TABLE tasks (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID,
    title TEXT NOT NULL,
    notes TEXT,
    source TEXT NOT NULL,
    assignee_id UUID,
    due_on TEXT NOT NULL,
    remind_at BIGINT,
    outcome TEXT,
    outcome_note TEXT,
    completed_by_id UUID,
    completed_at BIGINT,
    created_by_id UUID,
    created_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, assignee_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, completed_by_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, created_by_id) REFERENCES members (church_id, id),
    CHECK ((outcome IS NULL) = (completed_at IS NULL))
);
CREATE INDEX tasks_by_state ON tasks (church_id, completed_at, due_on, id);
CREATE INDEX tasks_by_assignee ON tasks (church_id, assignee_id, completed_at);
CREATE INDEX tasks_by_member ON tasks (church_id, member_id);

CREATE TABLE member_lists (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    rule JSONB NOT NULL,
    is_shared BOOLEAN NOT NULL,
    owner_id UUID,
    task_title TEXT,
    task_assignee_id UUID,
    task_due_in_days INTEGER,
    check_at BIGINT,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, owner_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, task_assignee_id) REFERENCES members (church_id, id)
);
CREATE INDEX member_lists_by_name ON member_lists (church_id, sort_name, id);

-- Who was in a list when it was last checked for newcomers. It answers no query.
CREATE TABLE list_entries (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    list_id UUID NOT NULL,
    member_id UUID NOT NULL,
    UNIQUE (church_id, list_id, member_id),
    FOREIGN KEY (church_id, list_id) REFERENCES member_lists (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX list_entries_by_member ON list_entries (church_id, member_id);

CREATE TABLE list_actions (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    kind TEXT NOT NULL,
    details JSONB NOT NULL,
    status TEXT NOT NULL,
    total INTEGER NOT NULL,
    done INTEGER NOT NULL,
    refused INTEGER NOT NULL,
    approval_id UUID,
    started_by_id UUID,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, started_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX list_actions_by_starter ON list_actions (church_id, started_by_id, created_at, id);
CREATE INDEX list_actions_by_approval ON list_actions (church_id, approval_id);

-- The people whom an action has yet to reach, and those for whom it was refused.
CREATE TABLE list_action_items (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    action_id UUID NOT NULL,
    member_id UUID NOT NULL,
    problem TEXT,
    UNIQUE (church_id, action_id, member_id),
    FOREIGN KEY (church_id, action_id) REFERENCES list_actions (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX list_action_items_by_member ON list_action_items (church_id, member_id);

CREATE TABLE forms (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    slug TEXT COLLATE BINARY NOT NULL,
    title TEXT NOT NULL,
    description TEXT,
    questions JSONB NOT NULL,
    is_public BOOLEAN NOT NULL,
    is_open BOOLEAN NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    UNIQUE (church_id, slug)
);

CREATE TABLE form_submissions (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    form_id UUID NOT NULL,
    answers JSONB NOT NULL,
    member_id UUID,
    was_signed_in BOOLEAN NOT NULL,
    reviewed_by_id UUID,
    reviewed_at BIGINT,
    created_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, form_id) REFERENCES forms (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, reviewed_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX form_submissions_by_form ON form_submissions (church_id, form_id, reviewed_at);
CREATE INDEX form_submissions_by_state ON form_submissions (church_id, reviewed_at, created_at, id);
CREATE INDEX form_submissions_by_member ON form_submissions (church_id, member_id);

-- Two people who look alike, and whom the office has said are not the same.
CREATE TABLE distinct_people (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    other_id UUID NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, member_id, other_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, other_id) REFERENCES members (church_id, id)
);
CREATE INDEX distinct_people_by_other ON distinct_people (church_id, other_id);

-- The duplicate's row is in the journal and no longer in members. A later merge moves survivor_id on, and not kept_id.
CREATE TABLE member_merges (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    survivor_id UUID NOT NULL,
    kept_id UUID NOT NULL,
    duplicate_id UUID NOT NULL,
    duplicate_name TEXT NOT NULL,
    needs_admin BOOLEAN NOT NULL,
    journal JSONB NOT NULL,
    merged_by_id UUID,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, duplicate_id),
    FOREIGN KEY (church_id, survivor_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, merged_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX member_merges_by_survivor ON member_merges (church_id, survivor_id);
CREATE INDEX member_merges_by_time ON member_merges (church_id, created_at, id);
