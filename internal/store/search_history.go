package store

import (
	"context"
	"strings"

	"github.com/yggate/yggate/internal/profile"
)

// searchTerms is the text of a search for a player.
type searchTerms struct {
	// backend is empty unless the text starts with BACKEND:.
	backend profile.Backend
	// pattern is for LIKE. It matches the name keys that contain the text.
	pattern string
	// id is zero unless the text is a UUID.
	id profile.ID
}

func parseSearch(text string) searchTerms {
	var terms searchTerms
	text = strings.TrimSpace(text)
	prefix, rest, found := strings.Cut(strings.Replace(text, "：", ":", 1), ":")
	if backend := profile.Backend(strings.ToLower(prefix)); found && (backend.Valid() || backend == profile.Local) {
		terms.backend, text = backend, strings.TrimSpace(rest)
	}
	terms.pattern, terms.id = containing(text), searchedID(text)
	return terms
}

// searchedID returns the UUID that text spells, with or without dashes. It returns zero for any other text.
func searchedID(text string) profile.ID {
	id, _ := profile.ParseID(strings.TrimSpace(text))
	return id
}

// AuditFilter narrows the audit log. The zero value matches every entry.
type AuditFilter struct {
	// Profile matches the changes to one profile.
	Profile profile.ID
	// Text is an action, a UUID, or part of an actor, of the English detail or of the profile's current name.
	Text string
}

// FindAuditEntries lists the matching changes, latest first.
func (q Queries) FindAuditEntries(ctx context.Context, f AuditFilter, page Page) ([]AuditEntry, error) {
	text := strings.TrimSpace(f.Text)
	if text == "" {
		return q.AuditLog(ctx, f.Profile, page)
	}
	id := searchedID(text)
	if !id.IsZero() {
		text = id.String() // Details spell a UUID without dashes.
	}
	// SQLite's LOWER changes only ASCII letters, so the detail and the actor are also compared with the text as typed.
	return all(ctx, q, scanAuditEntry, selectAudit+`WHERE (CAST($1 AS TEXT) IS NULL OR profile_id = $1)
		AND (LOWER(detail) LIKE $2 ESCAPE '\' OR LOWER(actor) LIKE $2 ESCAPE '\' OR detail LIKE $3 ESCAPE '\' OR actor LIKE $3 ESCAPE '\'
			OR action = $4 OR profile_id = $5 OR profile_id IN (SELECT profile_id FROM names WHERE name_key LIKE $2 ESCAPE '\'))
		ORDER BY id DESC LIMIT $6 OFFSET $7`,
		idColumn(f.Profile), containing(text), containingExactly(text), strings.ToLower(text), idColumn(id), page.Limit, page.Offset)
}
