package store

import (
	"context"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// Metadata returns what a backend last published about itself.
func (q Queries) Metadata(ctx context.Context, backend profile.Backend) ([]byte, error) {
	return one(ctx, q, scanValue[[]byte], `SELECT metadata FROM backends WHERE name = $1 AND metadata IS NOT NULL`, backend)
}

// SaveMetadata keeps a backend's metadata for the next start.
func (s *Store) SaveMetadata(ctx context.Context, backend profile.Backend, metadata []byte) error {
	return s.Write(ctx, func(tx *Tx) error {
		return tx.exec(ctx, `INSERT INTO backends (name, metadata, quarantined) VALUES ($1, $2, FALSE)
			ON CONFLICT (name) DO UPDATE SET metadata = excluded.metadata`, backend, metadata)
	})
}

// Quarantined reports whether a backend is quarantined, which means that yggate does not trust its answers.
func (q Queries) Quarantined(ctx context.Context, backend profile.Backend) (bool, error) {
	found, err := all(ctx, q, scanValue[string], `SELECT name FROM backends WHERE name = $1 AND quarantined`, backend)
	return len(found) > 0, err
}

// SetQuarantined starts or ends a backend's quarantine.
func (tx *Tx) SetQuarantined(ctx context.Context, backend profile.Backend, quarantined bool) error {
	was, err := tx.Quarantined(ctx, backend)
	if err != nil || was == quarantined {
		return err
	}
	kind := config.EventReleased
	if quarantined {
		kind = config.EventQuarantined
	}
	if err := tx.publish(ctx, kind, EventData{Backend: backend}); err != nil {
		return err
	}
	tx.changed(TopicBackend, string(backend))
	return tx.exec(ctx, `INSERT INTO backends (name, quarantined) VALUES ($1, $2)
		ON CONFLICT (name) DO UPDATE SET quarantined = excluded.quarantined`, backend, quarantined)
}
