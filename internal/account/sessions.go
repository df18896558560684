package account

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// newSecret gives token a new secret, and returns that secret. If relay is not nil, it is stored encrypted with the
// secret.
func newSecret(token *store.Token, relay []byte) secret.Token {
	plain := secret.NewToken()
	token.SetDigest(plain.Digest())
	token.IssuedAt, token.Stale, token.Relay = time.Now(), false, nil
	if token.ClientToken == "" {
		token.ClientToken = secret.ClientToken(profile.RandomID().String())
	}
	if relay != nil {
		token.Relay = plain.Seal(relay)
	}
	return plain
}

// AddSession stores token under a new secret, and returns that secret. The caller must have checked the right to
// sign in inside the same transaction. relay is a backend's session, or nil.
func (s *Service) AddSession(ctx context.Context, tx *store.Tx, token *store.Token, relay []byte) (secret.Token, error) {
	plain := newSecret(token, relay)
	return plain, tx.AddToken(ctx, *token, s.config.Load().Accounts.MaxTokens)
}

// RenewSession replaces the secret of a launcher's token in a single database round trip. It returns store.ErrUnmet
// if the token has been revoked, or if its profile no longer has the given name.
func (s *Service) RenewSession(ctx context.Context, token *store.Token, name profile.Name, relay []byte) (secret.Token, error) {
	old := token.Digest
	plain := newSecret(token, relay)
	return plain, s.store.RenewToken(ctx, old, *token, name)
}

// replaceSecret gives a portal session a new secret. The session keeps its ID and its age.
func replaceSecret(ctx context.Context, tx *store.Tx, session store.Token) (secret.Token, error) {
	if err := tx.RevokeToken(ctx, session.Digest); err != nil {
		return "", err
	}
	plain := secret.NewToken()
	session.SetDigest(plain.Digest())
	return plain, tx.AddToken(ctx, session, math.MaxInt32) // The number of sessions does not change.
}

func (s *Service) addPortalSession(ctx context.Context, tx *store.Tx, account profile.ID) (secret.Token, error) {
	if err := checkNotSuspended(ctx, tx, account); err != nil {
		return "", err
	}
	token := store.AccountToken(store.PortalToken, account, profile.ID{}, "")
	return s.AddSession(ctx, tx, &token, nil)
}

// StartSession starts a portal session. It refuses a launcher password.
func (s *Service) StartSession(ctx context.Context, match Match) (session secret.Token, err error) {
	if match.launcherPassword != "" {
		return "", errBadCredentials
	}
	err = s.store.Write(ctx, func(tx *store.Tx) (err error) {
		if _, err := match.Recheck(ctx, tx); err != nil {
			return err
		}
		session, err = s.addPortalSession(ctx, tx, match.account.ID)
		return err
	})
	return session, err
}

// SignIn checks a password, and starts a portal session. It fails with CodeNeeded if the attempt lacks a second factor.
func (s *Service) SignIn(ctx context.Context, attempt Attempt) (secret.Token, error) {
	attempt.Place = InPortal
	match, err := s.CheckPassword(ctx, attempt)
	if err != nil {
		return "", err
	}
	return s.StartSession(ctx, match)
}

// RevokeSession ends a session of the same account, which may be the given session itself.
func (s *Service) RevokeSession(ctx context.Context, session *store.Token, id store.SessionID) error {
	return s.writeInSession(ctx, session, func(tx *store.Tx, _ store.Account) error {
		for _, kind := range []store.TokenKind{store.LauncherToken, store.PortalToken} {
			own, err := tx.TokensOf(ctx, session.Owner, kind)
			if err != nil {
				return err
			}
			if at := slices.IndexFunc(own, func(t store.Token) bool { return t.SessionID() == id }); at >= 0 {
				return tx.RevokeToken(ctx, own[at].Digest)
			}
		}
		return fault.New(fault.NotFound, "account.no_session")
	})
}

// SignOut ends all sessions of an account. A launcher password ends only the launchers' sessions, so that someone
// who obtained it cannot keep the owner out of the portal.
func (s *Service) SignOut(ctx context.Context, match Match) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		if _, err := match.Recheck(ctx, tx); err != nil {
			return err
		}
		if match.launcherPassword != "" {
			return revoke(ctx, tx, match.account.ID, launcherSignOut)
		}
		return revoke(ctx, tx, match.account.ID, signOut)
	})
}
