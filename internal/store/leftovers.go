package store

import (
	"context"

	"github.com/yggate/yggate/internal/profile"
)

// These queries find data that schema 2 allowed, but that the current ownership rules forbid.

// OwnershipHistory lists, oldest first, the audit entries that affect links and bans.
func (q Queries) OwnershipHistory(ctx context.Context) ([]AuditEntry, error) {
	return all(ctx, q, scanAuditEntry, selectAudit+`WHERE action IN ($1, $2, $3, $4, $5, $6, $7, $8, $9) ORDER BY id`,
		ActionLink, ActionUnlink, ActionAdopt, ActionRelinquish, ActionBan, ActionUnban, ActionDelete, ActionDeleteAccount, ActionImport)
}

// Leftovers are profiles that an operator should look at.
type Leftovers struct {
	// UnknownLinks are profiles with a link whose creator is unknown.
	UnknownLinks []*profile.Profile
	// OrphanedUploads are profiles with an image that a former owner's account may have uploaded.
	OrphanedUploads []*profile.Profile
	// Unreachable are profiles that have no account and no identity, and are not the original profile of any identity.
	Unreachable []*profile.Profile
	// History is the result of OwnershipHistory if the upgrade from schema 2 removed a link. Otherwise it is empty.
	History []AuditEntry
}

// Leftovers finds the profiles that need attention. It reads every profile, so do not call it while serving a
// request.
func (q Queries) Leftovers(ctx context.Context) (found Leftovers, err error) {
	const ordered = ` ORDER BY p.name, p.id`
	found.UnknownLinks, err = q.profiles(ctx, `WHERE p.id IN (SELECT profile_id FROM identities WHERE linked_by = $1)`+ordered,
		profile.ByUnknown)
	if err != nil {
		return found, err
	}
	unlinked, err := all(ctx, q, scanValue[int64], `SELECT id FROM audit WHERE actor = 'upgrade' AND action = $1 LIMIT 1`, ActionUnlink)
	if err != nil {
		return found, err
	}
	if len(unlinked) > 0 {
		found.History, err = q.OwnershipHistory(ctx)
		if err != nil {
			return found, err
		}
	}
	found.OrphanedUploads, err = q.profiles(ctx, `WHERE p.account_id IS NULL
		AND (p.skin_by_account OR p.cape_by_account OR p.elytra_by_account)`+ordered)
	if err != nil {
		return found, err
	}
	found.Unreachable, err = q.profiles(ctx, `WHERE p.account_id IS NULL AND i.profile_id IS NULL
		AND NOT EXISTS (SELECT 1 FROM identities WHERE home_id = p.id AND home_id <> profile_id)`+ordered)
	return found, err
}
