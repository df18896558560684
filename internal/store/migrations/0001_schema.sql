-- One schema for SQLite and PostgreSQL. UUIDs are 32 hex digits, times are Unix
-- microseconds (0 is "never"), and a *_key column is a name with its case folded.

-- +goose Up

-- Every write transaction begins by updating this row. That puts writers in one
-- order on both databases, and numbers the change log in the order of commits.
CREATE TABLE change_counter (
    id     INTEGER PRIMARY KEY CHECK (id = 1),
    latest BIGINT NOT NULL,
    pruned BIGINT NOT NULL
);
INSERT INTO change_counter VALUES (1, 0, 0);

CREATE TABLE changes (
    seq     BIGINT NOT NULL,
    topic   TEXT NOT NULL,
    subject TEXT NOT NULL,
    origin  TEXT NOT NULL,
    made_at BIGINT NOT NULL,
    PRIMARY KEY (seq, topic, subject)
);

CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value BYTEA NOT NULL
);

CREATE TABLE accounts (
    id            TEXT PRIMARY KEY,
    login         TEXT NOT NULL,
    login_key     TEXT NOT NULL UNIQUE,
    password_hash TEXT NOT NULL,
    admin         BOOLEAN NOT NULL,
    locked        BOOLEAN NOT NULL,
    language      TEXT NOT NULL,
    created_at    BIGINT NOT NULL
);

-- used_at is when the image was last put on or taken off.
CREATE TABLE images (
    hash      TEXT PRIMARY KEY,
    used_at   BIGINT NOT NULL,
    png       BYTEA NOT NULL
);

CREATE TABLE profiles (
    id               TEXT PRIMARY KEY,
    name             TEXT NOT NULL,
    account_id       TEXT REFERENCES accounts (id),
    skin             TEXT NOT NULL,
    cape             TEXT NOT NULL,
    elytra           TEXT NOT NULL,
    slim             BOOLEAN NOT NULL,
    cape_hidden      BOOLEAN NOT NULL,
    profanity_filter BOOLEAN NOT NULL,
    banned_at        BIGINT NOT NULL,
    banned_until     BIGINT NOT NULL,
    ban_reason       TEXT NOT NULL,
    created_at       BIGINT NOT NULL,
    renamed_at       BIGINT NOT NULL
);
CREATE INDEX profiles_by_account ON profiles (account_id);

-- A profile holds its own name and those of its identities.
CREATE TABLE names (
    name_key   TEXT PRIMARY KEY,
    profile_id TEXT NOT NULL REFERENCES profiles (id) ON DELETE CASCADE
);
CREATE INDEX names_by_profile ON names (profile_id);

CREATE TABLE identities (
    backend            TEXT NOT NULL,
    upstream_id        TEXT NOT NULL,
    profile_id         TEXT NOT NULL REFERENCES profiles (id) ON DELETE CASCADE,
    name               TEXT NOT NULL,
    name_key           TEXT NOT NULL,
    holds_name         BOOLEAN NOT NULL,
    home_id            TEXT,
    skin_url           TEXT NOT NULL,
    cape_url           TEXT NOT NULL,
    elytra_url         TEXT NOT NULL,
    slim               BOOLEAN NOT NULL,
    original_value     TEXT NOT NULL,
    original_signature TEXT NOT NULL,
    skin_mirror        TEXT NOT NULL,
    cape_mirror        TEXT NOT NULL,
    elytra_mirror      TEXT NOT NULL,
    reported_at        BIGINT NOT NULL,
    PRIMARY KEY (backend, upstream_id)
);
CREATE INDEX identities_by_profile ON identities (profile_id);
CREATE INDEX identities_by_name ON identities (name_key);
CREATE INDEX identities_away_from_home ON identities (home_id) WHERE home_id <> profile_id;

CREATE TABLE allowlist (
    backend     TEXT NOT NULL,
    upstream_id TEXT NOT NULL,
    name        TEXT NOT NULL,
    added_at    BIGINT NOT NULL,
    PRIMARY KEY (backend, upstream_id)
);

-- owner is an account's id, or a login at a backend. relay is the backend's own
-- token, encrypted under the token whose digest this row holds.
CREATE TABLE tokens (
    digest       TEXT PRIMARY KEY,
    kind         TEXT NOT NULL,
    owner        TEXT NOT NULL,
    account_id   TEXT REFERENCES accounts (id),
    profile_id   TEXT REFERENCES profiles (id),
    backend      TEXT NOT NULL,
    upstream_id  TEXT,
    client_token BYTEA NOT NULL,
    relay        BYTEA,
    stale        BOOLEAN NOT NULL,
    issued_at    BIGINT NOT NULL
);
CREATE INDEX tokens_by_owner ON tokens (owner);
CREATE INDEX tokens_by_age ON tokens (issued_at);
CREATE INDEX tokens_by_account ON tokens (account_id);
CREATE INDEX tokens_by_profile ON tokens (profile_id);

-- Secrets that are handed out: invites, admin API tokens, one-time links.
CREATE TABLE passes (
    digest     TEXT PRIMARY KEY,
    kind       TEXT NOT NULL,
    label      TEXT NOT NULL,
    account_id TEXT REFERENCES accounts (id) ON DELETE CASCADE,
    created_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);
CREATE INDEX passes_by_account ON passes (account_id);

CREATE TABLE chat_keys (
    profile_id  TEXT PRIMARY KEY REFERENCES profiles (id) ON DELETE CASCADE,
    private_key BYTEA NOT NULL,
    issued_at   BIGINT NOT NULL
);

CREATE TABLE backends (
    name        TEXT PRIMARY KEY,
    metadata    BYTEA,
    quarantined BOOLEAN NOT NULL
);

-- The latest attempt of each player with each result. An empty reason is an admission.
CREATE TABLE attempts (
    backend     TEXT NOT NULL,
    upstream_id TEXT NOT NULL,
    reason      TEXT NOT NULL,
    name        TEXT NOT NULL,
    name_key    TEXT NOT NULL,
    profile_id  TEXT,
    made_at     BIGINT NOT NULL,
    PRIMARY KEY (backend, upstream_id, reason)
);
CREATE INDEX attempts_by_profile ON attempts (profile_id);
CREATE INDEX attempts_by_name ON attempts (name_key);
CREATE INDEX admissions_by_time ON attempts (made_at) WHERE reason = '';
CREATE INDEX refusals_by_time ON attempts (made_at) WHERE reason <> '';

CREATE TABLE audit (
    id         BIGINT PRIMARY KEY,
    made_at    BIGINT NOT NULL,
    actor      TEXT NOT NULL,
    action     TEXT NOT NULL,
    profile_id TEXT,
    detail     TEXT NOT NULL
);
CREATE INDEX audit_by_profile ON audit (profile_id, id);

-- The rest may be lost, and is not backed up.

-- Joins and throttles, for replicas that share no Redis or whose Redis is down.
CREATE TABLE notes (
    name       TEXT PRIMARY KEY,
    value      BYTEA NOT NULL,
    tally      BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);

-- Each player's latest signed response, so that a restart does not sign them all again.
CREATE TABLE responses (
    profile_id TEXT PRIMARY KEY REFERENCES profiles (id) ON DELETE CASCADE,
    digest     TEXT NOT NULL,
    signed_at  BIGINT NOT NULL,
    body       BYTEA NOT NULL
);
CREATE INDEX responses_by_age ON responses (signed_at);
