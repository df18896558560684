package connect

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
	"github.com/yggate/yggate/localauth"
)

// advertisedLifetime is the expires_in that launchers see. XMCL and PCL-CE use a token without checking it until that
// time has passed, so a short time makes them learn of a rename. The token itself lasts for accounts.token_stale_after.
const advertisedLifetime = 5 * time.Minute

// Tokens is the token endpoint's reply. Launchers need all of it after a refresh too.
type Tokens struct {
	Access    secret.Token `json:"access_token"`
	Refresh   secret.Token `json:"refresh_token"`
	ID        secret.Token `json:"id_token"`
	Type      string       `json:"token_type"`
	ExpiresIn int          `json:"expires_in"`
	Scope     string       `json:"scope"`
}

// UserInfo describes the account and the profile that a token belongs to.
type UserInfo struct {
	Subject profile.ID `json:"sub"`
	// Audience is not a list, because PCL-CE reads it as a string.
	Audience string       `json:"aud"`
	Name     profile.Name `json:"preferred_username"`
	Selected profile.Ref  `json:"selectedProfile"`
}

type idClaims struct {
	UserInfo
	Issuer   config.URL `json:"iss"`
	IssuedAt int64      `json:"iat"`
	Expires  int64      `json:"exp"`
}

// playable fails with fault.NotFound unless the account can play as the profile.
func playable(ctx context.Context, q store.Queries, account, id profile.ID) (UserInfo, error) {
	p, err := q.Profile(ctx, id)
	if err != nil {
		return UserInfo{}, err
	}
	if p.Account != account || p.IsInactive() {
		return UserInfo{}, fault.NotFound
	}
	return UserInfo{account, ClientID, p.Name, p.Ref}, nil
}

// issue creates an access token and a refresh token. save stores their digests, and returns the session that they
// belong to.
func (s *Service) issue(ctx context.Context, done step, save func(*store.Tx, Tokens) (store.Token, error)) (Tokens, error) {
	key, err := s.signingKey(ctx) // Load the key first, because nothing may fail after the old refresh token has ended.
	if err != nil {
		return Tokens{}, err
	}
	cfg, now := s.config.Load(), time.Now()
	lifetime := cfg.Accounts.TokenStaleAfter
	tokens := Tokens{
		Access: secret.NewToken(), Refresh: secret.NewToken(),
		Type: "Bearer", ExpiresIn: int(min(lifetime, advertisedLifetime).Seconds()), Scope: grantedScope,
	}
	claims := idClaims{Issuer: issuer(cfg), IssuedAt: now.Unix(), Expires: now.Add(lifetime).Unix()}
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		token, err := save(tx, tokens)
		if err != nil {
			return err
		}
		claims.UserInfo, err = playable(ctx, tx.Queries, token.Account, token.Profile)
		return err
	})
	if errors.Is(err, fault.NotFound) {
		return Tokens{}, errInvalidGrant
	} else if err != nil {
		return Tokens{}, err
	}
	s.count(done)
	tokens.ID, err = sign(key, claims)
	return tokens, err
}

// Refresh issues new tokens. If two refreshes race, the second fails. The old access token stays valid for the rest of
// its lifetime, because a running game may hold it.
func (s *Service) Refresh(ctx context.Context, refresh secret.Token) (Tokens, error) {
	// Read first, so that an unknown token does not take the database's write lock.
	known, err := fault.Exists(s.store.TokenByRefresh(ctx, refresh.Digest()))
	if err != nil {
		return Tokens{}, err
	}
	if !known {
		return Tokens{}, errInvalidGrant
	}
	return s.issue(ctx, refreshed, func(tx *store.Tx, next Tokens) (store.Token, error) {
		old, err := tx.TokenByRefresh(ctx, refresh.Digest())
		if err != nil {
			return old, err
		}
		limits := s.config.Load().Accounts
		if time.Since(old.IssuedAt) >= limits.TokenExpiresAfter {
			return old, errInvalidGrant
		}
		return old, tx.RefreshConnectToken(ctx, old, next.Access.Digest(), next.Refresh.Digest(), time.Now().Add(-limits.TokenStaleAfter))
	})
}

// UserInfo fails with fault.BadToken unless the access token was issued by this package and is valid.
// A rename makes the token stale, so that the launcher refreshes it and learns the new name.
func (s *Service) UserInfo(ctx context.Context, access secret.Token) (UserInfo, error) {
	token, err := s.auth.Validate(ctx, localauth.Bearer{AccessToken: access})
	if err != nil {
		return UserInfo{}, err
	}
	info, err := playable(ctx, s.store.Queries, token.Account, token.Profile)
	if token.Refresh == "" || errors.Is(err, fault.NotFound) {
		return UserInfo{}, fault.BadToken
	}
	return info, err
}
