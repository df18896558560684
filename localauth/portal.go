package localauth

import (
	"context"
	"errors"
	"slices"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/ownership"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// Visitor is someone signed in to the portal.
type Visitor struct {
	store.Account
	Token *store.Token
	// session is the key that encrypts the visitor's link in progress.
	session secret.Token
}

// Visitor returns the owner of a portal session, or fault.BadToken. A session ends after accounts.token_stale_after.
func (s *Service) Visitor(ctx context.Context, session secret.Token) (*Visitor, error) {
	token, err := s.unexpiredToken(ctx, store.PortalToken, session.Digest())
	if err != nil {
		return nil, err
	}
	account, err := s.store.Account(ctx, token.Account)
	if errors.Is(err, fault.NotFound) || err == nil && (account.Locked || s.isStale(token)) {
		return nil, errBadToken
	}
	if err != nil {
		return nil, err
	}
	return &Visitor{account, token, session}, nil
}

// OwnProfile returns one of the visitor's profiles. For anyone else's profile, it returns fault.NotFound.
func (s *Service) OwnProfile(ctx context.Context, v *Visitor, id profile.ID) (*profile.Profile, error) {
	p, err := s.store.Profile(ctx, id)
	if err == nil && p.Account != v.ID {
		return nil, fault.NotFound
	}
	return p, err
}

// AddOwnProfile adds a profile to the visitor's account, if accounts.max_profiles allows another.
func (s *Service) AddOwnProfile(ctx context.Context, v *Visitor, name profile.Name) (*profile.Profile, error) {
	return s.ownership.AddOwn(ctx, ownership.Bearer(v.Token.Digest), name)
}

// LauncherLogins lists the visitor's access tokens that are valid or stale, latest first.
func (s *Service) LauncherLogins(ctx context.Context, v *Visitor) ([]store.Token, error) {
	tokens, err := s.store.TokensOf(ctx, v.Token.Owner, store.LauncherToken)
	return slices.DeleteFunc(tokens, func(token store.Token) bool { return s.isExpired(&token) }), err
}
