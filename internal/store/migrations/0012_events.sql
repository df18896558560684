-- +goose Up

-- An account is suspended while its owner lacks the Discord membership that the operator requires.
ALTER TABLE accounts ADD COLUMN suspended BOOLEAN NOT NULL DEFAULT FALSE;
CREATE INDEX suspended_accounts ON accounts (id) WHERE suspended;

-- The remaining tables are not backed up, so that a restored gateway does not repeat old kicks and webhooks.

-- The number of the latest event. It keeps growing after old events are deleted.
CREATE TABLE event_counter (
    id     INTEGER PRIMARY KEY CHECK (id = 1),
    latest BIGINT NOT NULL
);
INSERT INTO event_counter VALUES (1, 0);

-- Events in the order of their commits. Receivers see only id, which is random, and data, which is JSON.
CREATE TABLE events (
    seq     BIGINT PRIMARY KEY,
    id      TEXT NOT NULL,
    type    TEXT NOT NULL,
    made_at BIGINT NOT NULL,
    data    TEXT NOT NULL
);

-- Each game server and webhook has dealt with the events up to last_seq. No replica may deliver to
-- it before free_at, which is the end of the holder's lease or of the pause after a failure.
CREATE TABLE receivers (
    name         TEXT PRIMARY KEY,
    last_seq     BIGINT NOT NULL,
    holder       TEXT NOT NULL DEFAULT '',
    free_at      BIGINT NOT NULL DEFAULT 0,
    failures     BIGINT NOT NULL DEFAULT 0,
    failure      TEXT NOT NULL DEFAULT '',
    stopped_url  TEXT NOT NULL DEFAULT '',
    reached_at   BIGINT NOT NULL DEFAULT 0,
    last_used_at BIGINT NOT NULL
);

-- The names under which players entered the game, for kicks. A row outlasts a rename or a deleted profile.
CREATE TABLE game_logins (
    profile_id  TEXT NOT NULL,
    backend     TEXT NOT NULL,
    upstream_id TEXT NOT NULL,
    name_key    TEXT NOT NULL,
    name        TEXT NOT NULL,
    made_at     BIGINT NOT NULL,
    PRIMARY KEY (profile_id, backend, upstream_id, name_key)
);
CREATE INDEX game_logins_by_name ON game_logins (name_key);
CREATE INDEX game_logins_by_age ON game_logins (made_at);
