CREATE TABLE campuses (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    time_zone TEXT,
    address TEXT,
    UNIQUE (church_id, id),
    UNIQUE (church_id, sort_name)
);

CREATE TABLE families (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    line1 TEXT,
    line2 TEXT,
    city TEXT,
    region TEXT,
    postal_code TEXT,
    country TEXT,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id)
);
CREATE INDEX families_by_name ON families (church_id, sort_name, id);

CREATE TABLE members (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    campus_id UUID,
    family_id UUID,
    family_role TEXT,
    sponsor_id UUID,
    first_name TEXT NOT NULL,
    last_name TEXT NOT NULL,
    chosen_name TEXT,
    email TEXT,
    phone TEXT,
    birth_year INTEGER,
    birth_month INTEGER,
    birth_day INTEGER,
    is_child BOOLEAN NOT NULL,
    role TEXT NOT NULL,
    status TEXT NOT NULL,
    grants BIGINT NOT NULL,
    child_areas BIGINT NOT NULL,
    contact_privacy TEXT NOT NULL,
    in_directory BOOLEAN NOT NULL,
    stage TEXT,
    gender TEXT,
    first_visit_on TEXT,
    is_baptized BOOLEAN NOT NULL,
    baptized_on TEXT,
    storage_consent BOOLEAN,
    storage_consent_at BIGINT,
    communication_consent BOOLEAN,
    communication_consent_at BIGINT,
    archived_at BIGINT,
    erased_at BIGINT,
    sort_name TEXT COLLATE BINARY NOT NULL,
    search_name TEXT NOT NULL,
    search_contact TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, campus_id) REFERENCES campuses (church_id, id),
    FOREIGN KEY (church_id, family_id) REFERENCES families (church_id, id),
    FOREIGN KEY (church_id, sponsor_id) REFERENCES members (church_id, id),
    CHECK ((family_id IS NULL) = (family_role IS NULL)),
    CHECK ((birth_month IS NULL) = (birth_day IS NULL))
);
-- sqlite
-- With the searched text in it, a search reads only the rows that match.
CREATE INDEX members_by_name ON members (church_id, sort_name, id, search_name, search_contact);
-- end
-- postgres
CREATE INDEX members_by_name ON members (church_id, sort_name, id);
-- Without pg_trgm, or the right to install it, a search gives the same answers by reading the church's every row.
DO $$ BEGIN
    IF NOT EXISTS (SELECT FROM pg_extension WHERE extname = 'pg_trgm') THEN
        PERFORM pg_advisory_xact_lock(hashtext('heritage pg_trgm'));
        CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;
    END IF;
    EXECUTE format(
        'CREATE INDEX members_by_trigram ON members USING gin (search_name %1$s.gin_trgm_ops, search_contact %1$s.gin_trgm_ops)
        WITH (gin_pending_list_limit = 256)',
        (SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'pg_trgm')
    );
EXCEPTION WHEN insufficient_privilege OR undefined_file OR feature_not_supported OR invalid_schema_name OR unique_violation THEN
    RAISE WARNING 'searching people will have no index: %', SQLERRM;
END $$;
-- end
CREATE INDEX members_by_family ON members (church_id, family_id);
CREATE INDEX members_by_role ON members (church_id, role);
CREATE UNIQUE INDEX members_one_primary ON members (family_id) WHERE family_role = 'PRIMARY';

CREATE TABLE guardianships (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    child_id UUID NOT NULL,
    guardian_id UUID NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, child_id, guardian_id),
    FOREIGN KEY (church_id, child_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, guardian_id) REFERENCES members (church_id, id)
);
CREATE INDEX guardianships_by_guardian ON guardianships (church_id, guardian_id);

CREATE TABLE groups (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    kind TEXT NOT NULL,
    connect_type TEXT,
    policy TEXT NOT NULL,
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    description TEXT,
    schedule TEXT,
    location TEXT,
    campus_id UUID,
    created_by_id UUID,
    archived_at BIGINT,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, campus_id) REFERENCES campuses (church_id, id),
    FOREIGN KEY (church_id, created_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX groups_by_name ON groups (church_id, sort_name, id);

CREATE TABLE group_memberships (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    group_id UUID NOT NULL,
    member_id UUID NOT NULL,
    role TEXT NOT NULL,
    position TEXT,
    is_onboarded BOOLEAN NOT NULL,
    background_check TEXT,
    background_checked_on TEXT,
    joined_at BIGINT NOT NULL,
    UNIQUE (church_id, group_id, member_id),
    FOREIGN KEY (church_id, group_id) REFERENCES groups (church_id, id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX group_memberships_by_member ON group_memberships (church_id, member_id);

CREATE TABLE idempotency_keys (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    key_hash TEXT NOT NULL,
    request_signature TEXT NOT NULL,
    sealed_answer TEXT NOT NULL,
    expires_at BIGINT NOT NULL,
    UNIQUE (church_id, member_id, key_hash),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX idempotency_keys_by_expiry ON idempotency_keys (expires_at);
