-- +goose Up
-- These are the tables of the SQLite schema. Each that holds a range's data is
-- keyed by range first, so that it can be sharded.
CREATE TABLE records (
    range_id BYTEA  NOT NULL,
    id       BYTEA  NOT NULL,
    author   BYTEA  NOT NULL,
    counter  BIGINT NOT NULL,
    kind     TEXT   NOT NULL,
    bytes    BYTEA  NOT NULL,
    PRIMARY KEY (range_id, id)
);
CREATE INDEX records_by_kind ON records (range_id, kind);
CREATE INDEX records_by_author ON records (range_id, author, counter);

CREATE TABLE summaries (
    range_id BYTEA  NOT NULL,
    author   BYTEA  NOT NULL,
    highest  BIGINT NOT NULL,
    count    BIGINT NOT NULL,
    digest   BYTEA  NOT NULL,
    PRIMARY KEY (range_id, author)
);

CREATE TABLE attachments (
    range_id BYTEA NOT NULL,
    hash     BYTEA NOT NULL,
    content  BYTEA NOT NULL,
    PRIMARY KEY (range_id, hash)
);

CREATE TABLE local (
    name  TEXT PRIMARY KEY,
    value BYTEA NOT NULL
);

CREATE TABLE audit (
    at    BIGINT NOT NULL,
    entry TEXT   NOT NULL
);
CREATE INDEX audit_by_time ON audit (at);
