package store

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
)

// FindAllowlistEntries lists the matching entries of all allowlists, sorted by name. Entries without a name come last.
// The text is part of a name, or the UUID of an identity or its profile. It may start with BACKEND:.
func (q Queries) FindAllowlistEntries(ctx context.Context, text string, page Page) ([]AllowlistEntry, error) {
	terms := parseSearch(text)
	const name = `COALESCE(NULLIF(a.name, ''), i.name, '')`
	return all(ctx, q, scanAllowlistEntry, `SELECT a.backend, a.upstream_id, `+name+`, a.added_at
		FROM allowlist a LEFT JOIN identities i ON i.backend = a.backend AND i.upstream_id = a.upstream_id
		WHERE ($3 = '' OR a.backend = $3)
			AND (LOWER(a.name) LIKE $1 ESCAPE '\' OR i.name_key LIKE $1 ESCAPE '\' OR a.upstream_id = $2 OR i.profile_id = $2)
		ORDER BY `+name+` = '', LOWER(`+name+`), a.backend, a.upstream_id LIMIT $4 OFFSET $5`,
		terms.pattern, idColumn(terms.id), terms.backend, page.Limit, page.Offset)
}

// unlistedPlayers is a FROM clause. $1 is a backend. The detail of a removal in the audit log starts with BACKEND:UUID.
const unlistedPlayers = `FROM identities i WHERE backend = $1
	AND NOT EXISTS (SELECT 1 FROM allowlist a WHERE a.backend = i.backend AND a.upstream_id = i.upstream_id)
	AND backend || ':' || upstream_id NOT IN
		(SELECT SUBSTR(detail, 1, LENGTH(CAST($1 AS TEXT)) + 33) FROM audit WHERE action = '` + string(ActionDisallow) + `') `

// UnlistedPlayers lists, by name, the identities of a backend that have a profile here but are not on its allowlist. It
// leaves out the identities that the audit log shows were removed from the allowlist on purpose.
func (q Queries) UnlistedPlayers(ctx context.Context, backend profile.Backend) ([]profile.Ref, error) {
	scan := func(row scanner) (player profile.Ref, err error) {
		err = row.Scan((*idColumn)(&player.ID), &player.Name)
		return player, err
	}
	return all(ctx, q, scan, `SELECT upstream_id, name `+unlistedPlayers+`ORDER BY name_key, upstream_id`, backend)
}

// CountUnlistedPlayers counts the identities that UnlistedPlayers lists.
func (q Queries) CountUnlistedPlayers(ctx context.Context, backend profile.Backend) (int, error) {
	return one(ctx, q, scanValue[int], `SELECT COUNT(*) `+unlistedPlayers, backend)
}
