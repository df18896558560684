package store

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
)

// The reasons for a login that no backend could confirm or deny. They appear only in the refusal history.
const (
	ReasonUnavailable profile.Reason = "unavailable"
	ReasonRateLimited profile.Reason = "rate_limited"
)

// keepRefusals is how many refusals are kept in each group. See pruneRefusals.
const keepRefusals = 2000

// Refusal is an entry in the refusal history. For a login that could not be checked, Backend and ID are empty.
type Refusal struct {
	Attempt
	// Cause is the error that prevented the check, in English.
	Cause string `json:"cause,omitempty"`
	// AdmittedLater is true if the player has logged in since the refusal.
	AdmittedLater bool `json:"-"`
}

// SaveUncheckedLogins stores logins that could not be checked. Each replaces the previous one with the same name and
// reason.
func (s *Store) SaveUncheckedLogins(ctx context.Context, logins []Refusal) error {
	return s.writeBatched(ctx, func(tx *Tx) error {
		for _, login := range logins {
			err := tx.exec(ctx, `INSERT INTO unchecked_logins (name_key, reason, name, profile_id, cause, made_at)
				VALUES ($1, $2, $3, (SELECT profile_id FROM names WHERE name_key = $1), $4, $5)
				ON CONFLICT (name_key, reason) DO UPDATE
				SET name = excluded.name, profile_id = excluded.profile_id, cause = excluded.cause, made_at = excluded.made_at`,
				login.Name.Key(), login.Reason, login.Name, login.Cause, timeColumn(login.At))
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func scanRefusal(row scanner) (r Refusal, err error) {
	err = row.Scan(&r.Backend, (*idColumn)(&r.ID), &r.Name, (*idColumn)(&r.Profile), &r.Reason, (*timeColumn)(&r.At),
		&r.Cause, &r.AdmittedLater)
	return r, err
}

// FindRefusals lists the refused logins and the logins that could not be checked, latest first. The text is part of a
// name, or the UUID of a profile or an identity. It may start with BACKEND:. Empty text matches everything.
func (q Queries) FindRefusals(ctx context.Context, text string, page Page) ([]Refusal, error) {
	terms := parseSearch(text)
	const matches = `(r.name_key LIKE $1 ESCAPE '\' OR r.profile_id = $2
		OR r.profile_id IN (SELECT profile_id FROM names WHERE name_key LIKE $1 ESCAPE '\')`
	return all(ctx, q, scanRefusal, `SELECT backend, upstream_id, name, profile_id, reason, made_at, '' AS cause,
			EXISTS (SELECT 1 FROM attempts a
				WHERE a.backend = r.backend AND a.upstream_id = r.upstream_id AND a.reason = '' AND a.made_at > r.made_at)
		FROM attempts r WHERE reason <> '' AND ($3 = '' OR backend = $3) AND `+matches+` OR r.upstream_id = $2)
		UNION ALL SELECT '', NULL, name, profile_id, reason, made_at, cause,
			EXISTS (SELECT 1 FROM attempts a WHERE a.name_key = r.name_key AND LENGTH(a.reason) = 0 AND a.made_at > r.made_at)
		FROM unchecked_logins r WHERE `+matches+` OR r.profile_id IN (SELECT profile_id FROM identities WHERE upstream_id = $2))
		ORDER BY made_at DESC, name, reason LIMIT $4 OFFSET $5`,
		terms.pattern, idColumn(terms.id), terms.backend, page.Limit, page.Offset)
}

// pruneRefusals limits the refusal history. It limits each group separately, so that a flood of one kind cannot push
// out the other kinds. A group has one backend and one reason, and holds either players with a profile or newcomers.
func (tx *Tx) pruneRefusals(ctx context.Context) error {
	err := tx.exec(ctx, `DELETE FROM attempts WHERE (backend, upstream_id, reason) IN (SELECT backend, upstream_id, reason FROM
		(SELECT backend, upstream_id, reason,
			ROW_NUMBER() OVER (PARTITION BY backend, reason, profile_id IS NULL ORDER BY made_at DESC) AS place
		FROM attempts WHERE reason <> '') ranked WHERE place > $1)`, keepRefusals)
	if err != nil {
		return err
	}
	return tx.exec(ctx, `DELETE FROM unchecked_logins WHERE (name_key, reason) IN (SELECT name_key, reason FROM
		(SELECT name_key, reason, ROW_NUMBER() OVER (PARTITION BY reason, profile_id IS NULL ORDER BY made_at DESC) AS place
		FROM unchecked_logins) ranked WHERE place > $1)`, keepRefusals)
}
