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
	// observeWithin is the longest that a returning player waits for a slow database.
	observeWithin = 500 * time.Millisecond
	// rushSize is the number of waiting first logins from which logins skip work that can wait.
	rushSize = 32
)

// ErrRaced means that the data changed between a decision and its write. A decision may have to ask backends, so it
// cannot run inside the transaction.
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

// admit plans a login from uncached data and commits the plan.
func (d *Directory) admit(ctx context.Context, backend backends.Backend, player backends.Player) (*profile.Profile, error) {
	// Charge backend requests to the player. Otherwise a refused player who keeps retrying would use up the game
	// server's request budget.
	ctx = chargedTo(ctx, keyOf(backend, player.ID))
	return retryOnRace(func() (*profile.Profile, error) {
		p, err := d.freshInquiry().plan(ctx, backend, player)
		if err != nil {
			return nil, err
		}
		if p.current != nil {
			if err := p.current.CheckLogin(p.who); err != nil {
				return nil, err
			}
			if !p.changesAnything() {
				return p.current, nil
			}
		}
		admitted, err := d.commit(ctx, p)
		if err == nil {
			d.followReleased(ctx, p.release)
		}
		return admitted, err
	})
}

// observe saves a returning player's new textures or letter case. The player is admitted even if the write fails.
func (d *Directory) observe(
	ctx context.Context, current *profile.Profile, backend backends.Backend, player backends.Player,
) *profile.Profile {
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
	saved, err := d.commitWith(ctx, p, d.writePlainFirstLogin)
	if errors.Is(err, store.ErrUnmet) {
		return d.commitWith(ctx, p, d.write)
	}
	return saved, err
}

// commitWith saves a plan with the given function. It then loads what the player's next login needs into the caches, so
// that the login works if the database goes down. During a rush it skips the loading.
func (d *Directory) commitWith(
	ctx context.Context, p *plan, write func(context.Context, *plan) (*profile.Profile, error),
) (*profile.Profile, error) {
	rush := d.WaitingNewcomers() > rushSize
	saved, err := write(ctx, p)
	if err != nil {
		return nil, err
	}
	if rush {
		return saved, nil
	}
	q := d.cachedInquiry()
	_, _ = q.profileOf(ctx, p.who)
	_, _ = q.nameUse(ctx, p.player.Name)
	if backend := d.backends.Named(p.who.Backend); backend != nil {
		_ = CheckStanding(ctx, q, backend, p.who.ID)
	}
	return saved, nil
}

// writePlainFirstLogin is a faster form of write for a first login with no conflicts, and takes one round trip. In
// every other case it returns store.ErrUnmet.
func (d *Directory) writePlainFirstLogin(ctx context.Context, p *plan) (*profile.Profile, error) {
	backend := d.backends.Named(p.who.Backend)
	if p.current != nil || p.release != nil || backend == nil {
		return nil, store.ErrUnmet
	}
	created := p.result(nil)
	return created, d.store.AddNewcomer(ctx, store.Newcomer{
		Profile: created, NeedsAllowance: backend.Settings().Allowlist,
		Earlier: d.freshInquiry().namesBefore(p.who.Backend), Message: creationDetail(created),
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
		return save(ctx, tx, current, saved)
	})
	return saved, err
}

// checkNewcomer is the final check of a first login.
func (d *Directory) checkNewcomer(ctx context.Context, db store.Queries, p *plan) error {
	backend := d.backends.Named(p.who.Backend)
	if backend == nil {
		return ErrRaced
	}
	return d.checkNewIdentity(ctx, db, backend, p.who, p.newID)
}

// reread reads the identity's profile again inside the transaction. The profile is nil for a new identity. It returns
// ErrRaced if the plan is out of date.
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

// chargedTo returns a context whose backend requests count against the given player's rate limit.
func chargedTo(ctx context.Context, who profile.IdentityKey) context.Context {
	return caller.For(ctx, caller.Person(who.String()))
}
