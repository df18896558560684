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

// Delete deletes a profile for an operator. Linked identities return to their original profiles. A ban on the
// profile stays in force.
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

// CheckDelete fails with fault.Conflict if an account may not delete its profile, because an identity created the
// profile or someone else linked an identity to it.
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
	if err := c.keepBans(store.Member{Profile: id}); err != nil {
		return err
	}
	if err := c.tx.SaveFormerMembers(c.ctx, p); err != nil {
		return err
	}
	if err := c.tx.DeleteProfile(c.ctx, id); err != nil {
		return err
	}
	// Other effects on a deleted profile do not matter.
	c.effects = slices.DeleteFunc(c.effects, func(e Effect) bool { return e.Profile.ID == id })
	c.report(Deleted, p.Ref, nil)
	if err := c.returnAll(p.Identities); err != nil {
		return err
	}
	return c.audit(store.ActionDelete, id, i18n.Verbatim(string(p.Name)))
}

// DeleteAccount deletes an account with its links and uploads. It also deletes the account's profiles that nobody
// could reach any more. The other profiles remain, without an account.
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
		if err := c.keepBans(store.Member{Account: id}); err != nil {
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
	connected, _, err := c.reach(p)
	if err != nil {
		return err
	}
	if !connected {
		return c.delete(id)
	}
	c.orphaned = append(c.orphaned, id)
	c.report(LeavesAccount, p.Ref, nil)
	c.reportRemainingPlayers(p)
	return nil
}
