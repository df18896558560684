package store

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
)

// offlineIDBatch keeps each transaction short, because first logins wait for the same write lock.
const offlineIDBatch = 250

// OfflineHolder returns the profile that holds the name whose offline UUID is id.
func (q Queries) OfflineHolder(ctx context.Context, id profile.ID) (profile.ID, error) {
	return one(ctx, q, scanID, `SELECT profile_id FROM names WHERE offline_id = $1`, idColumn(id))
}

// FillOfflineIDs computes the offline UUIDs for one batch of names that an earlier release stored without them. It
// returns the number of names, which is 0 when none is left.
func (s *Store) FillOfflineIDs(ctx context.Context) (int, error) {
	type heldName struct {
		key      profile.NameKey
		spelling profile.Name
	}
	names, err := all(ctx, s.Queries, func(row scanner) (n heldName, err error) {
		var identityName profile.Name
		err = row.Scan(&n.key, &n.spelling, orZero(&identityName))
		if n.spelling.Key() != n.key {
			n.spelling = identityName
		}
		return n, err
	}, `SELECT n.name_key, (SELECT name FROM profiles WHERE id = n.profile_id),
			(SELECT MIN(name) FROM identities i WHERE i.profile_id = n.profile_id AND i.name_key = n.name_key AND i.holds_name)
		FROM names n WHERE n.offline_id IS NULL LIMIT $1`, offlineIDBatch)
	if err != nil || len(names) == 0 {
		return 0, err
	}
	return len(names), s.writeBatched(ctx, func(tx *Tx) error {
		for _, name := range names {
			// If another profile has taken the name since it was read, the row already has the right UUID.
			err := tx.exec(ctx, `UPDATE names SET offline_id = COALESCE(offline_id, $2) WHERE name_key = $1`,
				name.key, idColumn(profile.OfflineID(name.spelling)))
			if err != nil {
				return err
			}
		}
		return nil
	})
}
