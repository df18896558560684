package store

import (
	"context"
	"fmt"

	"github.com/yggate/yggate/internal/profile"
)

// UnconfirmedImport is a profile that an import assigned to a backend, and that has not logged in through that backend.
type UnconfirmedImport struct {
	profile.Ref
	Backend profile.Backend
	// Duplicate is another profile whose identity has the same UUID at another backend, or zero. If the import was
	// wrong, this is the profile that the player was given instead.
	Duplicate profile.ID
}

// unconfirmedImports works on every schema, because doctor does not migrate. It leaves out a profile that an account or
// another backend's player uses, because an operator may have corrected the import with a link.
func (q Queries) unconfirmedImports(ctx context.Context, inUse []profile.Backend) ([]UnconfirmedImport, error) {
	// Naming the backends lets the subquery use the primary key of identities.
	places, args := "NULL", []any{}
	for _, backend := range inUse {
		args = append(args, backend)
		places += fmt.Sprintf(", $%d", len(args))
	}
	return all(ctx, q, func(row scanner) (u UnconfirmedImport, err error) {
		err = row.Scan((*idColumn)(&u.ID), &u.Name, &u.Backend, (*idColumn)(&u.Duplicate))
		return u, err
	}, `SELECT i.upstream_id, i.name, i.backend, (SELECT MIN(o.profile_id) FROM identities o
			WHERE o.backend IN (`+places+`) AND o.upstream_id = i.upstream_id AND o.profile_id <> i.profile_id)
		FROM identities i WHERE i.reported_at = 0 AND i.profile_id = i.upstream_id AND i.home_id = i.profile_id
		AND NOT EXISTS (SELECT 1 FROM identities l WHERE l.profile_id = i.profile_id AND l.backend <> i.backend)
		AND NOT EXISTS (SELECT 1 FROM profiles p WHERE p.id = i.profile_id AND p.account_id IS NOT NULL)
		AND NOT EXISTS (SELECT 1 FROM attempts a WHERE a.backend = i.backend AND a.upstream_id = i.upstream_id AND a.reason = '')`, args...)
}
