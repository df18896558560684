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

// playAs makes kept an active profile of the actor's account. Unless replaced is zero, that profile becomes
// inactive, and the identities that the account has verified move from it to kept.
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
	if err := c.passName(inactive, kept); err != nil {
		return err
	}
	if err := c.reportAccountProfile(kept); err != nil {
		return err
	}
	c.report(Deactivated, old.Ref, nil)
	c.reportRemainingPlayers(inactive)
	return c.audit(store.ActionDeactivate, replaced, i18n.New("history.profile_deactivated", kept))
}

// makeRoom makes one of the actor's profiles inactive. If replaced is zero, it checks that the account has room
// for another profile.
func (c *change) makeRoom(replaced profile.ID) error {
	if replaced.IsZero() {
		// A backend's player has a profile regardless of the limit, so an account may take one even if the limit is 0.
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

// checkActive fails unless the profile is an active profile that the actor may change.
func (c *change) checkActive(id profile.ID) error {
	p, err := c.own(id)
	if err == nil && p.IsInactive() {
		return fault.New(fault.Conflict, "ownership.inactive", p.Name)
	}
	return err
}

// activate assigns a profile to an account, as an active profile.
func (c *change) activate(id, account profile.ID) error {
	return c.edit(id, func(p *profile.Profile) error {
		p.Account, p.SetAsideAt = account, time.Time{}
		return nil
	})
}

// replaceWithInactive prepares for the removal of a profile from its account. The profile that became inactive
// most recently is made active, and receives the links that the account made. A banned person's profile stays inactive.
func (c *change) replaceWithInactive(p *profile.Profile) error {
	owned, err := c.tx.ProfilesOf(c.ctx, p.Account)
	if err != nil || p.IsInactive() || len(owned) == 0 {
		return err
	}
	successor := slices.MaxFunc(owned, func(a, b *profile.Profile) int { return a.SetAsideAt.Compare(b.SetAsideAt) })
	if !successor.IsInactive() {
		return nil
	}
	_, bans, err := bansOfPerson(c.ctx, c.tx.Queries, store.Member{Account: p.Account})
	if err != nil {
		return err
	}
	if len(bans) > 0 {
		c.report(StaysInactive, successor.Ref, nil)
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

// disown removes a profile from its account, together with the links and uploads that the account made. It returns
// the updated profile.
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
	if err := c.returnAll(links); err != nil {
		return nil, err
	}
	return c.tx.Profile(c.ctx, id)
}

// release removes a profile from its account, and leaves it to the identity that created it.
func (c *change) release(id profile.ID) error {
	p, err := c.tx.Profile(c.ctx, id)
	if err != nil {
		return err
	}
	if err := c.keepBans(store.Member{Profile: id}); err != nil {
		return err
	}
	if err := c.replaceWithInactive(p); err != nil {
		return err
	}
	p, err = c.disown(id)
	if err != nil {
		return err
	}
	c.report(LeavesAccount, p.Ref, nil)
	c.reportRemainingPlayers(p)
	return c.audit(store.ActionRelinquish, id, i18n.Verbatim(string(p.Name)))
}

// Reactivate makes one of an account's inactive profiles active. Unless replaced is zero, that profile becomes inactive.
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
