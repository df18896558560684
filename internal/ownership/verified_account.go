package ownership

import (
	"context"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// LinkChoice is what an account can do with an identity that its owner has verified.
type LinkChoice int

// The choices.
const (
	// KeepOurs links the identity to one of the account's profiles.
	KeepOurs LinkChoice = iota
	// KeepTheirs adds the identity's profile to the account, and creates that profile if necessary.
	KeepTheirs
	// TakeBack unlinks the identity from another account or profile.
	TakeBack
)

// ApplyLinkChoice carries out the choice of an account's owner, who has just verified the identity and signed in again.
func (s *Service) ApplyLinkChoice(ctx context.Context, by Actor, v Verified) (Effects, error) {
	switch v.Move {
	case KeepOurs:
		request := linkRequest{
			by: by, maker: profile.ByAccount, backend: v.who().Backend, player: v.Player, target: v.Ours,
			then: func(c *change) error { return spend(ctx, c.tx, v, store.ToLink) },
		}
		return s.link(ctx, request, func(c *change) (profile.ID, error) { return v.Ours, c.checkKeepOurs(v) })
	case KeepTheirs:
		played, err := fault.Exists(s.store.Owner(ctx, v.who()))
		if err != nil {
			return nil, err
		}
		transaction := s.directory.Admitting(s.transaction, v.Backend, v.Player)
		return s.applyIn(ctx, transaction, by, func(c *change) error { return c.adopt(v, played) })
	default:
		return s.apply(ctx, by, func(c *change) error { return c.takeBack(v) })
	}
}

// checkForAccount makes the checks that every LinkChoice needs. It returns the identity's profile, or nil.
func (c *change) checkForAccount(v Verified, check func(Verified) (*profile.Profile, error)) (*profile.Profile, error) {
	if err := c.checkPlayer(); err != nil {
		return nil, err
	}
	theirs, err := check(v)
	if err == nil && theirs != nil && theirs.Account == c.by.account {
		return nil, fault.New(fault.Conflict, "linking.already_linked", v.Player.Name)
	}
	return theirs, err
}

func (c *change) checkKeepOurs(v Verified) error {
	theirs, err := c.checkForAccount(v, c.checkVerified)
	if err != nil {
		return err
	}
	if theirs != nil && isClaimed(theirs, v) {
		return errClaimed(v)
	}
	return c.checkActive(v.Ours)
}

func errClaimed(v Verified) error {
	return fault.New(fault.OtherAccount, "linking.linked_elsewhere", v.Player.Name)
}

// isClaimed reports whether the identity is linked to the profile that it plays as, or an account owns that profile.
func isClaimed(theirs *profile.Profile, v Verified) bool {
	return !theirs.Account.IsZero() || theirs.Identity(v.who()).Home != theirs.ID
}

// adopt adds the identity's profile to the account. played is false if this transaction has created the profile.
func (c *change) adopt(v Verified, played bool) error {
	theirs, err := c.checkForAccount(v, c.checkVerified)
	if err != nil {
		return err
	}
	if theirs == nil {
		return fault.New(fault.Conflict, "linking.profile_deleted", v.Player.Name)
	}
	if isClaimed(theirs, v) {
		// If this identity is the only one that can reach the profile, its player may take the profile. Otherwise the
		// identity could never be unlinked.
		without := theirs.Clone()
		without.Detach(v.who())
		_, shared, err := c.reach(without)
		if err != nil {
			return err
		}
		if shared {
			return errClaimed(v)
		}
	}
	if !played && !v.Ours.IsZero() {
		if err := c.offerNewProfile(theirs, v); err != nil {
			return err
		}
	}
	if err := c.playAs(theirs.ID, v.Ours); err != nil {
		return err
	}
	if err := spend(c.ctx, c.tx, v, store.ToLink); err != nil {
		return err
	}
	return c.audit(store.ActionAdopt, theirs.ID, i18n.New("history.profile_adopted", v.who()))
}

// takeBack unlinks a verified identity. The other side need not agree, because a link requires the consent of both sides.
func (c *change) takeBack(v Verified) error {
	theirs, err := c.checkForAccount(v, c.checkVerifiedToUnlink)
	if err != nil {
		return err
	}
	if theirs == nil {
		return fault.New(fault.Conflict, "linking.nothing_to_unlink", v.Player.Name)
	}
	if err := c.unlink(theirs, v.who(), func(original *profile.Profile) bool { return original.Account != c.by.account }); err != nil {
		return err
	}
	return spend(c.ctx, c.tx, v, store.ToUnlink)
}
