package store

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// selectProfiles reads profiles with their identities and bans in one statement, so that the results are
// consistent.
const selectProfiles = `SELECT p.id, p.name, p.account_id, p.skin, p.cape, p.elytra, p.slim, p.cape_hidden, p.profanity_filter,
		p.created_at, p.renamed_at, p.set_aside_at, p.skin_by_account, p.cape_by_account, p.elytra_by_account,
		EXISTS (SELECT 1 FROM accounts a WHERE a.id = p.account_id AND a.suspended),
		i.backend, i.upstream_id, i.name, i.holds_name, i.home_id, i.linked_by, i.skin_url, i.cape_url, i.elytra_url, i.slim,
		i.original_value, i.original_signature, i.skin_mirror, i.cape_mirror, i.elytra_mirror, i.reported_at, i.verified_by,
		pb.profile_id, pb.name, pb.banned_at, pb.banned_until, pb.reason,
		ib.profile_id, ib.name, ib.banned_at, ib.banned_until, ib.reason
	FROM profiles p LEFT JOIN identities i ON i.profile_id = p.id LEFT JOIN bans pb ON pb.profile_id = p.id
	LEFT JOIN bans ib ON ib.profile_id = (SELECT b.profile_id ` + coveringBans +
	`c.backend = i.backend AND c.upstream_id = i.upstream_id ` + longestBan + `) `

type profileRow struct {
	profile  *profile.Profile
	identity profile.Identity
}

func scanProfileRow(row scanner) (profileRow, error) {
	var p profile.Profile
	var i profile.Identity
	own, marks, urls, mirrors := &p.Uploads.Images, &p.AccountUploads, &i.Appearance.Images, &i.Mirrors.Images
	err := row.Scan(slices.Concat([]any{
		(*idColumn)(&p.ID), &p.Name, (*idColumn)(&p.Account),
		&own[profile.Skin], &own[profile.Cape], &own[profile.Elytra], &p.Uploads.Slim, &p.CapeHidden, &p.ProfanityFilter,
		(*timeColumn)(&p.CreatedAt), (*timeColumn)(&p.RenamedAt), (*timeColumn)(&p.SetAsideAt),
		&marks[profile.Skin], &marks[profile.Cape], &marks[profile.Elytra], &p.Suspended,
		orZero(&i.Backend), (*idColumn)(&i.ID), orZero(&i.Name), orZero(&i.HoldsName), (*idColumn)(&i.Home), orZero(&i.LinkedBy),
		orZero(&urls[profile.Skin]), orZero(&urls[profile.Cape]), orZero(&urls[profile.Elytra]), orZero(&i.Appearance.Slim),
		orZero(&i.Appearance.Original.Value), orZero(&i.Appearance.Original.Signature),
		orZero(&mirrors[profile.Skin]), orZero(&mirrors[profile.Cape]), orZero(&mirrors[profile.Elytra]), (*timeColumn)(&i.ReportedAt),
		orZero(&i.Appearance.VerifiedBy),
	}, banColumns(&p.Ban), banColumns(&i.Ban))...)
	return profileRow{&p, i}, err
}

// profiles runs selectProfiles with the given clauses. Their ORDER BY must keep each profile's rows together.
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
	matches := func(p *profile.Profile) bool { return p.ID == id }
	return first(q.profilesWhere(ctx, matches, `WHERE p.id = $1`, idColumn(id)))
}

// ProfileByName finds the profile that holds a name.
func (q Queries) ProfileByName(ctx context.Context, name profile.NameKey) (*profile.Profile, error) {
	matches := func(p *profile.Profile) bool { return slices.Contains(p.HeldNames(), name) }
	return first(q.profilesWhere(ctx, matches, `WHERE p.id = (SELECT profile_id FROM names WHERE name_key = $1)`, name))
}

// ProfileByIdentity finds the profile that an identity logs in as.
func (q Queries) ProfileByIdentity(ctx context.Context, who profile.IdentityKey) (*profile.Profile, error) {
	matches := func(p *profile.Profile) bool { return p.Identity(who) != nil }
	return first(q.profilesWhere(ctx, matches, `WHERE p.id = (SELECT profile_id FROM identities WHERE backend = $1 AND upstream_id = $2)`,
		who.Backend, idColumn(who.ID)))
}

// ProfilesOf lists an account's profiles, oldest first.
func (q Queries) ProfilesOf(ctx context.Context, account profile.ID) ([]*profile.Profile, error) {
	matches := func(p *profile.Profile) bool { return !account.IsZero() && p.Account == account }
	return q.profilesWhere(ctx, matches, `WHERE p.account_id = $1 ORDER BY p.created_at, p.id`, idColumn(account))
}

