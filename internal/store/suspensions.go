package store

import (
	"context"

	"github.com/yggate/yggate/internal/config"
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
