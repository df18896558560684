-- +goose Up

-- Who signs in to an account through an outside provider. label is only for showing.
CREATE TABLE outside_identities (
    issuer     TEXT NOT NULL,
    subject    TEXT NOT NULL,
    account_id TEXT NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    label      TEXT NOT NULL,
    added_at   BIGINT NOT NULL,
    PRIMARY KEY (issuer, subject)
);
CREATE INDEX outside_identities_by_account ON outside_identities (account_id);

-- Confirmed e-mail addresses. Several accounts may share one.
CREATE TABLE addresses (
    account_id   TEXT PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    address      TEXT NOT NULL,
    address_key  TEXT NOT NULL,
    confirmed_at BIGINT NOT NULL
);
CREATE INDEX addresses_by_key ON addresses (address_key);

-- The refresh token of a sign-in through the browser, and the launcher password behind one that used it.
ALTER TABLE tokens ADD COLUMN refresh_digest TEXT NOT NULL DEFAULT '';
ALTER TABLE tokens ADD COLUMN pass_id TEXT NOT NULL DEFAULT '';
CREATE INDEX tokens_by_refresh ON tokens (refresh_digest) WHERE refresh_digest <> '';
