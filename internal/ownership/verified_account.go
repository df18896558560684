package ownership

import (
	"context"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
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

// Verified is an identity that a player has verified, and what the player has chosen to do with it.
type Verified struct {
	Move    LinkChoice
	Backend backends.Backend
	Player  backends.Player
	// Ours is the account's profile that is kept or replaced, or zero.
	Ours profile.ID
}

func (p Verified) who() profile.IdentityKey {
	return profile.IdentityKey{Backend: p.Backend.Settings().Name, ID: p.Player.ID}
}

// ApplyLinkChoice carries out the choice of an account's owner, who has just verified the identity and signed in again.
func (s *Service) ApplyLinkChoice(ctx context.Context, by Actor, p Verified) (Effects, error) {
	switch p.Move {
	case KeepOurs:
		return s.link(ctx, by, p.Ours, p.who().Backend, p.Player, func(c *change) error {
			theirs, err := c.checkVerified(p)
			if err != nil {
				return err
			}
			if theirs != nil {
				if err := c.checkUnclaimed(theirs, p); err != nil {
					return err
				}
			}
			return c.checkActive(p.Ours)
		})
	case KeepTheirs:
		return s.applyIn(ctx, s.admitting(p), by, func(c *change) error { return c.adopt(p) })
	default:
		return s.apply(ctx, by, func(c *change) error { return c.takeBack(p) })
	}
}

// admitting opens a transaction that first makes the player's profile, if they have none.
func (s *Service) admitting(p Verified) opener {
	return func(ctx context.Context, write func(*store.Tx) error) error {
		known, err := fault.Exists(s.store.Owner(ctx, p.who()))
		switch {
		case err != nil:
			return err
		case known:
			return s.store.Write(ctx, write)
		}
		return s.directory.AdmitThen(ctx, p.Backend, p.Player, write)
	}
}

// checkVerified makes the checks that every LinkChoice needs. It returns the identity's profile, or nil.
func (c *change) checkVerified(p Verified) (*profile.Profile, error) {
	if err := c.checkPlayer(); err != nil {
		return nil, err
	}
	theirs, err := checkAdmissible(c.ctx, c.tx.Queries, p)
	if err == nil && theirs != nil && theirs.Account == c.by.account {
		return nil, fault.New(fault.Conflict, "linking.already_linked", p.Player.Name)
	}
	return theirs, err
}

// checkAdmissible fails if a ban or an allowlist stops the identity from logging in. It returns the identity's
// profile, or nil.
func checkAdmissible(ctx context.Context, db store.Queries, p Verified) (*profile.Profile, error) {
	ban, err := db.BanCovering(ctx, p.who())
	if err != nil {
		return nil, err
	}
	if err := ban.Check(); err != nil {
		return nil, err
	}
	if err := federation.CheckStanding(ctx, db, p.Backend, p.Player.ID); err != nil {
		return nil, err
	}
	theirs, err := fault.Optional(db.ProfileByIdentity(ctx, p.who()))
	if theirs == nil {
		return nil, err
	}
	return theirs, theirs.Ban.Check()
}

func errClaimed(p Verified) error {
	return fault.New(fault.OtherAccount, "linking.linked_elsewhere", p.Player.Name)
}

// checkUnclaimed fails unless the identity plays as its original profile, and no account owns that profile.
func (c *change) checkUnclaimed(theirs *profile.Profile, p Verified) error {
	if !theirs.Account.IsZero() || theirs.Identity(p.who()).Home != theirs.ID {
		return errClaimed(p)
	}
	return nil
}

func (c *change) adopt(p Verified) error {
	theirs, err := c.checkVerified(p)
	if err != nil {
		return err
	}
	if theirs == nil {
		return fault.New(fault.Conflict, "linking.profile_deleted", p.Player.Name)
	}
	if claimed := c.checkUnclaimed(theirs, p); claimed != nil {
		// If this identity is the only one that can reach the profile, its player may take the profile. Otherwise the
		// identity could never be unlinked.
		without := theirs.Clone()
		without.Detach(p.who())
		shared, err := c.reachable(without)
		if err != nil {
			return err
		}
		if shared {
			return claimed
		}
	}
	if err := c.playAs(theirs.ID, p.Ours); err != nil {
		return err
	}
	return c.audit(store.ActionAdopt, theirs.ID, i18n.New("history.profile_adopted", p.who()))
}

// takeBack unlinks a verified identity. The other side need not agree, because a link requires the consent of both sides.
func (c *change) takeBack(p Verified) error {
	theirs, err := c.checkVerified(p)
	if err != nil {
		return err
	}
	if theirs == nil {
		return fault.New(fault.Conflict, "linking.nothing_to_unlink", p.Player.Name)
	}
	return c.unlink(theirs, p.who(), func(original *profile.Profile) bool { return original.Account != c.by.account })
}
