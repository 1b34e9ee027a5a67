-- Marketplace

CREATE TABLE listings (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    seller_id UUID NOT NULL,
    title TEXT NOT NULL,
    description TEXT NOT NULL,
    category TEXT NOT NULL,
    price_amount BIGINT,
    price_currency TEXT,
    is_free BOOLEAN NOT NULL,
    status TEXT NOT NULL,
    needs_approval BOOLEAN NOT NULL,
    rejection_reason TEXT,
    revision INTEGER NOT NULL,
    expires_at BIGINT,
    search_text TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, seller_id) REFERENCES members (church_id, id),
    CHECK ((price_amount IS NULL) = (price_currency IS NULL)),
    CHECK (price_amount IS NULL OR NOT is_free)
);
CREATE INDEX listings_by_status ON listings (church_id, status, created_at, id);
CREATE INDEX listings_by_seller ON listings (church_id, seller_id, created_at, id);

CREATE TABLE listing_images (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    listing_id UUID NOT NULL,
    file_id UUID NOT NULL,
    position INTEGER NOT NULL,
    FOREIGN KEY (church_id, listing_id) REFERENCES listings (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, file_id) REFERENCES files (church_id, id)
);
CREATE INDEX listing_images_by_listing ON listing_images (church_id, listing_id, position);
CREATE INDEX listing_images_by_file ON listing_images (church_id, file_id);

CREATE TABLE listing_reviews (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    listing_id UUID NOT NULL,
    reviewer_id UUID NOT NULL,
    rating INTEGER NOT NULL CHECK (rating BETWEEN 1 AND 5),
    body TEXT,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, listing_id, reviewer_id),
    FOREIGN KEY (church_id, listing_id) REFERENCES listings (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, reviewer_id) REFERENCES members (church_id, id)
);

CREATE TABLE listing_messages (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    listing_id UUID NOT NULL,
    buyer_id UUID NOT NULL,
    is_from_seller BOOLEAN NOT NULL,
    body TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, listing_id) REFERENCES listings (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, buyer_id) REFERENCES members (church_id, id)
);
CREATE INDEX listing_messages_by_listing ON listing_messages (church_id, listing_id, created_at, id);
CREATE INDEX listing_messages_by_buyer ON listing_messages (church_id, buyer_id);

-- Rides

CREATE TABLE trips (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    driver_id UUID NOT NULL,
    origin TEXT NOT NULL,
    destination TEXT NOT NULL,
    departure_at BIGINT NOT NULL,
    seats INTEGER NOT NULL,
    seats_taken INTEGER NOT NULL,
    notes TEXT,
    status TEXT NOT NULL,
    search_origin TEXT NOT NULL,
    search_destination TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, driver_id) REFERENCES members (church_id, id),
    CHECK (seats_taken BETWEEN 0 AND seats)
);
CREATE INDEX trips_by_departure ON trips (church_id, departure_at, id);
CREATE INDEX trips_by_driver ON trips (church_id, driver_id);

CREATE TABLE trip_passengers (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    trip_id UUID NOT NULL,
    member_id UUID NOT NULL,
    seats INTEGER NOT NULL CHECK (seats > 0),
    note TEXT,
    status TEXT NOT NULL,
    requested_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, trip_id, member_id),
    FOREIGN KEY (church_id, trip_id) REFERENCES trips (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);
CREATE INDEX trip_passengers_by_member ON trip_passengers (church_id, member_id);

-- Deliveries

CREATE TABLE delivery_requests (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    requester_id UUID NOT NULL,
    courier_id UUID,
    description TEXT NOT NULL,
    pickup_area TEXT,
    dropoff_area TEXT,
    pickup_address TEXT NOT NULL,
    dropoff_address TEXT NOT NULL,
    needed_by BIGINT,
    status TEXT NOT NULL,
    search_text TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, requester_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, courier_id) REFERENCES members (church_id, id)
);
CREATE INDEX delivery_requests_by_status ON delivery_requests (church_id, status, created_at, id);
CREATE INDEX delivery_requests_by_requester ON delivery_requests (church_id, requester_id);

CREATE TABLE delivery_offers (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    request_id UUID NOT NULL,
    courier_id UUID NOT NULL,
    note TEXT,
    status TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, request_id, courier_id),
    FOREIGN KEY (church_id, request_id) REFERENCES delivery_requests (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, courier_id) REFERENCES members (church_id, id)
);
CREATE INDEX delivery_offers_by_courier ON delivery_offers (church_id, courier_id);
CREATE UNIQUE INDEX delivery_offers_one_accepted ON delivery_offers (request_id) WHERE status = 'ACCEPTED';

