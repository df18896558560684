package ownership

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/doctor/finding"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// upgradeActor is the actor of Repair's audit rows.
const upgradeActor caller.Actor = "upgrade"

// Repair finishes the upgrade from schema 2, which did not record who made a link, and deleted a ban together with
// its profile. Repair recovers both from the audit log, and runs only once. Review lists the cases that it cannot
// decide.
func (s *Service) Repair(ctx context.Context) (ran bool, effects Effects, err error) {
	if due, err := fault.Exists(s.store.Setting(ctx, store.RepairDue)); !due {
		return false, nil, err
	}
	effects, err = s.apply(caller.As(ctx, upgradeActor), Operator, func(c *change) error {
		due, err := fault.Exists(c.tx.Setting(ctx, store.RepairDue))
		ran = due
		if !due {
			return err // Another process has already done the repair.
		}
		entries, err := c.tx.OwnershipHistory(ctx)
		if err != nil {
			return err
		}
		past := readHistory(entries)
		if err := c.repairLinks(past); err != nil {
			return err
		}
		if err := c.restoreBans(past); err != nil {
			return err
		}
		return c.tx.DeleteSetting(ctx, store.RepairDue)
	})
	return ran, effects, err
}

func (c *change) repairLinks(past history) error {
	found, err := c.tx.Leftovers(c.ctx)
	for _, p := range found.UnknownLinks {
		for _, identity := range p.Identities {
			if err == nil && identity.LinkedBy == profile.ByUnknown {
				err = c.repairLink(past, p, identity)
			}
		}
	}
	return err
}

func (c *change) repairLink(past history, p *profile.Profile, identity profile.Identity) error {
	entry, audited := past.linked[identity.IdentityKey]
	owner, err := fault.Optional(c.tx.Account(c.ctx, p.Account))
	if err != nil {
		return err
	}
	creator, err := fault.Optional(c.tx.Creator(c.ctx, p.ID))
	if err != nil {
		return err
	}
	actor, err := fault.Optional(c.tx.AccountByLogin(c.ctx, entry.Actor.Login()))
	if err != nil {
		return err
	}
	byOwner := !owner.ID.IsZero() && entry.Actor == caller.Account(owner.Login) && !entry.At.Before(owner.CreatedAt)
	var maker profile.LinkMaker
	switch {
	case byOwner:
		maker = profile.ByAccount
	case !audited && past.imported:
		maker = profile.ByOperator
	case !audited && !owner.ID.IsZero():
		maker = profile.ByAccount // The audit row was pruned, so assume the kind of link that ends soonest.
	case !audited:
		return nil
	case past.lapsed[entry.ID] && creator.Backend != "" && !actor.Admin && past.madeByOwner(entry, p.ID):
		// The profile is another identity's original profile, so remove the link. Its player can link again.
		if err := c.returnToOriginal(identity); err != nil {
			return err
		}
		return c.audit(store.ActionUnlink, p.ID, identityDetail(identity.IdentityKey, identity.Name))
	case entry.Profile == p.ID && !past.lapsed[entry.ID] && (!entry.Actor.IsAccount() || actor.Admin):
		maker = profile.ByOperator
	default:
		return nil
	}
	return c.edit(p.ID, func(p *profile.Profile) error {
		p.Identity(identity.IdentityKey).LinkedBy = maker
		return nil
	})
}

// restoreBans restores the bans that players evaded by deleting their accounts.
func (c *change) restoreBans(past history) error {
	for id, ban := range past.escaped {
		p, err := fault.Optional(c.tx.Profile(c.ctx, id))
		if err != nil {
			return err
		}
		if !ban.ActiveAt(time.Now()) {
			continue
		}
		if p == nil {
			p = &profile.Profile{Ref: ban.On}
		}
		if err := c.ban(p, ban); err != nil {
			return err
		}
	}
	return nil
}

// Review describes the cases that Repair could not decide, and how to resolve each.
func Review(left store.Leftovers) (found finding.List) {
	for _, p := range left.UnknownLinks {
		for _, identity := range p.Identities {
			if identity.LinkedBy == profile.ByUnknown {
				undo := fmt.Sprintf("yggate profile unlink %s", identity.IdentityKey)
				if p.Account.IsZero() && len(p.Identities) == 1 {
					undo = fmt.Sprintf("link the right player to the profile and then unlink this identity, or run: yggate profile delete %s", p.ID)
				}
				found.Warn(fmt.Sprintf("If that is right, run: yggate profile link %s %s. If not: %s", p.ID, identity.IdentityKey, undo),
					"%s:%s plays as %s, through a link whose maker is gone or unknown", identity.Backend, identity.Name, p.Name)
			}
		}
	}
	ended := readHistory(left.History).endedByUpgrade
	byText := func(a, b profile.IdentityKey) int { return strings.Compare(a.String(), b.String()) }
	for _, who := range slices.SortedFunc(maps.Keys(ended), byText) {
		entry := ended[who]
		found.Warn(fmt.Sprintf("To restore it, run: yggate profile link %s %s", entry.Profile, who),
			"an earlier upgrade removed the link of %s, which an administrator probably made", entry.Detail)
	}
	for _, p := range left.OrphanedUploads {
		for _, kind := range profile.Kinds {
			if p.AccountUploads[kind] {
				found.Warn(fmt.Sprintf("To remove it, run: yggate profile texture %s %s --remove. To keep it, set it again.", p.ID, kind),
					"the %s of %s may be the upload of an account that no longer owns it", kind, p.Name)
			}
		}
	}
	for _, p := range left.Unreachable {
		found.Warn(fmt.Sprintf("Give it to its player with: yggate profile link %s BACKEND:NAME. Or delete it.", p.ID),
			"nobody can log in as %s", p.Name)
	}
	return found
}
