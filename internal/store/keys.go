package store

import (
	"context"

	"github.com/pressly/goose/v3"
)

// DeleteKeys removes the signing key, the key of Yggdrasil Connect, any planned key, and the keys that imports replaced.
func (tx *Tx) DeleteKeys(ctx context.Context) error {
	tx.changed(TopicKeys, "")
	return tx.exec(ctx, `DELETE FROM settings WHERE name IN ($1, $2, $3) OR name LIKE 'replaced_signing_key_%'`,
		SigningKey, ConnectKey, KeySchedule)
}

// WriteAndErase is like Write, for a change that deletes a private key. With SQLite, it also overwrites the deleted
// bytes in the database file and empties the write-ahead log. PostgreSQL keeps deleted rows until it vacuums the table.
func (s *Store) WriteAndErase(ctx context.Context, change func(*Tx) error) error {
	if s.pools.dialect != goose.DialectSQLite3 {
		return s.Write(ctx, change)
	}
	err := s.Write(ctx, func(tx *Tx) error {
		if err := tx.exec(ctx, `PRAGMA secure_delete = ON`); err != nil {
			return err
		}
		return change(tx)
	})
	// The result is ignored, because the change is already durable. A long read can prevent the checkpoint, and later
	// writes then overwrite the log.
	_, _ = s.pools.writer.ExecContext(ctx, `PRAGMA secure_delete = OFF; PRAGMA wal_checkpoint(TRUNCATE)`)
	return err
}
