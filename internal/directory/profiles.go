package directory

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Profile returns a profile that is here. It must not be changed.
func (d *Directory) Profile(ctx context.Context, id profile.ID) (*profile.Profile, error) {
	return d.records.Profile(ctx, id)
}

// Find returns the profile here that has a name or a UUID.
func (d *Directory) Find(ctx context.Context, nameOrID string) (p *profile.Profile, err error) {
	err = fault.NotFound
	if id, notID := profile.ParseID(nameOrID); notID == nil {
		p, err = d.store.Profile(ctx, id)
	} else if name := profile.Name(nameOrID); name.Playable() {
		p, err = d.store.ProfileByName(ctx, name.Key())
	}
	if errors.Is(err, fault.NotFound) {
		return nil, fault.New(fault.NotFound, "no profile here has the name or UUID %.64q", nameOrID)
	}
	return p, err
}

// NewProfile describes a local profile to be made.
type NewProfile struct {
	Name profile.Name
	// ID is zero to leave the choice to accounts.uuids.
	ID profile.ID
	// Owner returns the account's UUID. It runs in the transaction that makes the
	// profile, so it may create the account or refuse.
	Owner func(*store.Tx) (profile.ID, error)
}

// Add makes a local profile.
func (d *Directory) Add(ctx context.Context, wanted NewProfile) (*profile.Profile, error) {
	p := &profile.Profile{Ref: profile.Ref{ID: wanted.ID, Name: wanted.Name}, CreatedAt: time.Now()}
	switch {
	case !p.ID.IsZero():
	case d.config.Load().Accounts.UUIDs == config.LocalOffline:
		p.ID = profile.OfflineID(p.Name)
	default:
		p.ID = profile.RandomID()
	}
	return p, d.underName(ctx, p.Name, profile.ID{}, func(tx *store.Tx) (err error) {
		if p.Account, err = wanted.Owner(tx); err != nil {
			return err
		}
		if other, _ := tx.Profile(ctx, p.ID); other != nil {
			return fault.New(fault.Conflict, "the UUID %s belongs to %s", p.ID, other.Name)
		}
		return save(ctx, tx, nil, p, "a local account")
	})
}

// CheckName says why a name cannot be chosen here by the profile self, which may be zero.
func (d *Directory) CheckName(ctx context.Context, name profile.Name, self profile.ID) error {
	_, err := d.claimLocally(ctx, name, self)
	return err
}

func (d *Directory) claimLocally(ctx context.Context, name profile.Name, self profile.ID) (*release, error) {
	if err := name.CheckStandard(); err != nil {
		return nil, err
	}
	return d.freshInquiry().claim(ctx, name, claimant{backend: profile.Local, profile: self})
}

// underName runs write once name is free for the profile self.
func (d *Directory) underName(ctx context.Context, name profile.Name, self profile.ID, write func(*store.Tx) error) error {
	return d.withClaim(ctx, func() (*release, error) { return d.claimLocally(ctx, name, self) }, write)
}

func (d *Directory) withClaim(ctx context.Context, claim func() (*release, error), write func(*store.Tx) error) error {
	freed, err := untilUnraced(func() (*release, error) {
		freed, err := claim()
		if err != nil {
			return nil, err
		}
		return freed, d.store.Write(ctx, func(tx *store.Tx) error {
			if err := freed.apply(ctx, tx); err != nil {
				return err
			}
			return write(tx)
		})
	})
	if err == nil {
		d.followReleased(ctx, freed)
	}
	return err
}

// Rename gives a profile a new name, which makes its tokens stale.
func (d *Directory) Rename(ctx context.Context, id profile.ID, name profile.Name) error {
	return d.underName(ctx, name, id, func(tx *store.Tx) error {
		return editIn(ctx, tx, id, func(p *profile.Profile) error {
			setName(p, name)
			return nil
		})
	})
}

// SetProfanityFilter stores a preference that only the game reads.
func (d *Directory) SetProfanityFilter(ctx context.Context, id profile.ID, on bool) error {
	return d.edit(ctx, id, func(_ *store.Tx, p *profile.Profile) error {
		p.ProfanityFilter = on
		return nil
	})
}

func (d *Directory) edit(ctx context.Context, id profile.ID, change func(*store.Tx, *profile.Profile) error) error {
	return d.store.Write(ctx, func(tx *store.Tx) error {
		return editIn(ctx, tx, id, func(p *profile.Profile) error { return change(tx, p) })
	})
}

func editIn(ctx context.Context, tx *store.Tx, id profile.ID, change func(*profile.Profile) error) error {
	old, err := tx.Profile(ctx, id)
	if err != nil {
		return err
	}
	next := old.Clone()
	if err := change(next); err != nil {
		return err
	}
	return save(ctx, tx, old, next, "")
}
