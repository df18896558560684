package ownership

import (
	"context"
	"errors"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// This file has the operations for a player who has verified identities but has no account. They read only the
// Backend and Player fields of a Verified.

// LinkVerified makes mover play as the original profile of keeper, and creates that profile if necessary. It
// refuses a profile that an account owns, because changing that requires the account's password.
func (s *Service) LinkVerified(ctx context.Context, keeper, mover Verified) (Effects, error) {
	if keeper.who() == mover.who() {
		return nil, fault.New(fault.Invalid, "linking.needs_two")
	}
	known, err := s.Identity(ctx, Who{mover.who().Backend, profile.Ref{ID: mover.Player.ID}})
	if err == nil && known.ReportedAt.After(mover.Player.AskedAt) {
		mover.Player.Name = known.Name // The player has logged in since the verification, possibly with a new name.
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

// linkEnds returns the profiles of the two identities that are being linked. Only the mover's profile may be nil.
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

// linkNewcomers creates the keeper's profile as a first login would, in the same transaction as the link.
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

// errNothingToKeep stops a player from giving up their profile for an empty profile.
var errNothingToKeep = fault.New(fault.Conflict, "linking.nothing_to_keep")

// UnlinkVerified undoes LinkVerified for the linked identity. The player may have verified either identity of the link.
func (s *Service) UnlinkVerified(ctx context.Context, by Verified, linked profile.IdentityKey) (Effects, error) {
	return s.apply(ctx, Actor{verified: true}, func(c *change) error {
		p, err := checkAdmissible(ctx, c.tx.Queries, by)
		if profile.ReasonOf(err) == profile.ReasonNotAllowed { // A player who is not on the allowlist may still unlink.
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

// MayUnlink reports whether a link was made by verification, and by is one of its two identities. The identity by
// must play as p.
func MayUnlink(p *profile.Profile, by, linked profile.IdentityKey) bool {
	link := p.Identity(linked)
	return link != nil && link.LinkedBy == profile.ByProofs && (by == linked || p.Identity(by).Home == p.ID)
}

// AskToBeAllowed sends the admins a request from a player who is refused only because of the allowlist.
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

// Decline deletes an allowlist request. To grant a request, use Allow.
func (s *Service) Decline(ctx context.Context, who Who) error {
	return s.store.Write(ctx, func(tx *store.Tx) error { return tx.DropRequest(ctx, who.Key()) })
}

// Sponsor records that a verified identity has registered an account, in the transaction that creates the account.
// An identity may register only one, because a second account would evade a ban on the first.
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
