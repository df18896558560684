package ownership

import (
	"context"
	"fmt"
	"time"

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
	request := linkRequest{by: Operator, maker: profile.ByOperator, backend: backend, player: player, target: target}
	return s.link(ctx, request, func(c *change) (profile.ID, error) { return target, c.checkOperatorsLink(request.who(), target) })
}

// checkOperatorsLink refuses a link that would give a banned person a new way to play. A link that a ban would block
// anyway is allowed, because it only records that two players are the same person.
func (c *change) checkOperatorsLink(who profile.IdentityKey, target profile.ID) error {
	p, err := c.tx.Profile(c.ctx, target)
	if err != nil {
		return err
	}
	ban, err := c.tx.BanCovering(c.ctx, who)
	if err != nil {
		return err
	}
	if ban.ActiveAt(time.Now()) || p.Ban.ActiveAt(time.Now()) || p.Identity(who) != nil {
		return nil
	}
	_, refusal, err := c.admission(who)
	if err != nil {
		return err
	}
	if reason := profile.ReasonOf(refusal); reason == profile.ReasonRelayed || reason == profile.ReasonBanned {
		return refusal
	}
	if err := c.refuseIfBanned(store.Member{Identity: who}); err != nil {
		return err
	}
	return c.refuseIfBanned(store.Member{Profile: target})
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

// linkRequest describes an identity that is to play as another profile.
type linkRequest struct {
	by      Actor
	maker   profile.LinkMaker
	backend profile.Backend
	player  backends.Player
	// target is the profile to link to. It is zero if the transaction creates the profile.
	target profile.ID
	// keeper, if it is not nil, is the identity whose profile is the target. Its profile is created if necessary.
	keeper *Verified
	// then, if it is not nil, runs at the end of the transaction.
	then func(*change) error
}

func (r linkRequest) who() profile.IdentityKey {
	return profile.IdentityKey{Backend: r.backend, ID: r.player.ID}
}

// link makes every link, for operators and players alike. permit runs first in the transaction, and returns the target.
func (s *Service) link(ctx context.Context, r linkRequest, permit func(*change) (profile.ID, error)) (Effects, error) {
	if !r.player.Name.Playable() {
		return nil, fault.New(fault.BadName, "linking.unplayable_name", fmt.Sprintf("%q", r.player.Name))
	}
	// A name clash is reported only after permit has passed, because an error from permit is more useful.
	var nameRefused error
	var claimed profile.Name
	transaction := s.claiming(func() (*federation.Release, error) {
		nameRefused = nil
		from, err := fault.Optional(s.store.ProfileByIdentity(ctx, r.who()))
		if err != nil {
			return nil, err
		}
		claimed = r.player.Name
		if from != nil {
			claimed = latestName(*from.Identity(r.who()), r.player)
			if bringsName(from, r.who(), claimed) {
				return nil, nil
			}
		}
		freed, err := s.directory.Claim(ctx, claimed, r.backend, r.target)
		if profile.IsRefusal(err) {
			nameRefused = err
			return nil, nil
		}
		return freed, err
	})
	if r.keeper != nil {
		transaction = s.directory.Admitting(transaction, r.keeper.Backend, r.keeper.Player)
	}
	return s.applyIn(ctx, transaction, r.by, func(c *change) error {
		target, err := permit(c)
		if err != nil {
			return err
		}
		if err := c.link(r, target, claimed, nameRefused); err != nil {
			return err
		}
		if r.then == nil {
			return nil
		}
		return r.then(c)
	})
}

// isOlder reports whether a report about a player is older than the stored identity.
func isOlder(report backends.Player, stored profile.Identity) bool {
	return !report.AskedAt.IsZero() && stored.ReportedAt.After(report.AskedAt)
}

// latestName returns the newer of an identity's stored name and its reported name.
func latestName(stored profile.Identity, report backends.Player) profile.Name {
	if isOlder(report, stored) {
		return stored.Name
	}
	return report.Name
}

// link moves the identity to the target. nameRefused is the result of claiming the name before the transaction.
func (c *change) link(r linkRequest, target profile.ID, name profile.Name, nameRefused error) error {
	identity, from, err := c.identityToLink(r.who(), target)
	if err != nil {
		return err
	}
	if latestName(identity, r.player) != name {
		return federation.ErrRaced
	}
	use, err := fault.Optional(c.tx.NameUse(c.ctx, name.Key()))
	if err != nil {
		return err
	}
	granted := nameRefused == nil || use.Holder == target
	if !granted && c.config.OnNameClash == config.ClashRefuse {
		return nameRefused
	}
	if !isOlder(r.player, identity) && !r.player.AskedAt.IsZero() {
		identity.ReportedAt = r.player.AskedAt
		if r.player.Verified {
			identity.Wear(r.player.Appearance)
		}
	}
	identity.Name, identity.HoldsName = name, granted
	if err := c.move(identity, target, r.maker); err != nil {
		return err
	}
	use, err = fault.Optional(c.tx.NameUse(c.ctx, name.Key()))
	if err != nil {
		return err
	}
	if granted && use.Holder != target {
		return federation.ErrRaced
	}
	if from != nil && from.ID != target {
		left, err := c.tx.Profile(c.ctx, from.ID)
		if err != nil {
			return err
		}
		for i := range left.Identities {
			c.report(StaysBehind, left.Ref, &left.Identities[i])
		}
	}
	if r.maker == profile.ByOperator { // Only an operator can join a banned person to another person.
		if err := c.keepBans(store.Member{Profile: target}); err != nil {
			return err
		}
	}
	return c.audit(store.ActionLink, target, identityDetail(r.who(), name))
}

// identityToLink returns the current state of the identity that is about to be linked to target, and its profile or nil.
func (c *change) identityToLink(who profile.IdentityKey, target profile.ID) (profile.Identity, *profile.Profile, error) {
	from, err := c.profileOf(who)
	if from == nil {
		return profile.Identity{IdentityKey: who}, nil, err
	}
	identity := *from.Identity(who)
	// An operator confirms a link whose maker is unknown by making the same link again.
	if from.ID == target && identity.LinkedBy != profile.ByUnknown {
		return identity, from, fault.New(fault.Conflict, "linking.already_plays_as", who, from.Name)
	}
	return identity, from, nil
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
// whether the profile is removed from the account. An identity whose backend has been removed takes no profile away
// from an account, because nobody could log in to that profile.
func (c *change) unlink(from *profile.Profile, who profile.IdentityKey, releasesOriginal func(*profile.Profile) bool) error {
	identity := *from.Identity(who)
	var err error
	switch {
	case identity.Home != from.ID:
		err = c.returnToOriginal(identity)
	case from.Account.IsZero():
		return fault.New(fault.Conflict, "linking.original_profile", who, from.Name)
	case c.isConfigured(who.Backend):
		c.noteMoved(identity)
		return c.release(from.ID)
	default:
		err = c.move(identity, profile.ID{}, "")
	}
	if err != nil {
		return err
	}
	original, err := c.profileOf(who)
	if err != nil {
		return err
	}
	if original != nil && !original.Account.IsZero() && c.isConfigured(who.Backend) && releasesOriginal(original) {
		if err := c.release(original.ID); err != nil {
			return err
		}
	}
	return c.audit(store.ActionUnlink, from.ID, identityDetail(who, identity.Name))
}
