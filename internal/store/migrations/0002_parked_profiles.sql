-- +goose Up

-- A player who links an upstream identity may keep that side's profile. Their own
-- is then parked: it has no account until they unlink.
ALTER TABLE profiles ADD COLUMN parked_for TEXT REFERENCES accounts (id);
CREATE INDEX profiles_parked ON profiles (parked_for) WHERE parked_for IS NOT NULL;

CREATE INDEX admins ON accounts (id) WHERE admin;
