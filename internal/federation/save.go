package federation

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Save writes next over old, which is nil for a new profile, and audits what that
// amounts to. It returns ErrRaced if the UUID or a name has been taken.
func Save(ctx context.Context, tx *store.Tx, old, next *profile.Profile, origin string) error {
	for _, name := range next.HeldNames() {
		use, err := fault.Optional(tx.NameUse(ctx, name))
		if err != nil {
			return err
		}
		if !use.Holder.IsZero() && use.Holder != next.ID {
			return ErrRaced
		}
	}
	if old == nil {
		if taken, err := fault.Exists(tx.Profile(ctx, next.ID)); taken || err != nil {
			return errors.Join(ErrRaced, err)
		}
		if err := tx.CreateProfile(ctx, next); err != nil {
			return err
		}
		return tx.Audit(ctx, store.ActionCreate, next.ID, creation(next, origin))
	}
	if err := tx.UpdateProfile(ctx, next); err != nil {
		return err
	}
	if old.Name != next.Name {
		return tx.Audit(ctx, store.ActionRename, next.ID, fmt.Sprintf("%s to %s", old.Name, next.Name))
	}
	for i := range next.Identities {
		now := &next.Identities[i]
		if then := old.Identity(now.IdentityKey); then != nil && then.Name != now.Name {
			return tx.Audit(ctx, store.ActionRename, next.ID, fmt.Sprintf("identity %s: %s to %s", now.IdentityKey, then.Name, now.Name))
		}
	}
	return nil
}

func creation(p *profile.Profile, origin string) string {
	return fmt.Sprintf("%s, for %s", p.Name, origin)
}

// Edit saves a change to a profile as it is in tx.
func Edit(ctx context.Context, tx *store.Tx, id profile.ID, change func(*profile.Profile) error) error {
	old, err := tx.Profile(ctx, id)
	if err != nil {
		return err
	}
	next := old.Clone()
	if err := change(next); err != nil {
		return err
	}
	if reflect.DeepEqual(old, next) {
		return nil // so no replica drops it from its cache
	}
	return Save(ctx, tx, old, next, "")
}
