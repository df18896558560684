package ownership

import (
	"slices"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/profile"
)

// move is the only function that changes which profile an identity plays as. If to is zero, the identity is
// forgotten, and is a new player at its next login. The identity keeps its name unless another profile holds it.
func (c *change) move(identity profile.Identity, to profile.ID, maker profile.LinkMaker) error {
	if err := c.detach(identity.IdentityKey); err != nil {
		return err
	}
	if !slices.ContainsFunc(c.moved, func(moved profile.Identity) bool { return moved.IdentityKey == identity.IdentityKey }) {
		c.moved = append(c.moved, identity)
	}
	if to.IsZero() {
		return nil
	}
	use, err := fault.Optional(c.tx.NameUse(c.ctx, identity.Name.Key()))
	if err != nil {
		return err
	}
	identity.HoldsName = use.Holder == to || identity.HoldsName && use.Holder.IsZero()
	identity.LinkedBy = maker
	if to == identity.Home {
		identity.LinkedBy = ""
	}
	return c.edit(to, func(p *profile.Profile) error {
		p.Attach(identity)
		if identity.HoldsName && (to == identity.Home || p.Name == identity.Name.Alias(identity.IdentityKey, 0)) {
			p.SetName(identity.Name) // The profile had an alias while the identity was linked elsewhere.
		}
		if p.Ban.ActiveAt(time.Now()) {
			return c.tx.Cover(c.ctx, to, identity)
		}
		return nil
	})
}

// returnToOriginal removes an identity's link. If its original profile no longer exists, the identity is forgotten.
func (c *change) returnToOriginal(identity profile.Identity) error {
	found, err := fault.Exists(c.tx.Profile(c.ctx, identity.Home))
	if err != nil {
		return err
	}
	if !found {
		identity.Home = profile.ID{}
	}
	return c.move(identity, identity.Home, "")
}

// detach removes an identity from its profile, if it has one. The identity needs its name to log in. So if its
// original profile or an inactive profile has that name, the profile is renamed to an alias.
func (c *change) detach(who profile.IdentityKey) error {
	from, err := c.profileOf(who)
	if from == nil {
		return err
	}
	c.left = append(c.left, from.Ref)
	return c.edit(from.ID, func(p *profile.Profile) error {
		name := p.Identity(who).Name
		losesName := p.Name.Key() == name.Key() && bringsName(p, who, name)
		p.Detach(who)
		if !losesName {
			return nil
		}
		alias, err := federation.FreeAlias(c.ctx, c.tx, name, who, p.ID)
		p.SetName(alias)
		return err
	})
}

// bringsName reports whether the identity takes the name with it when it leaves the profile.
func bringsName(from *profile.Profile, who profile.IdentityKey, name profile.Name) bool {
	holding, releasable := from.HoldersOf(name)
	return (releasable || from.IsInactive()) && len(holding) == 1 && holding[0] == who
}
