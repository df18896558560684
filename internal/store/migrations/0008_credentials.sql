-- +goose Up

-- The ID of a session whose secret has been replaced. While it is empty, the ID is the start of the digest.
ALTER TABLE tokens ADD COLUMN session_id TEXT NOT NULL DEFAULT '';

-- How a secret was issued, and the ID of the account or admin token that issued it. Both are empty in older rows.
ALTER TABLE passes ADD COLUMN issued_via TEXT NOT NULL DEFAULT '';
ALTER TABLE passes ADD COLUMN issued_by TEXT NOT NULL DEFAULT '';

-- The scopes of an admin token, separated by commas. A token with none listed may do everything.
ALTER TABLE passes ADD COLUMN scopes TEXT NOT NULL DEFAULT '';
