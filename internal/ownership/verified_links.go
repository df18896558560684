package ownership

import (
	"context"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// This file has the operations for a player who has verified identities but uses no account.

// LinkVerified makes mover play as the original profile of keeper, and creates that profile if necessary. It
// refuses a profile that an account owns, because changing that requires the account's password.
func (s *Service) LinkVerified(ctx context.Context, keeper, mover Verified) (Effects, error) {
	if keeper.who() == mover.who() {
		return nil, fault.New(fault.Invalid, "linking.needs_two")
	}
	target, err := fault.Optional(s.store.Owner(ctx, keeper.who()))
	if err != nil {
		return nil, err
	}
	request := linkRequest{
		maker: profile.ByProofs, backend: mover.who().Backend, player: mover.Player, target: target, keeper: &keeper,
		then: func(c *change) error {
			if err := spend(ctx, c.tx, keeper, store.ToLink); err != nil {
				return err
			}
			return spend(ctx, c.tx, mover, store.ToLink)
		},
	}
	return s.link(ctx, request, func(c *change) (profile.ID, error) { return c.checkPair(keeper, mover, !target.IsZero()) })
}

// checkPair returns the profile that both identities will play as. keeperPlayed is false if this transaction has
// created that profile.
func (c *change) checkPair(keeper, mover Verified, keeperPlayed bool) (profile.ID, error) {
	kept, err := c.checkVerified(keeper)
	if err != nil {
		return profile.ID{}, err
	}
	left, err := c.checkVerified(mover)
	if err != nil {
		return profile.ID{}, err
	}
	switch {
	case kept == nil || isClaimed(kept, keeper):
		return profile.ID{}, errClaimed(keeper)
	case left == nil || left.ID == kept.ID:
		return kept.ID, nil
	case isClaimed(left, mover):
		return profile.ID{}, errClaimed(mover)
	case len(left.Identities) > 1:
		return profile.ID{}, fault.New(fault.Conflict, "linking.profile_shared", left.Name)
	case !keeperPlayed:
		keeper.Ours = left.ID
		return kept.ID, c.offerNewProfile(kept, keeper)
	}
	return kept.ID, nil
}

// offerNewProfile decides whether a player may give up the profile v.Ours for a profile that this transaction has
// created. That makes sense only after a name clash: the refused UUID may have an inventory from before the gateway,
// and its player had no way to log in and find out. A derived UUID has no such inventory.
func (c *change) offerNewProfile(created *profile.Profile, v Verified) error {
	use, err := fault.Optional(c.tx.NameUse(c.ctx, v.Player.Name.Key()))
	if err != nil {
		return err
	}
	if use.Holder != v.Ours || created.ID != v.Player.ID {
		return fault.New(fault.Conflict, "linking.nothing_to_keep")
	}
	c.report(NeverPlayed, profile.Ref{ID: created.ID, Name: v.Player.Name}, created.Identity(v.who()))
	return nil
}

// UnlinkVerified removes the link of the identity linked, if MayUnlink allows the verified identity to do so.
func (s *Service) UnlinkVerified(ctx context.Context, by Verified, linked profile.IdentityKey) (Effects, error) {
	return s.apply(ctx, Actor{}, func(c *change) error {
		p, err := c.checkVerifiedToUnlink(by)
		if err != nil {
			return err
		}
		if p == nil || !MayUnlink(p, by.who(), linked) {
			return fault.New(fault.NotFound, "linking.cannot_unlink")
		}
		if err := c.unlink(p, linked, func(*profile.Profile) bool { return by.who() == linked }); err != nil {
			return err
		}
		return spend(ctx, c.tx, by, store.ToUnlink)
	})
}

// MayUnlink reports whether a player who has verified the identity by, and uses no account, may unlink the identity
// linked from the profile p. The player may take their own identity back from an account, and may undo a link that was
// made by verifying both identities. The identity by must play as p.
func MayUnlink(p *profile.Profile, by, linked profile.IdentityKey) bool {
	link := p.Identity(linked)
	switch {
	case link == nil:
		return false
	case link.LinkedBy == profile.ByProofs:
		return by == linked || p.Identity(by).Home == p.ID
	}
	return by == linked && (link.LinkedBy == profile.ByAccount || link.Home == p.ID && !p.Account.IsZero())
}
