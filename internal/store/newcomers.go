package store

import (
	"context"
	"strconv"

	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
)

// Newcomer describes the profile that a first login creates.
type Newcomer struct {
	// Profile has one identity, and holds no name but its own.
	Profile *profile.Profile
	// NeedsAllowance is whether the identity's backend has an allowlist.
	NeedsAllowance bool
	// Earlier lists other backends at which a ban on the same UUID also blocks this login.
	Earlier []profile.Backend
	// Message is the detail of the audit row.
	Message i18n.Message
	// Audit is the detail of the audit row when Message is zero.
	//
	// Deprecated: Use Message, which can be translated.
	Audit string
}

// condition returns an SQL condition that holds if nothing conflicts with the first login.
func (n Newcomer) condition() (condition string, args []any) {
	p, who := n.Profile, n.Profile.Identities[0].IdentityKey
	args = []any{idColumn(p.ID), p.Name.Key(), who.Backend, idColumn(who.ID), n.NeedsAllowance}
	backends := "$3"
	for _, earlier := range n.Earlier {
		args = append(args, earlier)
		backends += ", $" + strconv.Itoa(len(args))
	}
	return `NOT EXISTS (SELECT 1 FROM profiles WHERE id = $1)
		AND NOT EXISTS (SELECT 1 FROM bans WHERE profile_id = $1)
		AND NOT EXISTS (SELECT 1 FROM names WHERE name_key = $2)
		AND NOT EXISTS (SELECT 1 FROM identities WHERE backend = $3 AND upstream_id = $4)
		AND NOT EXISTS (SELECT 1 FROM banned_identities WHERE backend IN (` + backends + `) AND upstream_id = $4)
		AND NOT EXISTS (SELECT 1 FROM backends WHERE name = $3 AND quarantined)
		AND (NOT $5 OR EXISTS (SELECT 1 FROM allowlist WHERE backend = $3 AND upstream_id = $4))`, args
}

// clashesWith reports whether two first logins want the same name, UUID or identity.
func (n Newcomer) clashesWith(other Newcomer) bool {
	a, b := n.Profile, other.Profile
	return a.ID == b.ID || a.Identities[0].IdentityKey == b.Identities[0].IdentityKey || a.Name.Key() == b.Name.Key()
}

// addNewcomer requires the newcomer's condition, and creates its profile. It reads nothing, so it can be part of a batched
// write.
func (tx *Tx) addNewcomer(ctx context.Context, n Newcomer) error {
	p := n.Profile
	condition, args := n.condition()
	if err := tx.require(ctx, condition, args...); err != nil {
		return err
	}
	if err := tx.CreateProfile(ctx, p); err != nil {
		return err
	}
	if n.Message.IsZero() {
		return tx.Record(ctx, ActionCreate, p.ID, i18n.Verbatim(n.Audit))
	}
	return tx.Record(ctx, ActionCreate, p.ID, n.Message)
}
