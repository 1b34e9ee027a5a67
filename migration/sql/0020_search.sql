-- A name is also kept without its apostrophes, hyphens and full stops, so that "obrien" finds O'Brien.
UPDATE members SET search_name = search_name || ' ' || replace(replace(replace(search_name, '''', ''), '-', ''), '.', '')
WHERE search_name <> replace(replace(replace(search_name, '''', ''), '-', ''), '.', '');

-- What pg_trgm's index is on PostgreSQL. It holds no text of its own, so backups leave it out and its triggers refill it.
-- sqlite
CREATE VIRTUAL TABLE member_trigrams USING fts5 (
    search_name, search_contact, content = 'members', tokenize = 'trigram case_sensitive 1', detail = none, columnsize = 0
);
-- An erased name must not linger in the index.
INSERT INTO member_trigrams (member_trigrams, rank) VALUES ('secure-delete', 1);
INSERT INTO member_trigrams (member_trigrams) VALUES ('rebuild');
CREATE TRIGGER member_trigrams_added AFTER INSERT ON members BEGIN
    INSERT INTO member_trigrams (rowid, search_name, search_contact) VALUES (NEW.rowid, NEW.search_name, NEW.search_contact);
END;
CREATE TRIGGER member_trigrams_removed AFTER DELETE ON members BEGIN
    INSERT INTO member_trigrams (member_trigrams, rowid, search_name, search_contact)
    VALUES ('delete', OLD.rowid, OLD.search_name, OLD.search_contact);
END;
CREATE TRIGGER member_trigrams_changed AFTER UPDATE OF search_name, search_contact ON members
WHEN NEW.search_name <> OLD.search_name OR NEW.search_contact <> OLD.search_contact BEGIN
    INSERT INTO member_trigrams (member_trigrams, rowid, search_name, search_contact)
    VALUES ('delete', OLD.rowid, OLD.search_name, OLD.search_contact);
    INSERT INTO member_trigrams (rowid, search_name, search_contact) VALUES (NEW.rowid, NEW.search_name, NEW.search_contact);
END;
-- end
