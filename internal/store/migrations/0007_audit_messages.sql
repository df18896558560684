-- +goose Up

-- The detail as JSON, with a catalogue key and its arguments, so that it can be shown in any language.
-- It is empty in older rows, which have only the English text.
ALTER TABLE audit ADD COLUMN message TEXT NOT NULL DEFAULT '';
