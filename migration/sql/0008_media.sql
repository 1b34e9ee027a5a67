CREATE TABLE media_series (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    kind TEXT NOT NULL,
    access_tier TEXT NOT NULL,
    name TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    description TEXT,
    artwork_id UUID,
    created_by_id UUID,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    UNIQUE (church_id, sort_name),
    FOREIGN KEY (church_id, artwork_id) REFERENCES files (church_id, id),
    FOREIGN KEY (church_id, created_by_id) REFERENCES members (church_id, id)
);

CREATE TABLE media_items (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    series_id UUID,
    kind TEXT NOT NULL,
    format TEXT NOT NULL,
    status TEXT NOT NULL,
    access_tier TEXT NOT NULL,
    title TEXT NOT NULL,
    speaker TEXT,
    description TEXT,
    recorded_on TEXT COLLATE BINARY NOT NULL,
    tags JSONB NOT NULL,
    chapters JSONB NOT NULL,
    file_id UUID,
    duration_seconds INTEGER,
    processing_problem TEXT,
    uploaded_by_id UUID,
    published_by_id UUID,
    published_at BIGINT,
    search_text TEXT NOT NULL,
    search_speaker TEXT NOT NULL,
    search_tags TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, series_id) REFERENCES media_series (church_id, id),
    FOREIGN KEY (church_id, file_id) REFERENCES files (church_id, id),
    FOREIGN KEY (church_id, uploaded_by_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, published_by_id) REFERENCES members (church_id, id),
    CHECK ((file_id IS NULL) = (status = 'PROCESSING'))
);
CREATE INDEX media_items_by_day ON media_items (church_id, recorded_on, id);
CREATE INDEX media_items_by_series ON media_items (church_id, series_id, recorded_on, id);

CREATE TABLE media_progress (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    item_id UUID NOT NULL,
    member_id UUID NOT NULL,
    position_seconds INTEGER NOT NULL,
    furthest_seconds INTEGER NOT NULL,
    is_completed BOOLEAN NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, item_id, member_id),
    FOREIGN KEY (church_id, item_id) REFERENCES media_items (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX media_progress_by_member ON media_progress (church_id, member_id, updated_at, id);

CREATE TABLE podcast_feeds (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    token_hash TEXT NOT NULL UNIQUE,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, member_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE live_events (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    series_id UUID,
    status TEXT NOT NULL,
    access_tier TEXT NOT NULL,
    title TEXT NOT NULL,
    speaker TEXT,
    description TEXT,
    scheduled_at BIGINT NOT NULL,
    started_at BIGINT,
    ended_at BIGINT,
    input_id TEXT UNIQUE,
    check_at BIGINT,
    recording_ids JSONB NOT NULL,
    archived_item_id UUID,
    created_by_id UUID,
    created_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, series_id) REFERENCES media_series (church_id, id),
    FOREIGN KEY (church_id, archived_item_id) REFERENCES media_items (church_id, id),
    FOREIGN KEY (church_id, created_by_id) REFERENCES members (church_id, id)
);
CREATE INDEX live_events_by_time ON live_events (church_id, scheduled_at, id);
