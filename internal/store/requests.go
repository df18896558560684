package store

import (
	"context"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// maxRequests applies to each backend separately, so that one backend's players cannot block another backend's
// requests.
const maxRequests = 100

const selectRequests = `SELECT backend, upstream_id, name, added_at FROM requests `

// Requests lists the allowlist entries that players have asked for, oldest first.
func (q Queries) Requests(ctx context.Context) ([]AllowlistEntry, error) {
	return all(ctx, q, scanAllowlistEntry, selectRequests+`ORDER BY added_at`)
}

// Request finds an identity's request.
func (q Queries) Request(ctx context.Context, who profile.IdentityKey) (AllowlistEntry, error) {
	return one(ctx, q, scanAllowlistEntry, selectRequests+`WHERE backend = $1 AND upstream_id = $2`, who.Backend, idColumn(who.ID))
}

// AddRequest stores a request to join the allowlist. It returns false if the backend already has maxRequests
// requests.
func (tx *Tx) AddRequest(ctx context.Context, who profile.IdentityKey, name profile.Name) (bool, error) {
	others, err := one(ctx, tx.Queries, scanValue[int], `SELECT COUNT(*) FROM requests WHERE backend = $1 AND upstream_id <> $2`,
		who.Backend, idColumn(who.ID))
	if err != nil || others >= maxRequests {
		return false, err
	}
	repeated, err := fault.Exists(tx.Request(ctx, who))
	if err != nil {
		return false, err
	}
	if !repeated {
		if err := tx.publish(ctx, config.EventRequested, EventData{Identity: eventIdentity(who, name)}); err != nil {
			return false, err
		}
	}
	return true, tx.exec(ctx, `INSERT INTO requests (backend, upstream_id, name, added_at) VALUES ($1, $2, $3, $4)
		ON CONFLICT (backend, upstream_id) DO UPDATE SET name = excluded.name`, who.Backend, idColumn(who.ID), name, timeColumn(time.Now()))
}

// DropRequest removes an identity's request, if it has one.
func (tx *Tx) DropRequest(ctx context.Context, who profile.IdentityKey) error {
	return tx.exec(ctx, `DELETE FROM requests WHERE backend = $1 AND upstream_id = $2`, who.Backend, idColumn(who.ID))
}
