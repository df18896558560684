package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// ContentDigest is a hash of a response's content and of the key that signed it.
type ContentDigest string

// Response is a signed profile response.
type Response struct {
	Profile  profile.ID
	Digest   ContentDigest
	SignedAt time.Time
	Body     []byte
}

// Response returns a profile's stored response, if it has that digest.
func (q Queries) Response(ctx context.Context, id profile.ID, digest ContentDigest) (Response, error) {
	return one(ctx, q, func(row scanner) (Response, error) {
		r := Response{Profile: id, Digest: digest}
		err := row.Scan((*timeColumn)(&r.SignedAt), &r.Body)
		return r, err
	}, `SELECT signed_at, body FROM responses WHERE profile_id = $1 AND digest = $2`, idColumn(id), digest)
}

// SaveResponses replaces the stored responses of those profiles that still exist.
func (s *Store) SaveResponses(ctx context.Context, responses []Response) error {
	return s.writeBatched(ctx, func(tx *Tx) error {
		for _, r := range responses {
			err := tx.exec(ctx, `INSERT INTO responses (profile_id, digest, signed_at, body) SELECT id, $2, $3, $4 FROM profiles WHERE id = $1
				ON CONFLICT (profile_id) DO UPDATE SET digest = excluded.digest, signed_at = excluded.signed_at, body = excluded.body`,
				idColumn(r.Profile), r.Digest, timeColumn(r.SignedAt), r.Body)
			if err != nil {
				return err
			}
		}
		return nil
	})
}
