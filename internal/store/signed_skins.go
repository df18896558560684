package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// TopicSkin reports that a SignedSkin has changed. The subject is the skin's profile.URL.
const TopicSkin Topic = "skin"

// SkinSource identifies a player's skin by its URL and model.
type SkinSource struct {
	URL  profile.URL
	Slim bool
}

// SignedSkin records MineSkin's progress and result for one image and model.
type SignedSkin struct {
	Pixels profile.Hash
	Slim   bool
	// Job is the ID of MineSkin's unfinished job, or "".
	Job     string
	Tries   int
	RetryAt time.Time
	// Refused means that MineSkin has rejected the image permanently.
	Refused bool
	Cause   string
	Result  profile.Signed
}

// SignedSkin returns the record for a source. It returns fault.NotFound if the image has not been downloaded yet.
// If the image has not been sent to MineSkin yet, only Pixels and Slim are set.
func (q Queries) SignedSkin(ctx context.Context, source SkinSource) (SignedSkin, error) {
	return one(ctx, q, func(row scanner) (s SignedSkin, err error) {
		s.Slim = source.Slim
		err = row.Scan(&s.Pixels, orZero(&s.Job), orZero(&s.Tries), (*timeColumn)(&s.RetryAt), orZero(&s.Refused), orZero(&s.Cause),
			orZero(&s.Result.Value), orZero(&s.Result.Signature))
		return s, err
	}, `SELECT u.pixels, job, tries, retry_at, refused, cause, value, signature
		FROM skin_sources u LEFT JOIN signed_skins s ON s.pixels = u.pixels AND s.slim = $2 WHERE url = $1`, source.URL, source.Slim)
}

// SaveSkinSource records the hash of the image at a URL.
func (tx *Tx) SaveSkinSource(ctx context.Context, address profile.URL, pixels profile.Hash) error {
	tx.changed(TopicSkin, string(address))
	return tx.exec(ctx, `INSERT INTO skin_sources (url, pixels) VALUES ($1, $2)
		ON CONFLICT (url) DO UPDATE SET pixels = excluded.pixels`, address, pixels)
}

// SaveSignedSkin creates or replaces the record for an image and model.
func (tx *Tx) SaveSignedSkin(ctx context.Context, s SignedSkin) error {
	addresses, err := all(ctx, tx.Queries, scanValue[string], `SELECT url FROM skin_sources WHERE pixels = $1`, s.Pixels)
	if err != nil {
		return err
	}
	for _, address := range addresses {
		tx.changed(TopicSkin, address)
	}
	return tx.exec(ctx, `INSERT INTO signed_skins (pixels, slim, job, tries, retry_at, refused, cause, value, signature)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) ON CONFLICT (pixels, slim) DO UPDATE SET job = excluded.job, tries = excluded.tries,
		retry_at = excluded.retry_at, refused = excluded.refused, cause = excluded.cause,
		value = excluded.value, signature = excluded.signature`,
		s.Pixels, s.Slim, s.Job, s.Tries, timeColumn(s.RetryAt), s.Refused, s.Cause, s.Result.Value, s.Result.Signature)
}
