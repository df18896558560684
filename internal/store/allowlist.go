package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// AllowlistEntry is an entry on a backend's allowlist.
type AllowlistEntry struct {
	Backend profile.Backend `json:"backend"`
	ID      profile.ID      `json:"id"`
	Name    profile.Name    `json:"name,omitempty"` // the name at the time of adding, if known
	AddedAt time.Time       `json:"added_at"`
}

const selectAllowlist = `SELECT backend, upstream_id, name, added_at FROM allowlist `

func scanAllowlistEntry(row scanner) (a AllowlistEntry, err error) {
	err = row.Scan(&a.Backend, (*idColumn)(&a.ID), &a.Name, (*timeColumn)(&a.AddedAt))
	return a, err
}

// AllowlistEntry finds an identity on its backend's allowlist.
func (q Queries) AllowlistEntry(ctx context.Context, who profile.IdentityKey) (AllowlistEntry, error) {
	return one(ctx, q, scanAllowlistEntry, selectAllowlist+`WHERE backend = $1 AND upstream_id = $2`, who.Backend, idColumn(who.ID))
}

// AllowlistEntriesNamed finds the entries that were added under a name.
func (q Queries) AllowlistEntriesNamed(ctx context.Context, backend profile.Backend, name profile.Name) ([]AllowlistEntry, error) {
	return all(ctx, q, scanAllowlistEntry, selectAllowlist+`WHERE backend = $1 AND LOWER(name) = LOWER($2)`, backend, name)
}

// AllowlistEntries lists every backend's allowlist.
func (q Queries) AllowlistEntries(ctx context.Context, page Page) ([]AllowlistEntry, error) {
	return all(ctx, q, scanAllowlistEntry, selectAllowlist+`ORDER BY backend, upstream_id LIMIT $1 OFFSET $2`, page.Limit, page.Offset)
}

// Allow puts an identity on its backend's allowlist.
func (tx *Tx) Allow(ctx context.Context, who profile.IdentityKey, name profile.Name) error {
	tx.changed(TopicIdentity, who.String())
	if err := tx.DropRequest(ctx, who); err != nil {
		return err
	}
	return tx.exec(ctx, `INSERT INTO allowlist (backend, upstream_id, name, added_at) VALUES ($1, $2, $3, $4)
		ON CONFLICT (backend, upstream_id) DO UPDATE SET name = excluded.name`, who.Backend, idColumn(who.ID), name, timeColumn(time.Now()))
}

// Disallow takes an identity off the allowlist.
func (tx *Tx) Disallow(ctx context.Context, who profile.IdentityKey) error {
	tx.changed(TopicIdentity, who.String())
	_, err := one(ctx, tx.Queries, scanValue[string], `DELETE FROM allowlist WHERE backend = $1 AND upstream_id = $2 RETURNING name`,
		who.Backend, idColumn(who.ID))
	if err != nil {
		return err
	}
	return tx.publishIdentityRefused(ctx, who, profile.ID{})
}
