package ownership

import (
	"context"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/i18n"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// playAs makes the asker's password give kept, in place of replaced unless that is zero.
// The sign-ins that the account has proved go along.
func (c *change) playAs(kept, replaced profile.ID) error {
	if err := c.makeRoom(replaced); err != nil {
		return err
	}
	if err := c.activate(kept, c.by.account); err != nil {
		return err
	}
	if replaced.IsZero() {
		return c.reportAccountProfile(kept)
	}
	old, err := c.tx.Profile(c.ctx, replaced)
	if err != nil {
		return err
	}
	for _, identity := range old.Identities {
		if identity.LinkedBy == profile.ByAccount || identity.Home == old.ID {
			if err := c.move(identity, kept, profile.ByAccount); err != nil {
				return err
			}
		}
	}
	inactive, err := c.tx.Profile(c.ctx, replaced)
	if err != nil {
		return err
	}
	if err := c.reportAccountProfile(kept); err != nil {
		return err
	}
	c.report(Deactivated, old.Ref, nil)
	c.reportRemainingPlayers(inactive)
	return c.audit(store.ActionDeactivate, replaced, i18n.New("history.profile_deactivated", kept))
}

// makeRoom sets one of the asker's profiles aside, or with zero checks that there is room for one more.
func (c *change) makeRoom(replaced profile.ID) error {
	if replaced.IsZero() {
		// A backend's player has a profile whatever the limit, so even a limit of 0 lets one be taken.
		return c.checkRoom(max(c.config.Accounts.MaxProfiles, 1))
	}
	if err := c.checkActive(replaced); err != nil {
		return err
	}
	return c.edit(replaced, func(p *profile.Profile) error {
		p.SetAsideAt = time.Now()
		return nil
	})
}

func (c *change) checkRoom(limit int) error {
	owned, err := c.tx.ProfilesInPlay(c.ctx, c.by.account)
	if err == nil && len(owned) >= limit {
		return fault.New(fault.ProfileLimit, "ownership.profile_limit", limit)
	}
	return err
}

// checkInPlay fails unless the asker's password gives the profile.
func (c *change) checkActive(id profile.ID) error {
	p, err := c.own(id)
	if err == nil && p.IsInactive() {
		return fault.New(fault.Conflict, "ownership.inactive", p.Name)
	}
	return err
}

// give makes an account's password give a profile.
func (c *change) activate(id, account profile.ID) error {
	return c.edit(id, func(p *profile.Profile) error {
		p.Account, p.SetAsideAt = account, time.Time{}
		return nil
	})
}

// vacate is for a profile that its account is about to lose. The one that the account
// set aside last takes its place, and the links that the account made.
func (c *change) replaceWithInactive(p *profile.Profile) error {
	owned, err := c.tx.ProfilesOf(c.ctx, p.Account)
	if err != nil || p.IsInactive() || len(owned) == 0 {
		return err
	}
	successor := slices.MaxFunc(owned, func(a, b *profile.Profile) int { return a.SetAsideAt.Compare(b.SetAsideAt) })
	if !successor.IsInactive() {
		return nil
	}
	for _, identity := range p.Identities {
		if identity.LinkedBy == profile.ByAccount {
			if err := c.move(identity, successor.ID, profile.ByAccount); err != nil {
				return err
			}
		}
	}
	if err := c.activate(successor.ID, p.Account); err != nil {
		return err
	}
	if err := c.reportAccountProfile(successor.ID); err != nil {
		return err
	}
	return c.audit(store.ActionReactivate, successor.ID, i18n.New("history.profile_reactivated_as_replacement", p.ID))
}

// disown takes a profile from its account, and with it the account's links and uploads.
// It returns the profile as it then is.
func (c *change) disown(id profile.ID) (*profile.Profile, error) {
	var links []profile.Identity
	err := c.edit(id, func(p *profile.Profile) error {
		links = slices.DeleteFunc(slices.Clone(p.Identities), func(i profile.Identity) bool { return i.LinkedBy != profile.ByAccount })
		for kind, theirs := range p.AccountUploads {
			if theirs {
				p.Uploads.Images[kind], p.AccountUploads[kind] = "", false
				c.report(UploadsRemoved, p.Ref, nil)
			}
		}
		p.Uploads.Slim = p.Uploads.Slim && p.Uploads.Images[profile.Skin] != ""
		p.Account, p.SetAsideAt, p.CapeHidden = profile.ID{}, time.Time{}, false
		return nil
	})
	if err != nil {
		return nil, err
	}
	for _, identity := range links {
		if err := c.returnToOriginal(identity); err != nil {
			return nil, err
		}
	}
	return c.tx.Profile(c.ctx, id)
}

// release gives a home back to the identity that created it.
func (c *change) release(id profile.ID) error {
	p, err := c.tx.Profile(c.ctx, id)
	if err != nil {
		return err
	}
	if err := c.replaceWithInactive(p); err != nil {
		return err
	}
	if p, err = c.disown(id); err != nil {
		return err
	}
	c.report(LeavesAccount, p.Ref, nil)
	c.reportRemainingPlayers(p)
	return c.audit(store.ActionRelinquish, id, i18n.Verbatim(string(p.Name)))
}

// Reactivate makes an account's password give a profile that it set aside, in place of replaced unless that is zero.
func (s *Service) Reactivate(ctx context.Context, by Actor, id, replaced profile.ID) (Effects, error) {
	return s.apply(ctx, by, func(c *change) error {
		p, err := c.ownUnbanned(id)
		if err != nil {
			return err
		}
		if !p.IsInactive() || p.Account != c.by.account {
			return fault.New(fault.Conflict, "ownership.not_inactive", p.Name)
		}
		if err := c.playAs(id, replaced); err != nil {
			return err
		}
		return c.audit(store.ActionReactivate, id, i18n.New("history.profile_reactivated"))
	})
}
