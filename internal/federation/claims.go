package federation

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// This file lets package ownership grant names and create profiles by the same rules as a login.

// Transaction runs a function in a transaction. store.Store's Write and Simulate are Transactions.
type Transaction func(context.Context, func(*store.Tx) error) error

// Claim checks whether the profile self may have a name for a player of the given backend. self is zero for a new
// profile. Claim may ask backends. Pass the Release that it returns, if any, to Claiming.
func (d *Directory) Claim(ctx context.Context, name profile.Name, backend profile.Backend, self profile.ID) (*Release, error) {
	return d.freshInquiry().claim(ctx, name, claimant{backend: backend, profile: self})
}

// Claiming returns a Transaction that calls claim beforehand, and begins by applying its Release. It starts again if
// the transaction returns ErrRaced, which means that the name was taken in the meantime.
func (d *Directory) Claiming(inner Transaction, claim func() (*Release, error)) Transaction {
	return func(ctx context.Context, write func(*store.Tx) error) error {
		freed, err := retryOnRace(func() (*Release, error) {
			freed, err := claim()
			if err != nil {
				return nil, err
			}
			return freed, inner(ctx, func(tx *store.Tx) error {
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
}

// Admitting returns a Transaction that begins by creating the player's profile as a first login would, unless the
// player has a profile. If a name clash would refuse that login, the profile starts under an alias, and the
// transaction fails unless it gives the player the name. A link to the name's holder does that.
func (d *Directory) Admitting(inner Transaction, backend backends.Backend, player backends.Player) Transaction {
	return func(ctx context.Context, write func(*store.Tx) error) error {
		freed, err := retryOnRace(func() (*Release, error) {
			known, err := fault.Exists(d.store.Owner(ctx, keyOf(backend, player.ID)))
			if err != nil {
				return nil, err
			}
			if known {
				return nil, inner(ctx, write)
			}
			return d.createAndWrite(ctx, inner, backend, player, write)
		})
		if err == nil {
			d.followReleased(ctx, freed)
		}
		return err
	}
}

func (d *Directory) createAndWrite(
	ctx context.Context, inner Transaction, backend backends.Backend, player backends.Player, write func(*store.Tx) error,
) (*Release, error) {
	charged := chargedTo(ctx, keyOf(backend, player.ID))
	p, err := d.freshInquiry().plan(charged, backend, player)
	var clash error
	if profile.ReasonOf(err).IsNameClash() {
		clash = err
		q := d.freshInquiry()
		q.config = new(*q.config)
		q.config.OnNameClash = config.ClashRename
		p, err = q.plan(charged, backend, player)
	}
	if err != nil {
		return nil, err
	}
	if p.current != nil {
		return nil, ErrRaced
	}
	return p.release, inner(ctx, func(tx *store.Tx) error {
		if _, err := p.reread(ctx, tx); err != nil {
			return err
		}
		if err := d.checkNewIdentity(ctx, tx.Queries, backend, p.who, p.newID); err != nil {
			return err
		}
		if err := p.release.apply(ctx, tx); err != nil {
			return err
		}
		if err := Create(ctx, tx, p.result(nil)); err != nil {
			return err
		}
		if err := write(tx); err != nil {
			return err
		}
		admitted, err := tx.ProfileByIdentity(ctx, p.who)
		if err != nil {
			return err
		}
		if !admitted.Identity(p.who).HoldsName {
			return clash
		}
		return nil
	})
}
