-- +goose Up

-- An account's TOTP secret. last_step is the time step of the last code that was accepted, so each code works once.
-- failures counts the wrong codes since then, and no code is checked before retry_at.
CREATE TABLE second_factors (
    account_id TEXT PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    secret     TEXT NOT NULL,
    last_step  BIGINT NOT NULL,
    failures   BIGINT NOT NULL,
    retry_at   BIGINT NOT NULL,
    added_at   BIGINT NOT NULL
);

-- The digests of the recovery codes that have not been used.
CREATE TABLE recovery_codes (
    account_id TEXT NOT NULL REFERENCES second_factors (account_id) ON DELETE CASCADE,
    digest     TEXT NOT NULL,
    PRIMARY KEY (account_id, digest)
);

-- The access tokens that a Yggdrasil Connect session had before its latest refresh. A running game may still use one.
CREATE TABLE earlier_tokens (
    digest         TEXT PRIMARY KEY,
    current_digest TEXT NOT NULL REFERENCES tokens (digest) ON DELETE CASCADE ON UPDATE CASCADE,
    issued_at      BIGINT NOT NULL
);
CREATE INDEX earlier_tokens_by_current ON earlier_tokens (current_digest, issued_at);
