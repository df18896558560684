package store

import (
	"context"
	"database/sql"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// selectProfiles reads profiles and their identities in one statement, so that they agree.
const selectProfiles = `SELECT p.id, p.name, p.account_id, p.skin, p.cape, p.elytra, p.slim, p.cape_hidden, p.profanity_filter,
		p.banned_at, p.banned_until, p.ban_reason, p.created_at, p.renamed_at, p.parked_for,
		i.backend, i.upstream_id, i.name, i.holds_name, i.home_id, i.skin_url, i.cape_url, i.elytra_url, i.slim,
		i.original_value, i.original_signature, i.skin_mirror, i.cape_mirror, i.elytra_mirror, i.reported_at
	FROM profiles p LEFT JOIN identities i ON i.profile_id = p.id `

type profileRow struct {
	profile  *profile.Profile
	identity profile.Identity
}

func scanProfileRow(rows *sql.Rows) (profileRow, error) {
	var p profile.Profile
	var i profile.Identity
	own, urls, mirrors := &p.Uploads.Images, &i.Appearance.Images, &i.Mirrors.Images
	err := rows.Scan((*idColumn)(&p.ID), &p.Name, (*idColumn)(&p.Account),
		&own[profile.Skin], &own[profile.Cape], &own[profile.Elytra], &p.Uploads.Slim, &p.CapeHidden, &p.ProfanityFilter,
		(*timeColumn)(&p.Ban.Since), (*timeColumn)(&p.Ban.Until), &p.Ban.Reason, (*timeColumn)(&p.CreatedAt), (*timeColumn)(&p.RenamedAt), (*idColumn)(&p.ParkedFor),
		orZero(&i.Backend), (*idColumn)(&i.ID), orZero(&i.Name), orZero(&i.HoldsName), (*idColumn)(&i.Home),
		orZero(&urls[profile.Skin]), orZero(&urls[profile.Cape]), orZero(&urls[profile.Elytra]), orZero(&i.Appearance.Slim),
		orZero(&i.Appearance.Original.Value), orZero(&i.Appearance.Original.Signature),
		orZero(&mirrors[profile.Skin]), orZero(&mirrors[profile.Cape]), orZero(&mirrors[profile.Elytra]), (*timeColumn)(&i.ReportedAt))
	return profileRow{&p, i}, err
}

// profiles runs a query whose order keeps each profile's rows together.
func (q Queries) profiles(ctx context.Context, clauses string, args ...any) ([]*profile.Profile, error) {
	rows, err := all(ctx, q, scanProfileRow, selectProfiles+clauses, args...)
	var found []*profile.Profile
	for _, row := range rows {
		if len(found) == 0 || found[len(found)-1].ID != row.profile.ID {
			found = append(found, row.profile)
		}
		if row.identity.Backend != "" {
			found[len(found)-1].Attach(row.identity)
		}
	}
	return found, err
}

// Profile finds a profile by its UUID.
func (q Queries) Profile(ctx context.Context, id profile.ID) (*profile.Profile, error) {
	return first(q.profiles(ctx, `WHERE p.id = $1`, idColumn(id)))
}

// ProfileByName finds the profile that holds a name.
func (q Queries) ProfileByName(ctx context.Context, name profile.NameKey) (*profile.Profile, error) {
	return first(q.profiles(ctx, `WHERE p.id = (SELECT profile_id FROM names WHERE name_key = $1)`, name))
}

// ProfileByIdentity finds the profile that an identity logs in as.
func (q Queries) ProfileByIdentity(ctx context.Context, who profile.IdentityKey) (*profile.Profile, error) {
	return first(q.profiles(ctx, `WHERE p.id = (SELECT profile_id FROM identities WHERE backend = $1 AND upstream_id = $2)`,
		who.Backend, idColumn(who.ID)))
}

// ProfilesOf lists an account's profiles, oldest first.
func (q Queries) ProfilesOf(ctx context.Context, account profile.ID) ([]*profile.Profile, error) {
	return q.profiles(ctx, `WHERE p.account_id = $1 ORDER BY p.created_at, p.id`, idColumn(account))
}

// ParkedFor lists the profiles that an account gets back by unlinking.
func (q Queries) ParkedFor(ctx context.Context, account profile.ID) ([]*profile.Profile, error) {
	return q.profiles(ctx, `WHERE p.parked_for = $1 ORDER BY p.created_at, p.id`, idColumn(account))
}

var likeEscaper = strings.NewReplacer(`\`, `\\`, `%`, `\%`, `_`, `\_`)

// Profiles lists by name the profiles that hold a name containing search.
func (q Queries) Profiles(ctx context.Context, search profile.NameKey, page Page) ([]*profile.Profile, error) {
	return q.profiles(ctx, `JOIN (SELECT profile_id, MIN(name_key) AS sort_key FROM names WHERE name_key LIKE $1 ESCAPE '\'
			GROUP BY profile_id ORDER BY sort_key LIMIT $2 OFFSET $3) n ON n.profile_id = p.id ORDER BY n.sort_key`,
		"%"+likeEscaper.Replace(string(search))+"%", page.Limit, page.Offset)
}

// BannedProfiles lists the profiles whose ban holds at now, latest ban first.
func (q Queries) BannedProfiles(ctx context.Context, now time.Time, page Page) ([]*profile.Profile, error) {
	return q.profiles(ctx, `WHERE p.id IN (SELECT id FROM profiles WHERE banned_at <> 0 AND (banned_until = 0 OR banned_until > $1)
			ORDER BY banned_at DESC, id LIMIT $2 OFFSET $3) ORDER BY p.banned_at DESC, p.id`, timeColumn(now), page.Limit, page.Offset)
}

// NameUse is who goes by a name.
type NameUse struct {
	// Holder is the profile that holds the name, or zero.
	Holder profile.ID
	// Identities have the name at their backends, whether or not they hold it here.
	Identities []Membership
}

// Membership is an identity and the profile it belongs to.
type Membership struct {
	profile.IdentityKey
	Profile profile.ID
}

// NameUse returns fault.NotFound for a name that nobody goes by.
func (q Queries) NameUse(ctx context.Context, name profile.NameKey) (NameUse, error) {
	rows, err := all(ctx, q, func(rows *sql.Rows) (m Membership, err error) {
		err = rows.Scan((*idColumn)(&m.Profile), &m.Backend, (*idColumn)(&m.ID))
		return m, err
	}, `SELECT profile_id, '', NULL FROM names WHERE name_key = $1
		UNION ALL SELECT profile_id, backend, upstream_id FROM identities WHERE name_key = $1`, name)
	var use NameUse
	for _, row := range rows {
		if row.Backend == "" {
			use.Holder = row.Profile
		} else {
			use.Identities = append(use.Identities, row)
		}
	}
	_, err = first(rows, err)
	return use, err
}

// Owner returns the UUID of the profile that an identity belongs to.
func (q Queries) Owner(ctx context.Context, who profile.IdentityKey) (profile.ID, error) {
	return one(ctx, q, scanID, `SELECT profile_id FROM identities WHERE backend = $1 AND upstream_id = $2`, who.Backend, idColumn(who.ID))
}

// SomePlayer returns the name of one of a backend's identities, picked by where
// near falls among their UUIDs.
func (q Queries) SomePlayer(ctx context.Context, backend profile.Backend, near profile.ID) (profile.Name, error) {
	return one(ctx, q, scanValue[profile.Name], `
		SELECT name FROM (SELECT name FROM identities WHERE backend = $1 AND upstream_id >= $2 ORDER BY upstream_id LIMIT 1) later
		UNION ALL SELECT name FROM (SELECT name FROM identities WHERE backend = $1 LIMIT 1) anyone`, backend, near.String())
}

// BackendsInUse lists the backends that have identities. It hops through the
// index, so that start-up does not grow with the number of players.
func (q Queries) BackendsInUse(ctx context.Context) ([]profile.Backend, error) {
	return all(ctx, q, scanValue[profile.Backend], `WITH RECURSIVE hop (backend) AS (
			SELECT MIN(backend) FROM identities
			UNION ALL SELECT (SELECT MIN(backend) FROM identities WHERE backend > hop.backend) FROM hop WHERE hop.backend IS NOT NULL)
		SELECT backend FROM hop WHERE backend IS NOT NULL`)
}
