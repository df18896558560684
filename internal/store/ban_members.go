package store

import (
	"context"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

const bansOfMember = selectBans + `FROM ban_members m JOIN bans b ON b.profile_id = m.ban_id WHERE ` + banInForce + `AND m.member = $2`

func ssoMember(who OutsideKey) string { return "sso:" + string(who.Issuer) + " " + string(who.Subject) }

// members returns the person's values for ban_members. Profiles are left out, because the UUID of a deleted profile
// can pass to another person.
func (person Person) members() (members []string) {
	for _, account := range person.Accounts {
		members = append(members, "account:"+account.ID.String())
	}
	for _, identity := range person.Identities {
		members = append(members, "identity:"+identity.Key().String())
	}
	for _, identity := range person.SSO {
		members = append(members, ssoMember(identity.OutsideKey))
	}
	return members
}

// BansOfPerson lists the bans in force on any part of a person, and those that list a part of the person as a member.
func (q Queries) BansOfPerson(ctx context.Context, person Person) ([]profile.Ban, error) {
	type query struct {
		text string
		args []any
	}
	now := timeColumn(time.Now())
	var queries []query
	for _, p := range person.Profiles {
		queries = append(queries, query{selectBans + `FROM bans b WHERE ` + banInForce + `AND b.profile_id = $2`, []any{now, idColumn(p.ID)}})
	}
	for _, a := range person.Accounts {
		queries = append(queries, query{selectBans + `FROM bans b WHERE ` + banInForce + `AND b.account_id = $2`, []any{now, idColumn(a.ID)}})
	}
	for _, i := range person.Identities {
		text := selectBans + coveringBans + banInForce + `AND c.backend = $2 AND c.upstream_id = $3`
		queries = append(queries, query{text, []any{now, i.Backend, idColumn(i.ID)}})
	}
	for _, member := range person.members() {
		queries = append(queries, query{bansOfMember, []any{now, member}})
	}
	var bans []profile.Ban
	for _, query := range queries {
		found, err := all(ctx, q, scanBan, query.text, query.args...)
		if err != nil {
			return nil, err
		}
		for _, ban := range found {
			if !slices.ContainsFunc(bans, func(known profile.Ban) bool { return known.On.ID == ban.On.ID }) {
				bans = append(bans, ban)
			}
		}
	}
	return bans, nil
}

// BansOfSSOIdentity lists the bans in force that list an SSO identity as a member.
func (q Queries) BansOfSSOIdentity(ctx context.Context, who OutsideKey) ([]profile.Ban, error) {
	return all(ctx, q, scanBan, bansOfMember, timeColumn(time.Now()), ssoMember(who))
}

// BansCoveringName lists the bans in force that cover an identity with that name at a backend.
func (q Queries) BansCoveringName(ctx context.Context, backend profile.Backend, name profile.Name) ([]profile.Ban, error) {
	return all(ctx, q, scanBan, selectBans+coveringBans+banInForce+`AND c.backend = $2 AND LOWER(c.name) = LOWER($3) ORDER BY b.banned_at`,
		timeColumn(time.Now()), backend, name)
}

// AddBanMembers lists a person's accounts, identities and SSO identities as members of the ban on a UUID.
func (tx *Tx) AddBanMembers(ctx context.Context, id profile.ID, person Person) error {
	for _, member := range person.members() {
		err := tx.exec(ctx, `INSERT INTO ban_members (member, ban_id) VALUES ($1, $2) ON CONFLICT DO NOTHING`, member, idColumn(id))
		if err != nil {
			return err
		}
	}
	return nil
}

// DeletedProfile finds in the audit log the last profile that was deleted with the UUID or the name of wanted. It may
// read the whole log.
func (q Queries) DeletedProfile(ctx context.Context, wanted profile.Ref) (profile.Ref, error) {
	entry, err := one(ctx, q, scanAuditEntry, selectAudit+`WHERE action = $1
		AND (profile_id = $2 OR LOWER(detail) = LOWER($3) AND detail <> '')
		ORDER BY id DESC LIMIT 1`, ActionDelete, idColumn(wanted.ID), wanted.Name)
	return profile.Ref{ID: entry.Profile, Name: profile.Name(entry.Detail)}, err
}
