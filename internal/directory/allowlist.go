package directory

import (
	"context"
	"errors"
	"fmt"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Allow puts a player on their backend's allowlist. A name is resolved now, so that
// the entry stays with the person. A UUID needs no answer from the backend.
func (d *Directory) Allow(ctx context.Context, who Who) (Who, error) {
	if _, err := d.configured(who.Backend); err != nil {
		return who, err
	}
	if who.ID.IsZero() {
		player, err := d.Resolve(ctx, who)
		if err != nil {
			return who, err
		}
		who.Ref = player.Ref
	} else if identity, err := d.Identity(ctx, who); err == nil {
		who.Name = identity.Name
	}
	return who, d.store.Write(ctx, func(tx *store.Tx) error {
		if err := tx.Allow(ctx, who.key(), who.Name); err != nil {
			return err
		}
		return auditAllowlist(ctx, tx, store.ActionAllow, who)
	})
}

// Disallow takes a player off the allowlist. A name matches both the entries that
// were added under it and the identity that has it now.
func (d *Directory) Disallow(ctx context.Context, who Who) error {
	ids, err := d.listedAs(ctx, who)
	if err != nil {
		return err
	}
	return d.store.Write(ctx, func(tx *store.Tx) error {
		result := fault.New(fault.NotFound, "%s is not on the allowlist", who)
		for _, who.ID = range ids {
			err := tx.Disallow(ctx, who.key())
			if errors.Is(err, fault.NotFound) {
				continue
			}
			if err != nil {
				return err
			}
			if result = auditAllowlist(ctx, tx, store.ActionDisallow, who); result != nil {
				break
			}
		}
		return result
	})
}

func (d *Directory) listedAs(ctx context.Context, who Who) ([]profile.ID, error) {
	if !who.ID.IsZero() {
		return []profile.ID{who.ID}, nil
	}
	var ids []profile.ID
	entries, err := d.store.AllowancesNamed(ctx, who.Backend, who.Name)
	for _, entry := range entries {
		ids = append(ids, entry.ID)
	}
	if identity, unknown := d.Identity(ctx, who); unknown == nil {
		ids = append(ids, identity.ID)
	}
	if len(ids) == 0 && err == nil {
		if player, unknown := d.Resolve(ctx, who); unknown == nil {
			ids = append(ids, player.ID)
		}
	}
	return ids, err
}

func auditAllowlist(ctx context.Context, tx *store.Tx, action store.Action, who Who) error {
	owner, err := optional(tx.Owner(ctx, who.key()))
	if err != nil {
		return err
	}
	return tx.Audit(ctx, action, owner, fmt.Sprintf("%s (%s)", who.key(), who.Name))
}
