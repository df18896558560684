package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// Attempt is an identity's latest login with a given result: either an admission, or a refusal for one reason.
type Attempt struct {
	Backend profile.Backend `json:"backend"`
	// ID is the player's UUID at the backend, and Name is the name that they logged in with.
	ID      profile.ID     `json:"id"`
	Name    profile.Name   `json:"name"`
	Profile profile.ID     `json:"profile,omitzero"`
	Reason  profile.Reason `json:"reason,omitempty"` // empty for an admission
	At      time.Time      `json:"at"`
}

const selectAttempts = `SELECT backend, upstream_id, name, profile_id, reason, made_at FROM attempts `

func scanAttempt(row scanner) (a Attempt, err error) {
	err = row.Scan(&a.Backend, (*idColumn)(&a.ID), &a.Name, (*idColumn)(&a.Profile), &a.Reason, (*timeColumn)(&a.At))
	return a, err
}

// SaveAttempts saves several attempts in one round trip.
func (s *Store) SaveAttempts(ctx context.Context, attempts []Attempt) error {
	return s.writeBatched(ctx, func(tx *Tx) error {
		for _, attempt := range attempts {
			if err := tx.SaveAttempt(ctx, attempt); err != nil {
				return err
			}
		}
		return nil
	})
}

// SaveAttempt replaces the player's previous attempt with the same result.
func (tx *Tx) SaveAttempt(ctx context.Context, a Attempt) error {
	return tx.exec(ctx, `INSERT INTO attempts (backend, upstream_id, reason, name, name_key, profile_id, made_at)
		VALUES ($1, $2, $3, $4, $5, $6, $7)
		ON CONFLICT (backend, upstream_id, reason) DO UPDATE
		SET name = excluded.name, name_key = excluded.name_key, profile_id = excluded.profile_id, made_at = excluded.made_at`,
		a.Backend, a.ID.String(), a.Reason, a.Name, a.Name.Key(), idColumn(a.Profile), timeColumn(a.At))
}

// LastLogin returns a profile's latest admission.
func (q Queries) LastLogin(ctx context.Context, id profile.ID) (Attempt, error) {
	return one(ctx, q, scanAttempt, selectAttempts+`WHERE profile_id = $1 AND LENGTH(reason) = 0 ORDER BY made_at DESC LIMIT 1`, idColumn(id))
}

// LastRefusal returns the latest refusal of a profile, or of anyone who used the given name. A login that could not be
// checked counts too. Its Backend and ID are empty.
func (q Queries) LastRefusal(ctx context.Context, id profile.ID, name profile.NameKey) (Attempt, error) {
	return one(ctx, q, scanAttempt, selectAttempts+`WHERE (profile_id = $1 OR name_key = $2) AND LENGTH(reason) > 0
		UNION ALL SELECT '', NULL, name, profile_id, reason, made_at FROM unchecked_logins WHERE profile_id = $1 OR name_key = $2
		ORDER BY made_at DESC LIMIT 1`,
		idColumn(id), name)
}

// RefusalsOf lists an identity's latest refusal for each reason, latest first.
func (q Queries) RefusalsOf(ctx context.Context, who profile.IdentityKey) ([]Attempt, error) {
	return all(ctx, q, scanAttempt, selectAttempts+`WHERE backend = $1 AND upstream_id = $2 AND reason <> '' ORDER BY made_at DESC`,
		who.Backend, idColumn(who.ID))
}

// Admissions lists the latest logins first.
func (q Queries) Admissions(ctx context.Context, page Page) ([]Attempt, error) {
	return all(ctx, q, scanAttempt, selectAttempts+`WHERE reason = '' ORDER BY made_at DESC LIMIT $1 OFFSET $2`, page.Limit, page.Offset)
}

// Refusals lists the latest refusals first.
func (q Queries) Refusals(ctx context.Context, page Page) ([]Attempt, error) {
	return all(ctx, q, scanAttempt, selectAttempts+`WHERE reason <> '' ORDER BY made_at DESC LIMIT $1 OFFSET $2`, page.Limit, page.Offset)
}

// AdmittedSince lists, by name, at most limit of the profiles that logged in after since.
func (q Queries) AdmittedSince(ctx context.Context, since time.Time, limit int) ([]profile.Name, error) {
	return all(ctx, q, scanValue[profile.Name], `SELECT name FROM profiles
		WHERE id IN (SELECT profile_id FROM attempts WHERE reason = '' AND made_at > $1) ORDER BY name LIMIT $2`, timeColumn(since), limit)
}
