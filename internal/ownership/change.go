package ownership

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

var errPreviewed = errors.New("dry run: transaction rolled back")

// change holds the state of one operation during its transaction.
type change struct {
	ctx       context.Context
	tx        *store.Tx
	config    *config.Config
	by        Actor
	directory Directory

	effects Effects
	moved   []profile.Identity
	left    []departure
	// orphaned lists the profiles whose account has been deleted.
	orphaned []profile.ID
}

func (s *Service) apply(ctx context.Context, by Actor, operation func(*change) error) (Effects, error) {
	return s.applyIn(ctx, s.transaction, by, operation)
}

// claiming returns a transaction that runs claim first, and frees the claimed name.
func (s *Service) claiming(claim func() (*federation.Release, error)) federation.Transaction {
	return s.directory.Claiming(s.transaction, claim)
}

func (s *Service) applyIn(ctx context.Context, open federation.Transaction, by Actor, operation func(*change) error) (Effects, error) {
	var c *change
	err := open(ctx, func(tx *store.Tx) (err error) {
		c = &change{ctx: ctx, tx: tx, config: s.config.Load(), directory: s.directory, effects: Effects{}}
		if c.by, err = by.reread(ctx, tx); err != nil {
			return err
		}
		if err := operation(c); err != nil {
			return err
		}
		return c.finish()
	})
	if err != nil && !errors.Is(err, errPreviewed) {
		return nil, err
	}
	return c.effects, nil
}

func (c *change) report(kind EffectKind, subject profile.Ref, identity *profile.Identity) {
	if effect := newEffect(kind, subject, identity); !slices.Contains(c.effects, effect) {
		c.effects = append(c.effects, effect)
	}
}

// profileOf returns the profile that an identity plays as, or nil if the identity has no profile.
func (c *change) profileOf(who profile.IdentityKey) (*profile.Profile, error) {
	return fault.Optional(c.tx.ProfileByIdentity(c.ctx, who))
}

// own returns a profile, or an error if the actor is not allowed to change it.
func (c *change) own(id profile.ID) (*profile.Profile, error) {
	p, err := c.tx.Profile(c.ctx, id)
	if err == nil && !c.by.mayChange(p) {
		return nil, errNotYours
	}
	return p, err
}

// ownUnbanned is like own, but also requires the actor to pass checkPlayer.
func (c *change) ownUnbanned(id profile.ID) (*profile.Profile, error) {
	if err := c.checkPlayer(); err != nil {
		return nil, err
	}
	return c.own(id)
}

func (c *change) edit(id profile.ID, edit func(*profile.Profile) error) error {
	return federation.Edit(c.ctx, c.tx, id, edit)
}

func (c *change) audit(action store.Action, subject profile.ID, detail i18n.Message) error {
	return c.tx.Record(c.ctx, action, subject, detail)
}

// identityDetail names an identity in the audit log.
func identityDetail(who profile.IdentityKey, name profile.Name) i18n.Message {
	return i18n.Verbatim(fmt.Sprintf("%s (%s)", who, name))
}

// checkPlayer requires the actor to be an operator, or the owner of an account that no ban affects. Every
// operation that could help a player to evade a ban calls it.
func (c *change) checkPlayer() error {
	switch {
	case c.by.operator:
		return nil
	case c.by.account.IsZero():
		return fault.New(fault.Forbidden, "ownership.account_required")
	}
	return CheckAccount(c.ctx, c.tx.Queries, c.by.account)
}
