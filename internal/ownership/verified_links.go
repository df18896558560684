package ownership

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// What a player can do with no account, by proof alone. These read only Backend and Player of a Proven.

// LinkVerified makes mover play as the home of keeper, which is made if need be. What an account has takes that account's password.
func (s *Service) LinkVerified(ctx context.Context, keeper, mover Verified) (Effects, error) {
	if keeper.who() == mover.who() {
		return nil, fault.New(fault.Invalid, "linking.needs_two")
	}
	known, err := s.Identity(ctx, Who{mover.who().Backend, profile.Ref{ID: mover.Player.ID}})
	if err == nil && known.ReportedAt.After(mover.Player.AskedAt) {
		mover.Player.Name = known.Name // they have logged in since the proof
	}
	target, err := s.store.Owner(ctx, keeper.who())
	if errors.Is(err, fault.NotFound) {
		return s.linkNewcomers(ctx, keeper, mover)
	}
	if err != nil {
		return nil, err
	}
	return s.link(ctx, Actor{verified: true}, target, mover.who().Backend, mover.Player, func(c *change) error {
		kept, left, err := c.linkEnds(keeper, mover)
		switch {
		case err != nil:
			return err
		case kept.ID != target:
			return errClaimed(keeper)
		case left == nil || left.ID == target:
			return nil
		case len(left.Identities) > 1 && c.checkUnclaimed(left, mover) == nil:
			return fault.New(fault.Conflict, "linking.profile_shared", left.Name)
		}
		return c.checkUnclaimed(left, mover)
	})
}

// ends returns the profiles that a link by proofs is between. Only the mover may have none.
func (c *change) linkEnds(keeper, mover Verified) (kept, left *profile.Profile, err error) {
	kept, err = checkAdmissible(c.ctx, c.tx.Queries, keeper)
	if err != nil {
		return nil, nil, err
	}
	if kept == nil {
		return nil, nil, errClaimed(keeper)
	}
	left, err = checkAdmissible(c.ctx, c.tx.Queries, mover)
	if err != nil {
		return nil, nil, err
	}
	return kept, left, c.checkUnclaimed(kept, keeper)
}

// linkNewcomers does what keeper's first login would, in the same transaction as the link.
func (s *Service) linkNewcomers(ctx context.Context, keeper, mover Verified) (Effects, error) {
	name := mover.Player.Name
	played, err := checkAdmissible(ctx, s.store.Queries, mover)
	if err != nil {
		return nil, err
	}
	if played != nil {
		return nil, errNothingToKeep
	}
	if name.Key() != keeper.Player.Name.Key() {
		if _, err := s.directory.Claim(ctx, name, mover.who().Backend, profile.ID{}); err != nil {
			return nil, err
		}
	}
	return s.applyIn(ctx, s.admitting(keeper), Actor{verified: true}, func(c *change) error {
		kept, left, err := c.linkEnds(keeper, mover)
		if err != nil {
			return err
		}
		if left != nil {
			return errNothingToKeep
		}
		if err := c.move(profile.Identity{IdentityKey: mover.who(), Name: name, HoldsName: true}, kept.ID, profile.ByProofs); err != nil {
			return err
		}
		return c.audit(store.ActionLink, kept.ID, identityDetail(mover.who(), name))
	})
}

// errNothingToKeep spares a player from giving up their profile for an empty one.
var errNothingToKeep = fault.New(fault.Conflict, "linking.nothing_to_keep")

// UnlinkVerified undoes Unite for the identity linked, on the proof of either end.
func (s *Service) UnlinkVerified(ctx context.Context, by Verified, linked profile.IdentityKey) (Effects, error) {
	return s.apply(ctx, Actor{verified: true}, func(c *change) error {
		p, err := checkAdmissible(ctx, c.tx.Queries, by)
		if profile.ReasonOf(err) == profile.ReasonNotAllowed { // it is their inventory all the same
			p, err = c.profileOf(by.who())
			if p != nil {
				err = p.Ban.Check()
			}
		}
		if err != nil {
			return err
		}
		if p == nil || !MayUnlink(p, by.who(), linked) {
			return fault.New(fault.NotFound, "linking.cannot_unlink")
		}
		if err := p.Identity(linked).Ban.Check(); err != nil {
			return err
		}
		return c.unlink(p, linked, func(*profile.Profile) bool { return false })
	})
}

// MayUnlink reports whether by, one of a profile's identities, is an end of a link that proofs made.
func MayUnlink(p *profile.Profile, by, linked profile.IdentityKey) bool {
	link := p.Identity(linked)
	return link != nil && link.LinkedBy == profile.ByProofs && (by == linked || p.Identity(by).Home == p.ID)
}

// AskToBeAllowed puts a request before the admins, for a player whom only the allowlist keeps out.
func (s *Service) AskToBeAllowed(ctx context.Context, p Verified) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		_, err := checkAdmissible(ctx, tx.Queries, p)
		if err == nil {
			return fault.New(fault.Conflict, "allowlist.request_not_needed", p.Player.Name)
		}
		if profile.ReasonOf(err) != profile.ReasonNotAllowed {
			return err
		}
		added, err := tx.AddRequest(ctx, p.who(), p.Player.Name)
		if err != nil {
			return err
		}
		if !added {
			return fault.New(fault.Conflict, "allowlist.too_many_requests")
		}
		return nil
	})
}

// Decline drops a request to be allowed. Allow grants one.
func (s *Service) Decline(ctx context.Context, who Who) error {
	return s.store.Write(ctx, func(tx *store.Tx) error { return tx.DropRequest(ctx, who.Key()) })
}

// Sponsor lets a player make one account, in the transaction that makes it. A second would be a way round a ban on the first.
func Sponsor(ctx context.Context, tx *store.Tx, p Verified, account profile.ID) error {
	played, err := checkAdmissible(ctx, tx.Queries, p)
	if err != nil {
		return err
	}
	if played == nil || played.Account.IsZero() {
		if first, err := tx.Sponsor(ctx, p.who(), account); first || err != nil {
			return err
		}
	}
	return fault.New(fault.Conflict, "linking.has_account", p.Player.Name)
}
