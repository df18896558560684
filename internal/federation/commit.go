package federation

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const (
	maxPlans = 4
	// observeWithin is all that a returning player waits for a database in trouble.
	observeWithin = 500 * time.Millisecond
)

// ErrRaced means that something changed between a decision, which may ask backends
// and so cannot hold a transaction open, and its write.
var ErrRaced = errors.New("another change came first")

func retryOnRace[T any](decideAndWrite func() (T, error)) (result T, err error) {
	for range maxPlans {
		result, err = decideAndWrite()
		if !errors.Is(err, ErrRaced) {
			break
		}
	}
	return result, err
}

// admit plans a login from fresh facts and commits it. then, unless it is nil, runs in the same transaction.
func (d *Directory) admit(ctx context.Context, backend backends.Backend, player backends.Player, then func(*store.Tx) error) (*profile.Profile, error) {
	// A refused player can try again and again, through a game server that others need too.
	ctx = chargedTo(ctx, keyOf(backend, player.ID))
	return retryOnRace(func() (*profile.Profile, error) {
		p, err := d.freshInquiry().plan(ctx, backend, player)
		if err != nil {
			return nil, err
		}
		if p.current != nil {
			if err := p.current.BanFor(p.who).Check(); err != nil {
				return nil, err
			}
			if !p.changesAnything() && then == nil {
				return p.current, nil
			}
		}
		p.then = then
		admitted, err := d.commit(ctx, p)
		if err == nil {
			d.followReleased(ctx, p.release)
		}
		return admitted, err
	})
}

// observe stores what is new about a returning player. They get in whether or not that works.
func (d *Directory) observe(ctx context.Context, current *profile.Profile, backend backends.Backend, player backends.Player) *profile.Profile {
	p := settledPlan(current, keyOf(backend, player.ID), player)
	if !p.changesAnything() {
		return current
	}
	ctx, cancel := context.WithTimeout(ctx, observeWithin)
	defer cancel()
	saved, err := d.commit(ctx, p)
	if err != nil {
		d.log.Warn("could not save a player's new skin or name", "name", player.Name, "cause", err)
		return p.result(current)
	}
	return saved
}

func (d *Directory) commit(ctx context.Context, p *plan) (*profile.Profile, error) {
	saved, err := d.writePlainFirstLogin(ctx, p)
	if errors.Is(err, store.ErrUnmet) {
		saved, err = d.write(ctx, p)
	}
	if err != nil {
		return nil, err
	}
	// Read back what the next login needs, so that it works if the database goes down.
	q := d.cachedInquiry()
	_, _ = q.profileOf(ctx, p.who)
	_, _ = q.nameUse(ctx, p.player.Name)
	if backend := d.backends.Named(p.who.Backend); backend != nil {
		_ = CheckStanding(ctx, q, backend, p.who.ID)
	}
	return saved, nil
}

// writePlainFirstLogin is write in one round trip, for a newcomer with nothing in their way. Anything else is store.ErrUnmet.
func (d *Directory) writePlainFirstLogin(ctx context.Context, p *plan) (*profile.Profile, error) {
	backend := d.backends.Named(p.who.Backend)
	if p.current != nil || p.release != nil || p.then != nil || backend == nil {
		return nil, store.ErrUnmet
	}
	created := p.result(nil)
	return created, d.store.AddNewcomer(ctx, store.Newcomer{
		Profile: created, NeedsAllowance: backend.Settings().Allowlist, Earlier: d.freshInquiry().namesBefore(p.who.Backend), Message: creationDetail(created),
	})
}

func (d *Directory) write(ctx context.Context, p *plan) (saved *profile.Profile, err error) {
	err = d.store.Write(ctx, func(tx *store.Tx) error {
		current, err := p.reread(ctx, tx)
		if err != nil {
			return err
		}
		if current == nil {
			if err := d.checkNewcomer(ctx, tx.Queries, p); err != nil {
				return err
			}
		}
		if err := p.release.apply(ctx, tx); err != nil {
			return err
		}
		saved = p.result(current)
		if err := Save(ctx, tx, current, saved, ""); err != nil {
			return err
		}
		if p.then == nil {
			return nil
		}
		return p.then(tx)
	})
	return saved, err
}

// checkNewcomer is the last word on a first login. A ban outlives its profile, so both
// the identity and the UUID that it would get may have one. store.AddNewcomer must stop at all that this does.
func (d *Directory) checkNewcomer(ctx context.Context, db store.Queries, p *plan) error {
	backend := d.backends.Named(p.who.Backend)
	if backend == nil {
		return ErrRaced
	}
	if err := CheckStanding(ctx, db, backend, p.who.ID); err != nil {
		return err
	}
	if err := checkBan(db.BanCovering(ctx, p.who)); err != nil {
		return err
	}
	if err := checkBan(db.BanOn(ctx, p.newID)); err != nil {
		return err
	}
	// A backend that relays another's players keeps their UUIDs, whichever way they sign in.
	for _, earlier := range d.freshInquiry().before(p.who.Backend) {
		if err := checkBan(db.BanCovering(ctx, keyOf(earlier, p.who.ID))); profile.IsRefusal(err) {
			return profile.Refuse(profile.ReasonRelayed, "admission.relayed_banned", earlier.Settings().Name)
		} else if err != nil {
			return err
		}
	}
	return nil
}

// reread returns the identity's profile, or nil, provided that the plan still fits it.
func (p *plan) reread(ctx context.Context, tx *store.Tx) (*profile.Profile, error) {
	current, err := fault.Optional(tx.ProfileByIdentity(ctx, p.who))
	if err != nil {
		return nil, err
	}
	if current == nil && p.current == nil {
		return nil, nil
	}
	if current == nil || p.current == nil || current.ID != p.current.ID {
		return nil, ErrRaced
	}
	now, then := current.Identity(p.who), p.current.Identity(p.who)
	if now.Home != then.Home || now.Name != then.Name || now.HoldsName != then.HoldsName || !now.ReportedAt.Equal(then.ReportedAt) {
		return nil, ErrRaced
	}
	return current, nil
}

// chargedTo makes a backend's player answer for what the work under ctx asks of backends.
func chargedTo(ctx context.Context, who profile.IdentityKey) context.Context {
	return caller.For(ctx, caller.Person(who.String()))
}
