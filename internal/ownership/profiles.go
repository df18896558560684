package ownership

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Find returns the profile here that has a name or a UUID.
func (s *Service) Find(ctx context.Context, nameOrID string) (p *profile.Profile, err error) {
	err = fault.NotFound
	if id, notID := profile.ParseID(nameOrID); notID == nil {
		p, err = s.store.Profile(ctx, id)
	} else if name := profile.Name(nameOrID); name.Playable() {
		p, err = s.store.ProfileByName(ctx, name.Key())
	}
	if errors.Is(err, fault.NotFound) {
		if who, notWho := ParseWho(nameOrID); notWho == nil && who.Name != "" {
			return nil, fault.New(fault.NotFound, "ownership.name_without_backend", who.Name)
		}
		return nil, fault.New(fault.NotFound, "ownership.no_such_profile", fmt.Sprintf("%.64q", nameOrID))
	}
	return p, err
}

// FindToDelete is like Find, but rejects the name of a linked identity, because the operator may mean that
// identity's original profile.
func (s *Service) FindToDelete(ctx context.Context, nameOrID string) (*profile.Profile, error) {
	p, err := s.Find(ctx, nameOrID)
	if id, _ := profile.ParseID(nameOrID); err == nil && id != p.ID && p.Name.Key() != profile.Name(nameOrID).Key() {
		return nil, fault.New(fault.Conflict, "ownership.name_of_identity", nameOrID, p.Name, p.ID)
	}
	return p, err
}

// NewProfile describes a local profile to be made.
type NewProfile struct {
	Name profile.Name
	// If ID is zero, the accounts.uuids setting decides the UUID.
	ID profile.ID
	// Owner returns the account's UUID. It runs in the transaction that makes the
	// profile, so it may create the account or refuse.
	Owner func(*store.Tx) (profile.ID, error)
}

// Add creates a local profile, ignoring accounts.max_profiles. The actor is Operator, or zero for someone who is registering.
func (s *Service) Add(ctx context.Context, by Actor, wanted NewProfile) (*profile.Profile, error) {
	return s.add(ctx, by, profile.Ref{ID: wanted.ID, Name: wanted.Name}, func(c *change) (profile.ID, error) { return wanted.Owner(c.tx) })
}

// AddOwn creates a local profile for the actor's account, within accounts.max_profiles.
func (s *Service) AddOwn(ctx context.Context, by Actor, name profile.Name) (*profile.Profile, error) {
	return s.add(ctx, by, profile.Ref{Name: name}, func(c *change) (profile.ID, error) {
		if err := c.checkPlayer(); err != nil {
			return profile.ID{}, err
		}
		if err := c.checkRegistrant(c.by.account); err != nil {
			return profile.ID{}, err
		}
		return c.by.account, c.checkRoom(c.config.Accounts.MaxProfiles)
	})
}

func (s *Service) add(
	ctx context.Context, by Actor, wanted profile.Ref, owner func(*change) (profile.ID, error),
) (*profile.Profile, error) {
	p := &profile.Profile{Ref: wanted, CreatedAt: time.Now()}
	switch {
	case !p.ID.IsZero():
	case s.config.Load().Accounts.UUIDs == config.LocalOffline:
		p.ID = profile.OfflineID(p.Name)
	default:
		p.ID = profile.RandomID()
	}
	_, err := s.applyIn(ctx, s.underName(ctx, p.Name, profile.ID{}), by, func(c *change) (err error) {
		if p.Account, err = owner(c); err != nil {
			return err
		}
		if other, _ := c.tx.Profile(ctx, p.ID); other != nil {
			return fault.New(fault.Conflict, "ownership.uuid_taken", p.ID, other.Name)
		}
		if p.Ban, err = c.tx.BanOn(ctx, p.ID); err != nil {
			return err
		}
		if p.Ban.ActiveAt(time.Now()) && !c.by.operator {
			return fault.New(fault.Banned, "ownership.name_has_banned_uuid", p.Name)
		}
		if c.by.operator && !p.Ban.ActiveAt(time.Now()) {
			if err := c.refuseIfBanned(store.Member{Account: p.Account}); err != nil {
				return err
			}
		}
		if err := federation.Create(ctx, c.tx, p); err != nil || !p.Ban.ActiveAt(time.Now()) {
			return err
		}
		return c.keepBans(store.Member{Profile: p.ID})
	})
	return p, err
}

// CheckName returns an error if the profile self cannot take the name. For a new profile, self is zero.
func (s *Service) CheckName(ctx context.Context, name profile.Name, self profile.ID) error {
	_, err := s.claimLocally(ctx, name, self)
	return err
}

func (s *Service) claimLocally(ctx context.Context, name profile.Name, self profile.ID) (*federation.Release, error) {
	if err := s.config.Load().Accounts.NamePattern.Check(name); err != nil {
		return nil, err
	}
	return s.directory.Claim(ctx, name, profile.Local, self)
}

// underName opens a transaction once name is free for the profile self.
func (s *Service) underName(ctx context.Context, name profile.Name, self profile.ID) federation.Transaction {
	return s.claiming(func() (*federation.Release, error) { return s.claimLocally(ctx, name, self) })
}

// CheckRename returns an error if a player is not allowed to rename this profile.
func CheckRename(p *profile.Profile) error {
	switch source := p.Source(); {
	case source != profile.Local:
		return fault.New(fault.Forbidden, "ownership.rename_at_backend", source)
	case p.Ban.ActiveAt(time.Now()):
		return fault.New(fault.Banned, "ownership.rename_banned")
	case p.IsInactive():
		return fault.New(fault.Conflict, "ownership.rename_inactive")
	}
	return nil
}

// Rename gives a profile a new name, which makes its tokens stale.
func (s *Service) Rename(ctx context.Context, by Actor, id profile.ID, name profile.Name) (Effects, error) {
	return s.applyIn(ctx, s.underName(ctx, name, id), by, func(c *change) error {
		old, err := c.own(id)
		if err == nil && !c.by.operator {
			err = CheckRename(old)
		}
		if err != nil {
			return err
		}
		if holding, _ := old.HoldersOf(old.Name); old.Name.Key() != name.Key() {
			for _, who := range holding {
				c.report(HoldsOldName, profile.Ref{ID: id, Name: name}, old.Identity(who))
			}
		}
		return c.edit(id, func(p *profile.Profile) error {
			p.SetName(name)
			return nil
		})
	})
}

// SetProfanityFilter stores a preference that only the game reads.
func (s *Service) SetProfanityFilter(ctx context.Context, by Actor, id profile.ID, on bool) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		return Edit(ctx, tx, by, id, func(p *profile.Profile) error {
			p.ProfanityFilter = on
			return nil
		})
	})
}
