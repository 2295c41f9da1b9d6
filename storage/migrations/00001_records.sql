-- +goose Up
PRAGMA application_id = 0x48524453; -- "HRDS"
PRAGMA user_version = 1;

-- Every column but `bytes` repeats a part of it, for look-up.
CREATE TABLE records (
    seq      INTEGER PRIMARY KEY,
    range_id BLOB    NOT NULL,
    id       BLOB    NOT NULL,
    author   BLOB    NOT NULL,
    counter  INTEGER NOT NULL,
    kind     TEXT    NOT NULL,
    bytes    BLOB    NOT NULL
) STRICT;
CREATE UNIQUE INDEX records_by_id ON records (range_id, id);
CREATE INDEX records_by_kind ON records (range_id, kind);

-- +goose StatementBegin
CREATE TRIGGER records_never_change BEFORE UPDATE ON records
BEGIN SELECT RAISE(ABORT, 'records never change'); END;
-- +goose StatementEnd

-- +goose StatementBegin
CREATE TRIGGER records_never_go BEFORE DELETE ON records
BEGIN SELECT RAISE(ABORT, 'records are never deleted'); END;
-- +goose StatementEnd

CREATE TABLE summaries (
    range_id BLOB    NOT NULL,
    author   BLOB    NOT NULL,
    highest  INTEGER NOT NULL,
    count    INTEGER NOT NULL,
    digest   BLOB    NOT NULL,
    PRIMARY KEY (range_id, author)
) STRICT, WITHOUT ROWID;

-- What belongs to this device and is never synced, such as its key.
CREATE TABLE local (
    name  TEXT PRIMARY KEY,
    value BLOB NOT NULL
) STRICT, WITHOUT ROWID;

CREATE INDEX records_by_author ON records (range_id, author, counter);

-- Files that travel beside the records. content may be only the start of one.
CREATE TABLE attachments (
    range_id BLOB NOT NULL,
    hash     BLOB NOT NULL,
    content  BLOB NOT NULL,
    PRIMARY KEY (range_id, hash)
) STRICT;

-- A server's trail of sign-ins and refusals.
CREATE TABLE audit (
    at    INTEGER NOT NULL,
    entry TEXT    NOT NULL
) STRICT;
CREATE INDEX audit_by_time ON audit (at);
