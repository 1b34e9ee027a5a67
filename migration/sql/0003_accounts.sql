CREATE TABLE credentials (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    login TEXT NOT NULL,
    password_hash TEXT,
    verified_at BIGINT,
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
