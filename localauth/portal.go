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
	// session seals what is kept for them between pages.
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

// StartSession is for an account that has just proved itself.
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

// Visitor returns whose session it is, or fault.BadToken. Sessions last as long as a launcher's token is valid.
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

// OwnProfile returns one of the visitor's profiles. Anyone else's is fault.NotFound.
func (s *Service) OwnProfile(ctx context.Context, v *Visitor, id profile.ID) (*profile.Profile, error) {
	p, err := s.store.Profile(ctx, id)
	if err == nil && p.Account != v.ID {
		return nil, fault.NotFound
	}
	return p, err
}

// AddOwnProfile is AddProfile within accounts.max_profiles.
func (s *Service) AddOwnProfile(ctx context.Context, v *Visitor, name profile.Name) (*profile.Profile, error) {
	return s.ownership.AddOwn(ctx, ownership.Bearer(v.Token.Digest), name)
}

// ConfirmPassword is for a change that gives lasting access, which a stolen session must not.
func (s *Service) ConfirmPassword(ctx context.Context, v *Visitor, plain secret.Password) error {
	return s.confirmPassword(ctx, &v.Account, plain)
}

// SetPassword is ChangePassword for a visitor whom the caller has seen give a fresh secret of another kind.
func (s *Service) SetPassword(ctx context.Context, v *Visitor, wanted secret.Password) error {
	return s.setPassword(ctx, v.Account, v.Token, wanted)
}

// LauncherLogins lists the visitor's access tokens that are valid or stale, latest first.
func (s *Service) LauncherLogins(ctx context.Context, v *Visitor) ([]store.Token, error) {
	tokens, err := s.store.TokensOf(ctx, v.Token.Owner, store.LauncherToken)
	return slices.DeleteFunc(tokens, func(token store.Token) bool { return s.isExpired(&token) }), err
}

// RevokeOwn ends one of the visitor's tokens.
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

// DeleteOwnAccount is DeleteAccount for its owner, who must give the password.
func (s *Service) DeleteOwnAccount(ctx context.Context, v *Visitor, plain secret.Password) error {
	if err := s.confirmPassword(ctx, &v.Account, plain); err != nil {
		return err
	}
	_, err := s.ownership.DeleteAccount(ctx, ownership.Bearer(v.Token.Digest), v.ID)
	return err
}