// ProfilesInPlay lists an account's active profiles, oldest first. These are the profiles that a launcher can
// select.
func (q Queries) ProfilesInPlay(ctx context.Context, account profile.ID) ([]*profile.Profile, error) {
	matches := func(p *profile.Profile) bool { return !account.IsZero() && p.Account == account && !p.IsInactive() }
	return q.profilesWhere(ctx, matches, `WHERE p.account_id = $1 AND p.set_aside_at = 0 ORDER BY p.created_at, p.id`, idColumn(account))
}

// Creator returns the identity that created a profile, even if that identity is now linked to another profile.
func (q Queries) Creator(ctx context.Context, original profile.ID) (profile.Identity, error) {
	searchAll := func(*profile.Profile) bool { return true }
	found, err := q.profilesWhere(ctx, searchAll, `WHERE p.id IN (
		SELECT profile_id FROM identities WHERE home_id = $1 AND home_id <> profile_id UNION ALL SELECT $1)`, idColumn(original))
	if err != nil {
		return profile.Identity{}, err
	}
	for _, p := range found {
		if at := slices.IndexFunc(p.Identities, func(i profile.Identity) bool { return i.Home == original }); at >= 0 {
			return p.Identities[at], nil
		}
	}
	return profile.Identity{}, fault.NotFound
}

// BackendsKnowing returns the backends in among that have a stored or banned identity with the given UUID.
func (q Queries) BackendsKnowing(ctx context.Context, id profile.ID, among []profile.Backend) ([]profile.Backend, error) {
	args, places := []any{idColumn(id)}, []string{"NULL"}
	for _, name := range among {
		args = append(args, name)
		places = append(places, "$"+strconv.Itoa(len(args)))
	}
	where := ` WHERE upstream_id = $1 AND backend IN (` + strings.Join(places, ", ") + `)`
	return all(ctx, q, scanValue[profile.Backend],
		`SELECT backend FROM identities`+where+` UNION SELECT backend FROM banned_identities`+where, args...)
}

var likeEscaper = strings.NewReplacer(`\`, `\\`, `%`, `\%`, `_`, `\_`)

// NameUse lists who uses a name.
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

// NameUse returns who uses a name, or fault.NotFound if nobody does.
func (q Queries) NameUse(ctx context.Context, name profile.NameKey) (NameUse, error) {
	rows, err := all(ctx, q, func(row scanner) (m Membership, err error) {
		err = row.Scan((*idColumn)(&m.Profile), &m.Backend, (*idColumn)(&m.ID))
		return m, err
	}, `SELECT profile_id, '', NULL FROM names WHERE name_key = $1
		UNION ALL SELECT profile_id, backend, upstream_id FROM identities WHERE name_key = $1`, name)
	rows = q.simulated.nameRows(rows, name)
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
	if q.simulated != nil {
		p, err := q.ProfileByIdentity(ctx, who)
		if err != nil {
			return profile.ID{}, err
		}
		return p.ID, nil
	}
	return one(ctx, q, scanID, `SELECT profile_id FROM identities WHERE backend = $1 AND upstream_id = $2`, who.Backend, idColumn(who.ID))
}

// SomePlayer returns a sample of a backend's identities: the first whose UUID is at or after near, or else any.
func (q Queries) SomePlayer(ctx context.Context, backend profile.Backend, near profile.ID) (profile.Ref, error) {
	return one(ctx, q, func(row scanner) (r profile.Ref, err error) {
		err = row.Scan((*idColumn)(&r.ID), &r.Name)
		return r, err
	}, `SELECT * FROM (SELECT upstream_id, name FROM identities WHERE backend = $1 AND upstream_id >= $2 ORDER BY upstream_id LIMIT 1) later
		UNION ALL SELECT * FROM (SELECT upstream_id, name FROM identities WHERE backend = $1 LIMIT 1) anyone`, backend, near.String())
}

// BackendsInUse lists the backends that have identities. The query skips from one backend to the next in the
// index, so that start-up time does not grow with the number of players.
func (q Queries) BackendsInUse(ctx context.Context) ([]profile.Backend, error) {
	return all(ctx, q, scanValue[profile.Backend], `WITH RECURSIVE hop (backend) AS (
			SELECT MIN(backend) FROM identities
			UNION ALL SELECT (SELECT MIN(backend) FROM identities WHERE backend > hop.backend) FROM hop WHERE hop.backend IS NOT NULL)
		SELECT backend FROM hop WHERE backend IS NOT NULL`)
}
