CREATE TABLE credentials (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    login TEXT NOT NULL,
    password_hash TEXT,
    verified_at BIGINT,
    must_verify BOOLEAN NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, login),
    UNIQUE (church_id, member_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE sessions (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    ip_address TEXT,
    user_agent TEXT,
    created_at BIGINT NOT NULL,
    refreshed_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX sessions_by_member ON sessions (church_id, member_id);

CREATE TABLE refresh_tokens (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    session_id UUID NOT NULL,
    token_hash TEXT NOT NULL UNIQUE,
    used_at BIGINT,
    expires_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, session_id) REFERENCES sessions (church_id, id) ON DELETE CASCADE
);
CREATE INDEX refresh_tokens_by_session ON refresh_tokens (church_id, session_id);

CREATE TABLE identities (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    issuer TEXT NOT NULL,
    subject TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (issuer, subject, church_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX identities_by_member ON identities (church_id, member_id);

-- It names its session without a foreign key, because it must remember that the session has ended.
CREATE TABLE provider_sessions (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    key_hash TEXT NOT NULL,
    session_id UUID NOT NULL,
    is_revoked BOOLEAN NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (key_hash, church_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX provider_sessions_by_member ON provider_sessions (church_id, member_id);

CREATE TABLE mailed_tokens (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    purpose TEXT NOT NULL,
    address TEXT NOT NULL,
    token_hash TEXT NOT NULL UNIQUE,
    expires_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX mailed_tokens_by_member ON mailed_tokens (church_id, member_id);

CREATE TABLE second_factors (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    sealed_secret TEXT NOT NULL,
    confirmed_at BIGINT,
    last_step BIGINT NOT NULL,
    UNIQUE (church_id, member_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE recovery_codes (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    code_hash TEXT NOT NULL,
    UNIQUE (church_id, member_id, code_hash),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE failure_tallies (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    subject_hash TEXT NOT NULL,
    blocked_until BIGINT NOT NULL,
    clear_at BIGINT NOT NULL,
    UNIQUE (church_id, subject_hash)
);
CREATE INDEX failure_tallies_by_expiry ON failure_tallies (church_id, clear_at);

CREATE TABLE invitations (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    code_hash TEXT NOT NULL UNIQUE,
    email TEXT,
    member_id UUID,
    admits BOOLEAN NOT NULL,
    delivery TEXT NOT NULL,
    max_uses INTEGER NOT NULL,
    uses INTEGER NOT NULL CHECK (uses <= max_uses),
    expires_at BIGINT,
    revoked_at BIGINT,
    created_by_id UUID,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, created_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX invitations_by_time ON invitations (church_id, created_at, id);
CREATE INDEX invitations_by_email ON invitations (church_id, email);
CREATE INDEX invitations_by_member ON invitations (church_id, member_id);

CREATE TABLE invitation_uses (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    invitation_id UUID NOT NULL,
    member_id UUID NOT NULL,
    used_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, invitation_id) REFERENCES invitations (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX invitation_uses_by_invitation ON invitation_uses (church_id, invitation_id);
CREATE INDEX invitation_uses_by_member ON invitation_uses (church_id, member_id);

CREATE TABLE role_assignments (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    role TEXT,
    staff_grant TEXT,
    granted_by_id UUID,
    granted_at BIGINT NOT NULL,
    revoked_by_id UUID,
    revoked_at BIGINT,
    CHECK ((role IS NULL) <> (staff_grant IS NULL)),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, granted_by_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, revoked_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX role_assignments_by_time ON role_assignments (church_id, granted_at, id);
CREATE INDEX role_assignments_by_member ON role_assignments (church_id, member_id);
