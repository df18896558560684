package store

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
)

// These queries find what schema 2 could hold and the rules now rule out.

// OwnershipHistory lists, oldest first, the audit entries that bear on links and bans.
func (q Queries) OwnershipHistory(ctx context.Context) ([]AuditEntry, error) {
	return all(ctx, q, scanAuditEntry, selectAudit+`WHERE action IN ($1, $2, $3, $4, $5, $6, $7, $8, $9) ORDER BY id`,
		ActionLink, ActionUnlink, ActionAdopt, ActionRelinquish, ActionBan, ActionUnban, ActionDelete, ActionDeleteAccount, ActionImport)
}

// Leftovers are profiles that an operator should look at.
type Leftovers struct {
	// UnknownLinks have a link that nobody is known to stand behind.
	UnknownLinks []*profile.Profile
	// OrphanedUploads wear what may be the upload of an account that they have left.
	OrphanedUploads []*profile.Profile
	// Unreachable have no account and no identity, and are nobody's home.
	Unreachable []*profile.Profile
}

// Leftovers reads every profile, so it is not for a request's path.
func (q Queries) Leftovers(ctx context.Context) (found Leftovers, err error) {
	const ordered = ` ORDER BY p.name, p.id`
	found.UnknownLinks, err = q.profiles(ctx, `WHERE p.id IN (SELECT profile_id FROM identities WHERE linked_by = $1)`+ordered, profile.ByUnknown)
	if err != nil {
		return found, err
	}
	found.OrphanedUploads, err = q.profiles(ctx, `WHERE p.account_id IS NULL AND (p.skin_by_account OR p.cape_by_account OR p.elytra_by_account)`+ordered)
	if err != nil {
		return found, err
	}
	found.Unreachable, err = q.profiles(ctx, `WHERE p.account_id IS NULL AND i.profile_id IS NULL
		AND NOT EXISTS (SELECT 1 FROM identities WHERE home_id = p.id AND home_id <> profile_id)`+ordered)
	return found, err
}
