package ownership

import (
	"slices"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/profile"
)

// Only package federation grants a name that a person does not hold yet. The functions in this file decide which of
// the person's profiles has a name that the person already holds.

// bringsName reports whether the identity takes the name with it when it leaves the profile.
func bringsName(from *profile.Profile, who profile.IdentityKey, name profile.Name) bool {
	holding, releasable := from.HoldersOf(name)
	return (releasable || from.IsInactive()) && len(holding) == 1 && holding[0] == who
}

// shareNames gives a name that the profile holds to each of its identities with that name. If the profile has an alias
// of such a name, it gets the name itself.
func shareNames(p *profile.Profile) {
	held := p.HeldNames()
	for i := range p.Identities {
		identity := &p.Identities[i]
		if !slices.Contains(held, identity.Name.Key()) {
			continue
		}
		identity.HoldsName = true
		// A profile has the second alias if another of the person's profiles had the first.
		if p.Name == identity.Name.Alias(identity.IdentityKey, 0) || p.Name == identity.Name.Alias(identity.IdentityKey, 1) {
			p.SetName(identity.Name)
		}
	}
}

// outranksNamesakes reports whether an identity that is being unlinked takes its name from the namesakes that stay on
// the profile. The name goes to a backend with reserve_names, or else to the older profile.
func (c *change) outranksNamesakes(from *profile.Profile, leaving profile.Identity, to profile.ID) (bool, error) {
	holding, releasable := from.HoldersOf(leaving.Name)
	if !leaving.HoldsName || to != leaving.Home || !releasable || len(holding) < 2 {
		return false, nil
	}
	for _, who := range holding {
		if who != leaving.IdentityKey && c.reservesNames(who.Backend) {
			return false, nil
		}
	}
	if c.reservesNames(leaving.Backend) {
		return true, nil
	}
	original, err := fault.Optional(c.tx.Profile(c.ctx, to))
	return original != nil && original.CreatedAt.Before(from.CreatedAt) && c.isConfigured(leaving.Backend), err
}

// passName moves the name of a profile that has just become inactive to the profile that replaces it, if an identity
// there needs the name to log in.
func (c *change) passName(inactive *profile.Profile, to profile.ID) error {
	kept, err := c.tx.Profile(c.ctx, to)
	if err != nil {
		return err
	}
	at := slices.IndexFunc(kept.Identities, func(i profile.Identity) bool { return i.Name.Key() == inactive.Name.Key() })
	holding, _ := inactive.HoldersOf(inactive.Name)
	if at < 0 || len(holding) > 0 {
		return nil
	}
	identity := kept.Identities[at]
	err = c.edit(inactive.ID, func(p *profile.Profile) error {
		alias, err := federation.FreeAlias(c.ctx, c.tx, identity.Name, identity.IdentityKey, p.ID)
		p.SetName(alias)
		return err
	})
	if err != nil {
		return err
	}
	return c.edit(to, func(p *profile.Profile) error {
		p.Identities[at].HoldsName = true
		shareNames(p)
		return nil
	})
}

// reportReserved reports that an identity has lost its name to a player at a backend with reserve_names.
func (c *change) reportReserved(identity profile.Identity) {
	if c.config.OnNameClash == config.ClashRefuse {
		c.report(CannotLogIn, profile.Ref{}, &identity)
	}
}

func (c *change) reservesNames(name profile.Backend) bool {
	backend := c.directory.Backend(name)
	return backend != nil && backend.Settings().ReserveNames
}
