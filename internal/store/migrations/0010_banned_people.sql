-- +goose Up

-- The accounts, identities and SSO identities of the person behind a ban. They stay listed after they are deleted or
-- detached, so that the person cannot use them to start again. member is "account:UUID", "identity:BACKEND:UUID" or
-- "sso:ISSUER SUBJECT".
CREATE TABLE ban_members (
    member TEXT NOT NULL,
    ban_id TEXT NOT NULL REFERENCES bans (profile_id) ON DELETE CASCADE,
    PRIMARY KEY (member, ban_id)
);
CREATE INDEX ban_members_by_ban ON ban_members (ban_id);

-- The name that the identity had when it registered the account. It is empty in older rows.
ALTER TABLE sponsors ADD COLUMN name TEXT NOT NULL DEFAULT '';

-- An identity that registered a banned player's account, and has no profile, must not get one by logging in.
INSERT INTO banned_identities (backend, upstream_id, ban_id, name)
    SELECT s.backend, s.upstream_id, b.profile_id, '' FROM sponsors s JOIN bans b ON b.account_id = s.account_id
    WHERE NOT EXISTS (SELECT 1 FROM identities i WHERE i.backend = s.backend AND i.upstream_id = s.upstream_id)
    AND NOT EXISTS (SELECT 1 FROM banned_identities c
        WHERE c.backend = s.backend AND c.upstream_id = s.upstream_id AND c.ban_id = b.profile_id);

-- Who owned and played a deleted profile, so that the person can still be banned. backend is empty in a row that records
-- only the account. Deleting the account deletes the rows of its profiles.
CREATE TABLE former_members (
    profile_id TEXT NOT NULL,
    backend TEXT NOT NULL,
    upstream_id TEXT,
    account_id TEXT REFERENCES accounts (id) ON DELETE CASCADE,
    UNIQUE (profile_id, backend, upstream_id)
);
CREATE INDEX former_members_by_account ON former_members (account_id);