CREATE TABLE delivery_tracking (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    request_id UUID NOT NULL,
    position INTEGER NOT NULL,
    status TEXT NOT NULL,
    author_id UUID,
    note TEXT,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, request_id, position),
    FOREIGN KEY (church_id, request_id) REFERENCES delivery_requests (church_id, id) ON DELETE CASCADE,
    FOREIGN KEY (church_id, author_id) REFERENCES members (church_id, id)
);

-- Homeschool

CREATE TABLE homeschool_coordinators (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    member_id UUID NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, member_id),
    FOREIGN KEY (church_id, member_id) REFERENCES members (church_id, id)
);

CREATE TABLE homeschool_enrollments (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    student_id UUID NOT NULL,
    guardian_id UUID,
    grade_level TEXT,
    search_grade_level TEXT,
    status TEXT NOT NULL,
    closing_reason TEXT,
    admitted_at BIGINT,
    ended_at BIGINT,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    FOREIGN KEY (church_id, student_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, guardian_id) REFERENCES members (church_id, id)
);
CREATE INDEX homeschool_enrollments_by_time ON homeschool_enrollments (church_id, created_at, id);
CREATE INDEX homeschool_enrollments_by_student ON homeschool_enrollments (church_id, student_id);
CREATE UNIQUE INDEX homeschool_enrollments_one_open ON homeschool_enrollments (student_id)
WHERE status IN ('PENDING', 'ACTIVE');

CREATE TABLE academic_records (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    enrollment_id UUID NOT NULL,
    school_year INTEGER NOT NULL,
    term TEXT NOT NULL,
    subject TEXT NOT NULL,
    grade TEXT,
    credit_hundredths INTEGER,
    notes TEXT,
    sort_term TEXT COLLATE BINARY NOT NULL,
    sort_subject TEXT COLLATE BINARY NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    UNIQUE (church_id, enrollment_id, school_year, sort_term, sort_subject),
    FOREIGN KEY (church_id, enrollment_id) REFERENCES homeschool_enrollments (church_id, id) ON DELETE CASCADE
);

CREATE TABLE education_resources (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    contributor_id UUID,
    title TEXT NOT NULL,
    description TEXT,
    subject TEXT,
    grade_level TEXT,
    file_id UUID,
    url TEXT,
    download_count INTEGER NOT NULL,
    sort_title TEXT COLLATE BINARY NOT NULL,
    search_subject TEXT,
    search_grade_level TEXT,
    search_text TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL,
    FOREIGN KEY (church_id, contributor_id) REFERENCES members (church_id, id),
    FOREIGN KEY (church_id, file_id) REFERENCES files (church_id, id),
    CHECK ((file_id IS NULL) <> (url IS NULL))
);
CREATE INDEX education_resources_by_title ON education_resources (church_id, sort_title, id);
CREATE INDEX education_resources_by_file ON education_resources (church_id, file_id);

-- Scripture

CREATE TABLE bible_translations (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT NOT NULL,
    abbreviation TEXT NOT NULL,
    sort_abbreviation TEXT COLLATE BINARY NOT NULL,
    is_default BOOLEAN NOT NULL,
    is_active BOOLEAN NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, id),
    UNIQUE (church_id, sort_abbreviation),
    CHECK (is_active OR NOT is_default)
);
CREATE UNIQUE INDEX bible_translations_one_default ON bible_translations (church_id) WHERE is_default;

CREATE TABLE verses (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    translation_id UUID NOT NULL,
    reference TEXT NOT NULL,
    text TEXT NOT NULL,
    pinned_on TEXT COLLATE BINARY,
    last_shown_on TEXT COLLATE BINARY,
    passage TEXT NOT NULL,
    search_text TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (church_id, pinned_on),
    FOREIGN KEY (church_id, translation_id) REFERENCES bible_translations (church_id, id)
);
CREATE UNIQUE INDEX verses_once_in_pool ON verses (church_id, passage, translation_id) WHERE pinned_on IS NULL;
CREATE INDEX verses_by_last_showing ON verses (church_id, last_shown_on);

-- Sister communities

CREATE TABLE sister_communities (
    id UUID PRIMARY KEY,
    church_id UUID NOT NULL REFERENCES churches (id),
    name TEXT NOT NULL,
    location TEXT NOT NULL,
    region TEXT,
    website TEXT,
    contact_name TEXT,
    contact_email TEXT,
    contact_phone TEXT,
    notes TEXT,
    status TEXT NOT NULL,
    sort_name TEXT COLLATE BINARY NOT NULL,
    search_text TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    updated_at BIGINT NOT NULL
);
CREATE INDEX sister_communities_by_name ON sister_communities (church_id, sort_name, id);
