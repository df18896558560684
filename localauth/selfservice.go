package localauth

import (
	"context"

	"github.com/yggate/yggate/internal/account"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Registration is a person's request for an account.
type Registration struct {
	Credentials
	// Name is the name of the first profile. It defaults to the username, unless that is an e-mail address.
	Name profile.Name
	// WithoutProfile skips the first profile, for a player who will link an existing profile.
	WithoutProfile bool
	Invite         secret.Token
	// Sponsor is an identity that the caller has verified. With `registration: players`, it replaces Invite.
	Sponsor *ownership.Verified
	// Outside is a single sign-on identity that the caller has verified. If it is set, the account has no password.
	Outside *store.SSOIdentity
	// OutsidePolicy is the provider's registration policy. It replaces accounts.registration if Outside is set.
	OutsidePolicy config.Registration
}

// AccountActor is how the audit log names an account's owner.
func AccountActor(login profile.Login) caller.Actor { return caller.Account(login) }

// CheckRename returns an error if the profile's own player may not rename it.
func CheckRename(p *profile.Profile) error { return ownership.CheckRename(p) }

// RenameAs renames a profile for its player. It fails if the actor has lost the profile or been signed out
// meanwhile.
func (s *Service) RenameAs(ctx context.Context, by ownership.Actor, p *profile.Profile, name profile.Name) (ownership.Effects, error) {
	if err := CheckRename(p); err != nil {
		return nil, err
	}
	if err := s.config.Load().Accounts.NamePattern.Check(name); err != nil {
		return nil, err
	}
	if err := s.renames.Take(ctx, p.ID, 1, limit.RenameRate); err != nil {
		return nil, err
	}
	if caller.From(ctx).Actor == "" {
		ctx = caller.As(ctx, "player")
	}
	return s.ownership.Rename(ctx, by, p.ID, name)
}

func (r Registration) request() account.Registration {
	return account.Registration{
		Login: r.Login, Password: r.Password, Name: r.Name, WithoutProfile: r.WithoutProfile, Invite: r.Invite,
		Sponsor: r.Sponsor, SSO: r.Outside, SSOPolicy: r.OutsidePolicy,
	}
}

// ChangePassword replaces the password of a launcher token's account, and revokes its other tokens.
func (s *Service) ChangePassword(ctx context.Context, token *store.Token, current, wanted secret.Password) error {
	by, err := s.accounts.Reauthenticate(ctx, token, account.Attempt{Password: current})
	if err != nil {
		return err
	}
	_, err = s.accounts.ChangePassword(ctx, by, wanted)
	return err
}
