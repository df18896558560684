package store

import (
	"context"
	"fmt"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// ProfileFilter narrows a list of profiles. The zero value matches every profile.
type ProfileFilter struct {
	// Text is part of a name, or of the owner's username or e-mail address. It can also be the UUID of the profile, of
	// one of its identities or of its account.
	Text string
	// Backend matches profiles with an identity at that backend. profile.Local matches profiles that an account owns.
	Backend profile.Backend
	Banned  bool
}

// containing returns a LIKE pattern for the keys that contain text.
func containing(text string) string { return containingExactly(string(profile.Name(text).Key())) }

func containingExactly(text string) string {
	return "%" + likeEscaper.Replace(fmt.Sprintf("%.*s", profile.MaxLoginLength, text)) + "%"
}

// matchingNames is a FROM clause whose parameters come from ProfileFilter.arguments.
const matchingNames = `FROM names n WHERE (n.name_key LIKE $1 ESCAPE '\' OR n.profile_id = $2
		OR n.profile_id IN (SELECT profile_id FROM identities WHERE $2 IS NOT NULL AND upstream_id = $2)
		OR n.profile_id IN (SELECT o.id FROM profiles o JOIN accounts a ON a.id = o.account_id ` + matchingLogins + `))
	AND ($3 = '' OR EXISTS (SELECT 1 FROM identities WHERE profile_id = n.profile_id AND backend = $3)
		OR $3 = 'local' AND EXISTS (SELECT 1 FROM profiles WHERE id = n.profile_id AND account_id IS NOT NULL))
	AND (NOT $4 OR EXISTS (SELECT 1 FROM bans WHERE profile_id = n.profile_id AND (banned_until = 0 OR banned_until > $5))) `

func (f ProfileFilter) arguments(more ...any) []any {
	return append([]any{containing(f.Text), idColumn(searchedID(f.Text)), f.Backend, f.Banned, timeColumn(time.Now())}, more...)
}

// FindProfiles lists the matching profiles, sorted by name.
func (q Queries) FindProfiles(ctx context.Context, f ProfileFilter, page Page) ([]*profile.Profile, error) {
	return q.profiles(ctx, `JOIN (SELECT n.profile_id, MIN(n.name_key) AS sort_key `+matchingNames+
		`GROUP BY n.profile_id ORDER BY sort_key LIMIT $6 OFFSET $7) m ON m.profile_id = p.id ORDER BY m.sort_key`,
		f.arguments(page.Limit, page.Offset)...)
}

// CountProfiles counts the matching profiles.
func (q Queries) CountProfiles(ctx context.Context, f ProfileFilter) (int, error) {
	return one(ctx, q, scanValue[int], `SELECT COUNT(DISTINCT n.profile_id) `+matchingNames, f.arguments()...)
}

// matchingLogins is a WHERE clause for the accounts table, which must have the alias a. $1 is a pattern, and $2 is
// a UUID or NULL.
const matchingLogins = `WHERE (a.login_key LIKE $1 ESCAPE '\' OR a.id = $2
		OR a.id IN (SELECT account_id FROM profiles WHERE id = $2)
		OR a.id IN (SELECT account_id FROM addresses WHERE address_key LIKE $1 ESCAPE '\')) `

// FindAccounts lists the accounts whose username or e-mail address contains text, sorted by username. The text can
// also be the UUID of an account or of one of its profiles.
func (q Queries) FindAccounts(ctx context.Context, text string, page Page) ([]Account, error) {
	return all(ctx, q, scanAccount, selectAccounts+`a `+matchingLogins+`ORDER BY login_key LIMIT $3 OFFSET $4`,
		containing(text), idColumn(searchedID(text)), page.Limit, page.Offset)
}

// CountAccounts counts the accounts that FindAccounts lists.
func (q Queries) CountAccounts(ctx context.Context, text string) (int, error) {
	return one(ctx, q, scanValue[int], `SELECT COUNT(*) FROM accounts a `+matchingLogins, containing(text), idColumn(searchedID(text)))
}
