package ownership

import (
	"slices"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
)

// This file checks the state at the end of a change, and reports what each login will get.

// departure records that an identity or an account has left a profile.
type departure struct {
	// Ref has the name that the profile had before the change.
	profile.Ref
	// couldLogIn is false for an identity whose backend has been removed.
	couldLogIn bool
}

// finish refuses a change that leaves a profile unreachable, and reports what each moved identity now plays as.
func (c *change) finish() error {
	for _, left := range c.left {
		// An earlier departure from the same profile has the name from before the change.
		left.Ref = c.left[slices.IndexFunc(c.left, func(first departure) bool { return first.ID == left.ID })].Ref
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

func (c *change) isConfigured(backend profile.Backend) bool {
	return c.directory.Backend(backend) != nil
}

// reach reports whether a profile has an account, an identity, or a creator that can return to it. usable is like
// connected, but ignores the identities whose backend has been removed.
func (c *change) reach(p *profile.Profile) (connected, usable bool, err error) {
	if !p.Account.IsZero() {
		return true, true, nil
	}
	creator, err := fault.Optional(c.tx.Creator(c.ctx, p.ID))
	if err != nil {
		return false, false, err
	}
	usable = c.isConfigured(creator.Backend)
	for _, identity := range p.Identities {
		usable = usable || c.isConfigured(identity.Backend)
	}
	return creator.Backend != "" || len(p.Identities) > 0, usable, nil
}

func (c *change) checkReachable(left departure) error {
	p, err := fault.Optional(c.tx.Profile(c.ctx, left.ID))
	if p == nil {
		return err
	}
	connected, usable, err := c.reach(p)
	if err != nil {
		return err
	}
	// When an account is deleted, its profile is kept for a removed backend's identity, in case the backend returns.
	if !connected || !usable && left.couldLogIn && !slices.Contains(c.orphaned, p.ID) {
		return fault.New(fault.Conflict, "ownership.last_identity", p.Name, p.ID)
	}
	if p.Account.IsZero() && len(p.Identities) == 0 {
		c.report(Deactivated, left.Ref, nil)
	}
	return nil
}

func (c *change) reportMove(identity profile.Identity) error {
	p, refusal, err := c.admission(identity.IdentityKey)
	if err != nil {
		return err
	}
	var playsAs profile.Ref
	if p != nil {
		playsAs = p.Ref
	}
	if !c.isConfigured(identity.Backend) {
		c.report(BackendRemoved, playsAs, &identity)
		return nil
	}
	if p != nil {
		c.report(PlaysAs, playsAs, &identity)
	} else if refusal == nil {
		c.reportNewcomer(identity)
	}
	holder, err := fault.Optional(c.tx.ProfileByName(c.ctx, identity.Name.Key()))
	if err != nil {
		return err
	}
	if holder != nil && holder.ID != playsAs.ID && c.config.OnNameClash == config.ClashRefuse {
		c.report(NameClash, holder.Ref, &identity)
	}
	c.reportRefusal(identity, refusal)
	return nil
}

// reportRefusal reports the result of the admission check for an identity, unless refusal is nil.
func (c *change) reportRefusal(identity profile.Identity, refusal error) {
	switch ban := profile.BanOf(refusal); {
	case refusal == nil:
	case ban.ActiveAt(time.Now()):
		c.report(StaysBanned, ban.On, &identity)
	case profile.ReasonOf(refusal) == profile.ReasonNotAllowed:
		c.report(NotAllowed, profile.Ref{}, &identity)
	default:
		c.report(CannotLogIn, profile.Ref{}, &identity)
	}
}

// reportNewcomer reports whether an identity without a profile gets the UUID of a profile that this change has deleted.
func (c *change) reportNewcomer(identity profile.Identity) {
	policy := c.directory.Backend(identity.Backend).Settings().UUIDs
	for _, effect := range c.effects {
		keepsOwn := effect.Profile.ID == identity.ID && policy != config.UUIDsDerived
		derivesAgain := effect.Profile.ID == profile.DerivedID(identity.IdentityKey, 0)
		if effect.Kind == Deleted && (keepsOwn || derivesAgain) {
			c.report(Returns, effect.Profile, &identity)
			return
		}
	}
	c.report(StartsAfresh, profile.Ref{}, &identity)
}

// reportRemainingPlayers makes finish report the identities that still play as a profile, which the actor may not expect.
func (c *change) reportRemainingPlayers(p *profile.Profile) {
	for _, identity := range p.Identities {
		c.noteMoved(identity)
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
