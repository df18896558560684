package store

import (
	"context"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// SetSuspended suspends or restores an account, and with it everyone who plays as its profiles.
func (tx *Tx) SetSuspended(ctx context.Context, account Account, suspended bool) error {
	if err := tx.exec(ctx, `UPDATE accounts SET suspended = $2 WHERE id = $1`, idColumn(account.ID), suspended); err != nil {
		return err
	}
	owned, err := tx.ProfilesOf(ctx, account.ID)
	if err != nil {
		return err
	}
	for _, p := range owned {
		tx.changed(TopicProfile, p.ID.String())
		if !suspended {
			continue
		}
		if err := tx.publishAccessLost(ctx, p.Ref, EventIdentity{}); err != nil {
			return err
		}
	}
	kind := config.EventRestored
	if suspended {
		kind = config.EventSuspended
	}
	return tx.publish(ctx, kind, EventData{Account: EventAccount{account.ID, account.Login}})
}

// SuspendedAccounts lists the accounts that are suspended.
func (q Queries) SuspendedAccounts(ctx context.Context) ([]profile.ID, error) {
	return all(ctx, q, scanID, `SELECT id FROM accounts WHERE suspended`)
}

// SSOIdentitiesAt lists the SSO identities of one issuer.
func (q Queries) SSOIdentitiesAt(ctx context.Context, issuer config.URL) ([]SSOIdentity, error) {
	return all(ctx, q, scanSSOIdentity, selectSSOIdentities+`WHERE issuer = $1 ORDER BY subject`, issuer)
}

// HasAdminBesides reports whether any other administrator can sign in.
func (q Queries) HasAdminBesides(ctx context.Context, id profile.ID) (bool, error) {
	others, err := all(ctx, q, scanID, `SELECT id FROM accounts WHERE admin AND NOT locked AND NOT suspended AND id <> $1 LIMIT 1`,
		idColumn(id))
	return len(others) > 0, err
}
