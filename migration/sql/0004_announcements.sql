CREATE TABLE announcements (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    author_id UUID,
    title TEXT NOT NULL,
    body TEXT NOT NULL,
    priority INTEGER NOT NULL,
    review TEXT NOT NULL,
    needs_other_approver BOOLEAN NOT NULL,
    audience_roles BIGINT NOT NULL,
    audience_group_id UUID,
    audience_family_id UUID,
    audience_campus_id UUID,
    publish_at BIGINT,
    expires_at BIGINT,
    live_from BIGINT,
    delivered_at BIGINT,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, author_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, audience_group_id) REFERENCES groups (church_id, id),
    FOREIGN KEY (church_id, audience_family_id) REFERENCES families (church_id, id),
    FOREIGN KEY (church_id, audience_campus_id) REFERENCES campuses (church_id, id),
    CHECK ((review = 'APPROVED') = (live_from IS NOT NULL))
);
CREATE INDEX announcements_feed ON announcements (church_id, priority, live_from, id);

CREATE TABLE announcement_reads (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    announcement_id UUID NOT NULL,
    member_id UUID NOT NULL,
    read_at BIGINT NOT NULL,
    UNIQUE (church_id, announcement_id, member_id),
    FOREIGN KEY (church_id, announcement_id) REFERENCES announcements (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE comms_scopes (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    group_id UUID,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, member_id, group_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, group_id) REFERENCES groups (church_id, id)
);
CREATE UNIQUE INDEX comms_scopes_one_community ON comms_scopes (member_id) WHERE group_id IS NULL;

CREATE TABLE approvals (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    kind TEXT NOT NULL,
    status TEXT NOT NULL,
    requested_by_id UUID,
    member_id UUID,
    family_id UUID,
    announcement_id UUID,
    group_id UUID,
    message TEXT,
    assignee_id UUID,
    decided_by_id UUID,
    decided_at BIGINT,
    note TEXT,
    reason TEXT,
    created_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, requested_by_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, family_id) REFERENCES families (church_id, id),
    FOREIGN KEY (church_id, announcement_id) REFERENCES announcements (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, group_id) REFERENCES groups (church_id, id),
    FOREIGN KEY (church_id, assignee_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, decided_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX approvals_queue ON approvals (church_id, status, created_at, id);
CREATE INDEX approvals_by_requester ON approvals (church_id, requested_by_id);
CREATE INDEX approvals_by_announcement ON approvals (church_id, announcement_id);
CREATE UNIQUE INDEX approvals_one_open_per_member ON approvals (member_id) WHERE status = 'PENDING';
