package store

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
)

// ProfilesOfBackend lists the profiles that a backend's identities play as, or have created.
func (q Queries) ProfilesOfBackend(ctx context.Context, backend profile.Backend) ([]profile.ID, error) {
	return all(ctx, q, scanID, `SELECT profile_id FROM identities WHERE backend = $1
		UNION SELECT i.home_id FROM identities i JOIN profiles p ON p.id = i.home_id WHERE i.backend = $1`, backend)
}
