package federation

import (
	"context"
	"errors"
	"reflect"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// save replaces the profile old with next, and adds a creation or rename to the audit log. old is nil for a new
// profile. It returns ErrRaced if the UUID or a name has been taken.
func save(ctx context.Context, tx *store.Tx, old, next *profile.Profile) error {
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
		taken, err := fault.Exists(tx.Profile(ctx, next.ID))
		if taken || err != nil {
			return errors.Join(ErrRaced, err)
		}
		if err := tx.CreateProfile(ctx, next); err != nil {
			return err
		}
		return tx.Record(ctx, store.ActionCreate, next.ID, creationDetail(next))
	}
	if err := tx.UpdateProfile(ctx, next); err != nil {
		return err
	}
	if old.Name != next.Name {
		return tx.Record(ctx, store.ActionRename, next.ID, i18n.New("history.profile_renamed", old.Name, next.Name))
	}
	for i := range next.Identities {
		now := &next.Identities[i]
		if then := old.Identity(now.IdentityKey); then != nil && then.Name != now.Name {
			return tx.Record(ctx, store.ActionRename, next.ID, i18n.New("history.identity_renamed", now.IdentityKey, then.Name, now.Name))
		}
	}
	return nil
}

// Create stores a new profile and adds it to the audit log. It returns ErrRaced if the UUID or the name is taken.
func Create(ctx context.Context, tx *store.Tx, p *profile.Profile) error {
	return save(ctx, tx, nil, p)
}

// creationDetail describes a new profile for the audit log. A new profile has one identity, or none if an account created it.
func creationDetail(p *profile.Profile) i18n.Message {
	if len(p.Identities) == 0 {
		return i18n.New("history.profile_created_for_account", p.Name)
	}
	return i18n.New("history.profile_created_for_identity", p.Name, p.Identities[0].IdentityKey)
}

// Edit reads a profile in tx, applies change to a copy, and saves the copy.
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
		return nil // Skip the write, so that replicas keep the profile in their caches.
	}
	return save(ctx, tx, old, next)
}
