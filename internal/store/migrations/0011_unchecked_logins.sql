-- +goose Up

-- The latest login under each name that could not be checked, for example because a backend was down.
-- Nobody confirmed these names, so they are kept apart from the attempts table.
-- profile_id is the profile that held the name at the time, if there was one.
CREATE TABLE unchecked_logins (
    name_key   TEXT NOT NULL,
    reason     TEXT NOT NULL,
    name       TEXT NOT NULL,
    profile_id TEXT,
    cause      TEXT NOT NULL,
    made_at    BIGINT NOT NULL,
    PRIMARY KEY (name_key, reason)
);
