package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// Image returns a stored PNG.
func (q Queries) Image(ctx context.Context, hash profile.Hash) ([]byte, error) {
	return one(ctx, q, scanValue[[]byte], `SELECT png FROM images WHERE hash = $1`, hash)
}

// SaveImage stores a PNG under the hash of its pixels.
func (tx *Tx) SaveImage(ctx context.Context, hash profile.Hash, png []byte) error {
	return tx.exec(ctx, `INSERT INTO images (hash, stored_at, png) VALUES ($1, $2, $3)
		ON CONFLICT (hash) DO UPDATE SET stored_at = excluded.stored_at`, hash, timeColumn(time.Now()), png)
}
