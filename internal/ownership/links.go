package ownership

import (
	"context"
	"fmt"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Link makes a backend's player play as the target profile, for an operator. The player's original profile keeps
// its UUID under an alias, until Unlink returns the player to it.
func (s *Service) Link(ctx context.Context, target profile.ID, backend profile.Backend, player backends.Player) (Effects, error) {
	return s.link(ctx, Operator, target, backend, player, func(*change) error { return nil })
}

// LinkWho is like Link, but first resolves the player at their backend. It returns the player's name and UUID.
func (s *Service) LinkWho(ctx context.Context, target profile.ID, who Who) (profile.Ref, Effects, error) {
	player, err := s.Resolve(ctx, who)
	if err != nil {
		return profile.Ref{}, nil, err
	}
	effects, err := s.Link(ctx, target, who.Backend, player)
	return player.Ref, effects, err
}

// link links an identity to the target profile. It first runs permit in the same transaction.
func (s *Service) link(
	ctx context.Context, by Actor, target profile.ID, backend profile.Backend, player backends.Player, permit func(*change) error,
) (Effects, error) {
	who, maker := profile.IdentityKey{Backend: backend, ID: player.ID}, profile.ByAccount
	if by.operator {
		maker = profile.ByOperator
	} else if by.verified {
		maker = profile.ByProofs
	}
	if !player.Name.Playable() {
		return nil, fault.New(fault.BadName, "linking.unplayable_name", fmt.Sprintf("%q", player.Name))
	}
	// A name clash is reported only after permit has passed, because an error from permit is more useful.
	var nameRefused error
	claim := func() (*federation.Release, error) {
		from, err := fault.Optional(s.store.ProfileByIdentity(ctx, who))
		nameRefused = nil
		if err != nil || from != nil && bringsName(from, who, player.Name) {
			return nil, err
		}
		freed, err := s.directory.Claim(ctx, player.Name, backend, target)
		if profile.IsRefusal(err) {
			nameRefused = err
			return nil, nil
		}
		return freed, err
	}
	return s.applyIn(ctx, s.claiming(claim), by, func(c *change) error {
		if err := permit(c); err != nil {
			return err
		}
		identity, err := c.identityToLink(who, target)
		if err != nil {
			return err
		}
		if nameRefused != nil && c.config.OnNameClash == config.ClashRefuse {
			return nameRefused
		}
		identity.Name, identity.HoldsName = player.Name, nameRefused == nil
		if player.Verified {
			identity.ReportedAt = player.AskedAt
			identity.Wear(player.Appearance)
		}
		if err := c.move(identity, target, maker); err != nil {
			return err
		}
		use, err := fault.Optional(c.tx.NameUse(ctx, player.Name.Key()))
		if err != nil {
			return err
		}
		if identity.HoldsName && use.Holder != target {
			return federation.ErrRaced
		}
		return c.audit(store.ActionLink, target, identityDetail(who, identity.Name))
	})
}

// identityToLink returns the current state of the identity that is about to be linked to target.
func (c *change) identityToLink(who profile.IdentityKey, target profile.ID) (profile.Identity, error) {
	if _, err := c.tx.Profile(c.ctx, target); err != nil {
		return profile.Identity{}, err
	}
	from, err := c.profileOf(who)
	if from == nil {
		return profile.Identity{IdentityKey: who}, err
	}
	identity := *from.Identity(who)
	// An operator confirms a link whose maker is unknown by making the same link again.
	if from.ID == target && identity.LinkedBy != profile.ByUnknown {
		return identity, fault.New(fault.Conflict, "linking.already_plays_as", who, from.Name)
	}
	return identity, nil
}

// Unlink separates an identity from the profile that it plays as, or from the account that owns that profile. The
// identity returns to its original profile. If it has none, it is a new player at its next login.
func (s *Service) Unlink(ctx context.Context, by Actor, who profile.IdentityKey) (Effects, error) {
	return s.apply(ctx, by, func(c *change) error {
		from, err := c.profileOf(who)
		if err != nil {
			return err
		}
		if from == nil || !c.by.mayChange(from) {
			return fault.New(fault.NotFound, "linking.no_profile", who)
		}
		if err := c.checkPlayer(); err != nil {
			return err
		}
		return c.unlink(from, who, func(original *profile.Profile) bool { return original.Account == from.Account && original.IsInactive() })
	})
}

// unlink returns an identity to its original profile. If an account owns that profile, releasesOriginal decides
// whether the profile is removed from the account.
func (c *change) unlink(from *profile.Profile, who profile.IdentityKey, releasesOriginal func(*profile.Profile) bool) error {
	identity := *from.Identity(who)
	if identity.Home == from.ID {
		if from.Account.IsZero() {
			return fault.New(fault.Conflict, "linking.original_profile", who, from.Name)
		}
		c.moved = append(c.moved, identity)
		return c.release(from.ID)
	}
	if err := c.returnToOriginal(identity); err != nil {
		return err
	}
	original, err := c.profileOf(who)
	if original != nil && !original.Account.IsZero() && releasesOriginal(original) {
		err = c.release(original.ID)
	}
	if err != nil {
		return err
	}
	return c.audit(store.ActionUnlink, from.ID, identityDetail(who, identity.Name))
}
