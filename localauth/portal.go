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

// SignInToPortal checks a local password, under the same throttle as launchers, and starts a session.
func (s *Service) SignInToPortal(ctx context.Context, credentials Credentials) (secret.Token, error) {
	c, err := s.checkLocal(ctx, credentials, inPortal)
	if err != nil {
		return "", err
	}
	return s.StartSession(ctx, c.account)
}

// StartSession starts a portal session for an account that the caller has just authenticated.
func (s *Service) StartSession(ctx context.Context, account store.Account) (session secret.Token, err error) {
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		if err := checkAccountUnchanged(ctx, tx, account); err != nil {
			return err
		}
		bearer, err := s.issue(ctx, tx, store.AccountToken(store.PortalToken, account.ID, profile.ID{}, ""), nil)
		session = bearer.AccessToken
		return err
	})
	return session, err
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

// ConfirmPassword checks the visitor's password again. Call it before any change that gives lasting access, so
// that a stolen session is not enough to make the change.
func (s *Service) ConfirmPassword(ctx context.Context, v *Visitor, plain secret.Password) error {
	return s.confirmPassword(ctx, &v.Account, plain)
}

// SetPassword sets the visitor's password without asking for the old one. The caller must have re-authenticated
// the visitor in another way.
func (s *Service) SetPassword(ctx context.Context, v *Visitor, wanted secret.Password) error {
	return s.setPassword(ctx, v.Account, v.Token, wanted)
}

// LauncherLogins lists the visitor's access tokens that are valid or stale, latest first.
func (s *Service) LauncherLogins(ctx context.Context, v *Visitor) ([]store.Token, error) {
	tokens, err := s.store.TokensOf(ctx, v.Token.Owner, store.LauncherToken)
	return slices.DeleteFunc(tokens, func(token store.Token) bool { return s.isExpired(&token) }), err
}

// RevokeOwn revokes one of the visitor's tokens.
func (s *Service) RevokeOwn(ctx context.Context, v *Visitor, digest secret.Digest) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		token, err := tx.Token(ctx, digest)
		if err == nil && token.Owner != v.Token.Owner {
			err = fault.NotFound
		}
		if err != nil {
			return err
		}
		return tx.RevokeToken(ctx, digest)
	})
}
