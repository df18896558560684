package store

import (
	"context"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// Image returns a stored PNG.
func (q Queries) Image(ctx context.Context, hash profile.Hash) ([]byte, error) {
	return one(ctx, q, scanValue[[]byte], `SELECT png FROM images WHERE hash = $1`, hash)
}

// SaveImage stores a PNG under the hash of its pixels.
func (tx *Tx) SaveImage(ctx context.Context, hash profile.Hash, png []byte) error {
	return tx.exec(ctx, `INSERT INTO images (hash, used_at, png) VALUES ($1, $2, $3)
		ON CONFLICT (hash) DO UPDATE SET used_at = excluded.used_at`, hash, timeColumn(time.Now()), png)
}

// markRemovedImages records the time for each image that old uses and next does not. Prune keeps such an image for
// keepUnusedImages from that time. Either profile may be nil.
func (tx *Tx) markRemovedImages(ctx context.Context, old, next *profile.Profile) error {
	for _, hash := range without(imagesInUse(old), imagesInUse(next)) {
		if err := tx.exec(ctx, `UPDATE images SET used_at = $2 WHERE hash = $1`, hash, timeColumn(time.Now())); err != nil {
			return err
		}
	}
	return nil
}

func imagesInUse(p *profile.Profile) []profile.Hash {
	if p == nil {
		return nil
	}
	hashes := slices.Clone(p.Uploads.Images[:])
	for i := range p.Identities {
		hashes = append(hashes, p.Identities[i].Mirrors.Images[:]...)
	}
	return without(hashes, []profile.Hash{""})
}
