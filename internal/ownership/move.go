package ownership

import (
	"slices"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// move is the only function that changes which profile an identity plays as. If to is zero, the identity is
// forgotten, and is a new player at its next login. The identity keeps its name unless another profile holds it.
func (c *change) move(identity profile.Identity, to profile.ID, maker profile.LinkMaker) error {
	c.noteMoved(identity)
	if err := c.detach(identity, to); err != nil {
		return err
	}
	if to.IsZero() {
		return c.keepBans(store.Member{Identity: identity.IdentityKey})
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
		if identity.HoldsName && to == identity.Home {
			p.SetName(identity.Name) // The profile had an alias while the identity was linked elsewhere.
		}
		shareNames(p)
		if p.Ban.ActiveAt(time.Now()) {
			return c.tx.Cover(c.ctx, to, identity)
		}
		return nil
	})
}

func (c *change) indexOfMoved(who profile.IdentityKey) int {
	return slices.IndexFunc(c.moved, func(moved profile.Identity) bool { return moved.IdentityKey == who })
}

// noteMoved makes finish report what the identity gets at its next login.
func (c *change) noteMoved(identity profile.Identity) {
	if c.indexOfMoved(identity.IdentityKey) < 0 {
		c.moved = append(c.moved, identity)
	}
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

// returnAll calls returnToOriginal for identities that have shared a profile. If several of them have one name, an
// identity at a backend with reserve_names keeps the name.
func (c *change) returnAll(identities []profile.Identity) error {
	for _, identity := range identities {
		for _, other := range identities {
			if other.Name.Key() == identity.Name.Key() && c.reservesNames(other.Backend) && !c.reservesNames(identity.Backend) {
				identity.HoldsName = false
				c.reportReserved(identity)
			}
		}
		if err := c.returnToOriginal(identity); err != nil {
			return err
		}
	}
	return nil
}

// detach removes an identity from its profile, if it has one. The identity needs its name to log in. So if its
// original profile or an inactive profile has that name, the profile is renamed to an alias.
func (c *change) detach(identity profile.Identity, to profile.ID) error {
	who := identity.IdentityKey
	from, err := c.profileOf(who)
	if from == nil {
		return err
	}
	if err := c.keepBans(store.Member{Profile: from.ID}); err != nil {
		return err
	}
	c.left = append(c.left, departure{from.Ref, c.isConfigured(who.Backend)})
	outranks, err := c.outranksNamesakes(from, identity, to)
	if err != nil {
		return err
	}
	return c.edit(from.ID, func(p *profile.Profile) error {
		name := p.Identity(who).Name
		takesName := outranks || bringsName(p, who, name) && (!to.IsZero() || c.isConfigured(who.Backend))
		p.Detach(who)
		if !takesName {
			return nil
		}
		aliasFor := who
		for i := range p.Identities {
			if namesake := &p.Identities[i]; namesake.Name.Key() == name.Key() {
				namesake.HoldsName = false
				c.noteMoved(*namesake)
				if to.IsZero() {
					c.reportReserved(*namesake)
				}
				if namesake.Home == p.ID {
					aliasFor = namesake.IdentityKey
				}
			}
		}
		if p.Name.Key() != name.Key() {
			return nil
		}
		alias, err := federation.FreeAlias(c.ctx, c.tx, name, aliasFor, p.ID)
		p.SetName(alias)
		return err
	})
}
