-- Indexes that keep a page, a report, an export and an erasure from reading a church's whole history.
CREATE INDEX attendance_by_day ON attendance (church_id, occurrence_date, checked_in_at, id, is_new_believer);
CREATE INDEX audit_entries_by_action ON audit_entries (church_id, action, created_at, id);
CREATE INDEX audit_entries_by_type ON audit_entries (church_id, entity_type, created_at, id);
CREATE INDEX announcements_by_time ON announcements (church_id, created_at, id);
CREATE INDEX announcement_reads_by_member ON announcement_reads (church_id, member_id);
CREATE INDEX notifications_by_message ON notifications (church_id, message_id, member_id);
CREATE INDEX notifications_by_source ON notifications (church_id, source_id, member_id);
CREATE INDEX deliveries_by_member ON deliveries (church_id, member_id);
CREATE INDEX deliveries_by_child ON deliveries (church_id, child_id) WHERE child_id IS NOT NULL;
CREATE INDEX group_threads_by_author ON group_threads (church_id, author_id);
CREATE INDEX group_posts_by_author ON group_posts (church_id, author_id);
CREATE INDEX refresh_tokens_by_expiry ON refresh_tokens (expires_at);

-- Churches take turns at each channel, and each has a queue of its own for each kind of job.
DROP INDEX deliveries_due;
CREATE INDEX deliveries_due ON deliveries (channel, precedence, church_id, due_at) WHERE due_at IS NOT NULL;
DROP INDEX jobs_due;
CREATE INDEX jobs_due ON jobs (failed_at, run_at, church_id, kind);
CREATE INDEX jobs_by_queue ON jobs (is_urgent DESC, church_id, kind, run_at, id);

-- Whose address a mail's Reply-To gives. The address itself is looked up at the moment of sending.
ALTER TABLE outgoing_messages ADD COLUMN reply_to_id UUID;
