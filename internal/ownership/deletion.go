package ownership

import (
	"context"
	"errors"
	"slices"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Delete removes a profile, for an operator. Identities that were linked to it go home. A ban stays.
func (s *Service) Delete(ctx context.Context, id profile.ID) (Effects, error) {
	return s.apply(ctx, Operator, func(c *change) error {
		p, err := c.tx.Profile(ctx, id)
		if err != nil {
			return err
		}
		if err := c.replaceWithInactive(p); err != nil {
			return err
		}
		return c.delete(id)
	})
}

// DeleteOwn is Delete for the account that owns the profile.
func (s *Service) DeleteOwn(ctx context.Context, by Actor, id profile.ID) (Effects, error) {
	return s.apply(ctx, by, func(c *change) error {
		p, err := c.ownUnbanned(id)
		if err != nil {
			return err
		}
		if err := CheckDelete(ctx, c.tx.Queries, p); err != nil {
			return err
		}
		if err := c.replaceWithInactive(p); err != nil {
			return err
		}
		return c.delete(id)
	})
}

// CheckDelete fails with fault.Conflict for a profile that is not its account's alone: one
// that would stay if the account were deleted.
func CheckDelete(ctx context.Context, q store.Queries, p *profile.Profile) error {
	if creator, err := q.Creator(ctx, p.ID); err == nil {
		return fault.New(fault.Conflict, "ownership.delete_needs_admin", p.Name, creator.Backend)
	} else if !errors.Is(err, fault.NotFound) {
		return err
	}
	for i := range p.Identities {
		if identity := &p.Identities[i]; identity.LinkedBy != profile.ByAccount {
			return fault.New(fault.Conflict, "ownership.delete_has_other_link", identity.Name, identity.Backend, p.Name)
		}
	}
	return nil
}

func (c *change) delete(id profile.ID) error {
	p, err := c.tx.Profile(c.ctx, id)
	if err != nil {
		return err
	}
	if err := c.tx.DeleteProfile(c.ctx, id); err != nil {
		return err
	}
	c.effects = slices.DeleteFunc(c.effects, func(e Effect) bool { return e.Profile.ID == id }) // the deletion says it all
	c.report(Deleted, p.Ref, nil)
	for _, identity := range p.Identities {
		if err := c.returnToOriginal(identity); err != nil {
			return err
		}
	}
	return c.audit(store.ActionDelete, id, i18n.Verbatim(string(p.Name)))
}

// DeleteAccount removes an account, with its links and its uploads. Of its profiles it
// deletes those that nobody could reach any more, and the rest stay without it.
func (s *Service) DeleteAccount(ctx context.Context, by Actor, id profile.ID) (Effects, error) {
	return s.apply(ctx, by, func(c *change) error {
		if !c.by.operator && c.by.account != id {
			return fault.New(fault.Forbidden, "ownership.not_your_account")
		}
		if err := c.checkPlayer(); err != nil {
			return err
		}
		account, err := c.tx.Account(ctx, id)
		if err != nil {
			return err
		}
		owned, err := c.tx.ProfilesOf(ctx, id)
		if err != nil {
			return err
		}
		for _, p := range owned {
			if err := c.orphan(p.ID); err != nil {
				return err
			}
		}
		if err := c.tx.DeleteAccount(ctx, id); err != nil {
			return err
		}
		return c.audit(store.ActionDeleteAccount, profile.ID{}, i18n.Verbatim(string(account.Login)))
	})
}

func (c *change) orphan(id profile.ID) error {
	p, err := c.disown(id)
	if err != nil {
		return err
	}
	reachable, err := c.reachable(p)
	if err != nil {
		return err
	}
	if !reachable {
		return c.delete(id)
	}
	c.report(LeavesAccount, p.Ref, nil)
	c.reportRemainingPlayers(p)
	return nil
}
