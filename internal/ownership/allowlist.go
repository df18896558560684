package ownership

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Allow adds a player to their backend's allowlist. A name is resolved to a UUID now, so that the entry survives a
// rename. A UUID can be added while the backend is down.
func (s *Service) Allow(ctx context.Context, who Who) (Who, error) {
	if _, err := s.configured(who.Backend); err != nil {
		return who, err
	}
	if who.ID.IsZero() {
		player, err := s.Resolve(ctx, who)
		if err != nil {
			return who, err
		}
		who.Ref = player.Ref
	} else if identity, err := s.Identity(ctx, who); err == nil {
		who.Name = identity.Name
	} else if request, err := s.store.Request(ctx, who.Key()); err == nil {
		who.Name = request.Name
	}
	return who, s.store.Write(ctx, func(tx *store.Tx) error {
		listed, err := fault.Exists(tx.AllowlistEntry(ctx, who.Key()))
		if err != nil {
			return err
		}
		if err := tx.Allow(ctx, who.Key(), who.Name); err != nil || listed {
			return err
		}
		return auditAllowlist(ctx, tx, store.ActionAllow, who)
	})
}

// Disallow removes a player from the allowlist. A name matches the entries that were added under that name, and
// the identity that has the name now. The effects list how the player can still log in.
func (s *Service) Disallow(ctx context.Context, who Who) (Effects, error) {
	ids, err := s.listedAs(ctx, who)
	if err != nil {
		return nil, err
	}
	return s.apply(ctx, Operator, func(c *change) error {
		removed := false
		for _, id := range ids {
			entry := who
			entry.ID = id
			err := c.tx.Disallow(ctx, entry.Key())
			if errors.Is(err, fault.NotFound) {
				continue
			}
			if err != nil {
				return err
			}
			if err := auditAllowlist(ctx, c.tx, store.ActionDisallow, entry); err != nil {
				return err
			}
			if err := c.reportRemainingAccess(entry.Key()); err != nil {
				return err
			}
			removed = true
		}
		if !removed {
			return fault.New(fault.NotFound, "allowlist.not_listed", who)
		}
		return nil
	})
}

// reportRemainingAccess reports how the person of an identity can still log in.
func (c *change) reportRemainingAccess(who profile.IdentityKey) error {
	person, err := c.tx.Person(c.ctx, store.Member{Identity: who})
	if err != nil {
		return err
	}
	for _, ref := range person.Profiles {
		p, err := c.tx.Profile(c.ctx, ref.ID)
		if err != nil {
			return err
		}
		if !p.Account.IsZero() && !p.IsInactive() && !p.Ban.ActiveAt(time.Now()) {
			c.report(PasswordGetsIn, p.Ref, nil)
		}
		for i, identity := range p.Identities {
			_, refusal, err := c.admission(identity.IdentityKey)
			if err != nil {
				return err
			}
			if refusal == nil {
				c.report(StillGetsIn, p.Ref, &p.Identities[i])
			}
		}
	}
	return nil
}

func (s *Service) listedAs(ctx context.Context, who Who) ([]profile.ID, error) {
	if !who.ID.IsZero() {
		return []profile.ID{who.ID}, nil
	}
	var ids []profile.ID
	entries, err := s.store.AllowlistEntriesNamed(ctx, who.Backend, who.Name)
	for _, entry := range entries {
		ids = append(ids, entry.ID)
	}
	if identity, unknown := s.Identity(ctx, who); unknown == nil {
		ids = append(ids, identity.ID)
	}
	if len(ids) == 0 && err == nil {
		if player, unknown := s.Resolve(ctx, who); unknown == nil {
			ids = append(ids, player.ID)
		}
	}
	return ids, err
}

func auditAllowlist(ctx context.Context, tx *store.Tx, action store.Action, who Who) error {
	owner, err := fault.Optional(tx.Owner(ctx, who.Key()))
	if err != nil {
		return err
	}
	return tx.Record(ctx, action, owner, identityDetail(who.Key(), who.Name))
}
