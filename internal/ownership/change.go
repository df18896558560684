package ownership

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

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
	ctx    context.Context
	tx     *store.Tx
	config *config.Config
	by     Actor

	effects Effects
	moved   []profile.Identity
	// left lists the profiles that the moved identities have left, with the names that they had before the change.
	left []profile.Ref
}

// opener begins the transaction that an operation runs in.
type opener func(context.Context, func(*store.Tx) error) error

func (s *Service) apply(ctx context.Context, by Actor, operation func(*change) error) (Effects, error) {
	return s.applyIn(ctx, s.store.Write, by, operation)
}

// claiming returns an opener that runs claim, and frees the claimed name in the same transaction.
func (s *Service) claiming(claim func() (*federation.Release, error)) opener {
	return func(ctx context.Context, write func(*store.Tx) error) error {
		return s.directory.WriteClaimed(ctx, claim, write)
	}
}

func (s *Service) applyIn(ctx context.Context, open opener, by Actor, operation func(*change) error) (Effects, error) {
	var c *change
	err := open(ctx, func(tx *store.Tx) (err error) {
		c = &change{ctx: ctx, tx: tx, config: s.config.Load(), effects: Effects{}}
		if c.by, err = by.reread(ctx, tx); err != nil {
			return err
		}
		if err := operation(c); err != nil {
			return err
		}
		if err := c.finish(); err != nil || !s.preview {
			return err
		}
		return errPreviewed
	})
	if err != nil && !errors.Is(err, errPreviewed) {
		return nil, err
	}
	return c.effects, nil
}

// finish refuses a change that leaves a profile unreachable, and reports what each moved identity now plays as.
func (c *change) finish() error {
	for i, left := range c.left {
		if slices.IndexFunc(c.left, func(first profile.Ref) bool { return first.ID == left.ID }) < i {
			continue
		}
		if err := c.checkReachable(left); err != nil {
			return err
		}
	}
	for _, identity := range c.moved {
		if err := c.reportMove(identity); err != nil {
			return err
		}
	}
	return nil
}

// reachable reports whether an account or an identity can play as a profile, now or after an unlink.
func (c *change) reachable(p *profile.Profile) (bool, error) {
	if !p.Account.IsZero() || len(p.Identities) > 0 {
		return true, nil
	}
	return fault.Exists(c.tx.Creator(c.ctx, p.ID))
}

func (c *change) checkReachable(left profile.Ref) error {
	p, err := fault.Optional(c.tx.Profile(c.ctx, left.ID))
	if p == nil {
		return err
	}
	reachable, err := c.reachable(p)
	if err != nil {
		return err
	}
	if !reachable {
		return fault.New(fault.Conflict, "ownership.last_identity", p.Name, p.ID)
	}
	if p.Account.IsZero() && len(p.Identities) == 0 {
		c.report(Deactivated, left, nil)
	}
	return nil
}

func (c *change) reportMove(identity profile.Identity) error {
	p, err := c.profileOf(identity.IdentityKey)
	if err != nil {
		return err
	}
	var playsAs profile.Ref
	if p == nil {
		c.report(StartsAfresh, playsAs, &identity)
	} else {
		playsAs = p.Ref
		c.report(PlaysAs, playsAs, &identity)
	}
	holder, err := fault.Optional(c.tx.ProfileByName(c.ctx, identity.Name.Key()))
	if err != nil {
		return err
	}
	if holder != nil && holder.ID != playsAs.ID && c.config.OnNameClash == config.ClashRefuse {
		c.report(NameClash, holder.Ref, &identity)
	}
	return c.reportIfBanned(identity)
}

// reportRemainingPlayers reports the identities that still play as a profile, which the actor may not expect.
func (c *change) reportRemainingPlayers(p *profile.Profile) {
	for i := range p.Identities {
		c.report(PlaysAs, p.Ref, &p.Identities[i])
	}
}

// reportAccountProfile reports that the account plays as a profile. Call it after moving identities, because a
// move can restore the profile's name.
func (c *change) reportAccountProfile(id profile.ID) error {
	p, err := c.tx.Profile(c.ctx, id)
	if err == nil {
		c.report(AccountGets, p.Ref, nil)
	}
	return err
}

func (c *change) reportIfBanned(identity profile.Identity) error {
	ban, err := c.tx.BanCovering(c.ctx, identity.IdentityKey)
	if ban.ActiveAt(time.Now()) {
		c.report(StaysBanned, ban.On, &identity)
	}
	return err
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
