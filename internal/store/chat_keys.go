package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// ChatKey is the key that a player signs chat messages with.
type ChatKey struct {
	PKCS8    []byte
	IssuedAt time.Time
}

// ChatKey returns a profile's latest key.
func (q Queries) ChatKey(ctx context.Context, id profile.ID) (ChatKey, error) {
	return one(ctx, q, func(row scanner) (key ChatKey, err error) {
		err = row.Scan(&key.PKCS8, (*timeColumn)(&key.IssuedAt))
		return key, err
	}, `SELECT private_key, issued_at FROM chat_keys WHERE profile_id = $1`, idColumn(id))
}

// RenewChatKey stores key, unless the profile already has a key that was issued after due.
func (tx *Tx) RenewChatKey(ctx context.Context, id profile.ID, key ChatKey, due time.Time) error {
	return tx.exec(ctx, `INSERT INTO chat_keys (profile_id, private_key, issued_at) VALUES ($1, $2, $3)
		ON CONFLICT (profile_id) DO UPDATE SET private_key = excluded.private_key, issued_at = excluded.issued_at
		WHERE chat_keys.issued_at <= $4`, idColumn(id), key.PKCS8, timeColumn(key.IssuedAt), timeColumn(due))
}
