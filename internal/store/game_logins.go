package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// GameLogin is the latest time that an identity entered the game as a profile under one name.
type GameLogin struct {
	// Profile has the name that the game was given.
	Profile profile.Ref
	// Identity has the backend profile.Local and no UUID for a login with a local account.
	Identity profile.IdentityKey
	At       time.Time
}

const selectGameLogins = `SELECT profile_id, name, backend, NULLIF(upstream_id, ''), made_at FROM game_logins `

func scanGameLogin(row scanner) (l GameLogin, err error) {
	err = row.Scan((*idColumn)(&l.Profile.ID), &l.Profile.Name, &l.Identity.Backend, (*idColumn)(&l.Identity.ID), (*timeColumn)(&l.At))
	return l, err
}

// GameLoginsOf lists a profile's recent logins, latest first.
func (q Queries) GameLoginsOf(ctx context.Context, id profile.ID) ([]GameLogin, error) {
	return all(ctx, q, scanGameLogin, selectGameLogins+`WHERE profile_id = $1 ORDER BY made_at DESC`, idColumn(id))
}

// LastGameLoginNamed returns the latest login under a name.
func (q Queries) LastGameLoginNamed(ctx context.Context, name profile.NameKey) (GameLogin, error) {
	return one(ctx, q, scanGameLogin, selectGameLogins+`WHERE name_key = $1 ORDER BY made_at DESC LIMIT 1`, name)
}

// SaveGameLogins saves several logins in one round trip.
func (s *Store) SaveGameLogins(ctx context.Context, logins []GameLogin) error {
	return s.writeBatched(ctx, func(tx *Tx) error {
		for _, l := range logins {
			err := tx.exec(ctx, `INSERT INTO game_logins (profile_id, backend, upstream_id, name_key, name, made_at)
				VALUES ($1, $2, COALESCE($3, ''), $4, $5, $6)
				ON CONFLICT (profile_id, backend, upstream_id, name_key) DO UPDATE SET name = excluded.name, made_at = excluded.made_at`,
				idColumn(l.Profile.ID), l.Identity.Backend, idColumn(l.Identity.ID), l.Profile.Name.Key(), l.Profile.Name, timeColumn(l.At))
			if err != nil {
				return err
			}
		}
		return nil
	})
}
