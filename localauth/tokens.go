package localauth

import (
	"context"
	"errors"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

// maxClientToken is in bytes.
const maxClientToken = 1024

var errBadToken = fault.New(fault.BadToken, "protocol.invalid_token")

// Bearer is an access token as a launcher presents it.
type Bearer struct {
	AccessToken secret.Token
	// ClientToken is checked only if it is given.
	ClientToken secret.ClientToken
}

func newTokenCache(options Options) *cache.Cache[secret.Digest, *store.Token] {
	limits := options.Config.Load().Cache
	tokens := cache.New(cache.Options[secret.Digest, *store.Token]{
		Name: "tokens", Metrics: options.Metrics, Size: limits.MaxEntries, Bytes: limits.Sixteenths(1), TTL: cache.Forever,
		Load: func(ctx context.Context, digest secret.Digest) (*store.Token, error) {
			token, err := options.Store.Token(ctx, digest)
			return &token, err
		},
	})
	options.Store.Subscribe(func(change store.Change) {
		switch change.Topic {
		case store.TopicToken:
			tokens.Forget(secret.Digest(change.Subject))
		case store.TopicEverything:
			tokens.Clear()
		default:
		}
	})
	return tokens
}

// unexpiredToken returns a token that is valid or stale. A stale token must be refreshed before it is used.
func (s *Service) unexpiredToken(ctx context.Context, kind store.TokenKind, digest secret.Digest) (*store.Token, error) {
	token, err := s.tokens.Get(ctx, digest)
	if errors.Is(err, fault.NotFound) && kind == store.LauncherToken {
		token, err = s.earlierToken(ctx, digest)
	}
	if errors.Is(err, fault.NotFound) || err == nil && (token.Kind != kind || s.isExpired(token)) {
		return nil, errBadToken
	}
	return token, err
}

// earlierToken finds the session of a Yggdrasil Connect access token that a refresh has replaced. The result has the
// earlier token's time of issue, so a refresh does not extend that token's life.
func (s *Service) earlierToken(ctx context.Context, digest secret.Digest) (*store.Token, error) {
	earlier, err := s.store.EarlierToken(ctx, digest)
	if err != nil {
		return nil, err
	}
	current, err := s.tokens.Get(ctx, earlier.Current)
	if err != nil {
		return nil, err
	}
	token := *current
	token.IssuedAt = earlier.IssuedAt
	return &token, nil
}

func (s *Service) isExpired(token *store.Token) bool {
	return time.Since(token.IssuedAt) >= s.config.Load().Accounts.TokenExpiresAfter
}

func (s *Service) isStale(token *store.Token) bool {
	return token.Stale || time.Since(token.IssuedAt) >= s.config.Load().Accounts.TokenStaleAfter
}

// Inspect returns a launcher's token if it is valid or stale. The caller must not change it.
func (s *Service) Inspect(ctx context.Context, bearer Bearer) (*store.Token, error) {
	token, err := s.unexpiredToken(ctx, store.LauncherToken, bearer.AccessToken.Digest())
	// A launcher that signed in with Yggdrasil Connect does not know its client token, so that check is skipped.
	if err == nil && bearer.ClientToken != "" && token.Refresh == "" && bearer.ClientToken != token.ClientToken {
		return nil, errBadToken
	}
	return token, err
}

// Validate returns a launcher's token if it is valid, and fault.BadToken if it is stale or expired. The caller
// must not change the token.
func (s *Service) Validate(ctx context.Context, bearer Bearer) (*store.Token, error) {
	token, err := s.Inspect(ctx, bearer)
	if err == nil && s.isStale(token) {
		return nil, errBadToken
	}
	return token, err
}

// Player returns the profile that a valid token is bound to, or fault.NotFound if it has none.
func (s *Service) Player(ctx context.Context, accessToken secret.Token) (*profile.Profile, error) {
	token, err := s.Validate(ctx, Bearer{AccessToken: accessToken})
	if err != nil {
		return nil, err
	}
	if token.Profile.IsZero() {
		return nil, fault.New(fault.NotFound, "auth.no_profile_selected")
	}
	return s.directory.Profile(ctx, token.Profile)
}

// Authorize checks that an access token may change a profile. The token must be valid, and either be bound to the
// profile or belong to the account that owns the profile.
func (s *Service) Authorize(ctx context.Context, accessToken secret.Token, id profile.ID) error {
	token, err := s.Validate(ctx, Bearer{AccessToken: accessToken})
	if err != nil || !id.IsZero() && token.Profile == id {
		return err
	}
	p, err := s.directory.Profile(ctx, id)
	if errors.Is(err, fault.NotFound) || err == nil && (token.Account.IsZero() || p.Account != token.Account) {
		return fault.New(fault.Forbidden, "auth.profile_not_yours")
	}
	return err
}

// Invalidate revokes a token. An unknown token is not an error.
func (s *Service) Invalidate(ctx context.Context, accessToken secret.Token) error {
	digest := accessToken.Digest()
	if _, err := s.tokens.Get(ctx, digest); errors.Is(err, fault.NotFound) {
		earlier, err := fault.Exists(s.store.EarlierToken(ctx, digest))
		if !earlier {
			return err
		}
		return s.store.Write(ctx, func(tx *store.Tx) error { return tx.RevokeEarlierToken(ctx, digest) })
	}
	return s.store.Write(ctx, func(tx *store.Tx) error { return tx.RevokeToken(ctx, digest) })
}

func (s *Service) issue(ctx context.Context, tx *store.Tx, token store.Token, relay []byte) (Bearer, error) {
	accessToken, err := s.accounts.AddSession(ctx, tx, &token, relay)
	return Bearer{accessToken, token.ClientToken}, err
}

// renew replaces a token in a single database round trip. That is possible only if the token stays bound to the
// same profile; otherwise renew returns store.ErrUnmet. It need not check who owns the profile, because every
// operation that takes a profile away also deletes the tokens that are bound to it.
func (s *Service) renew(ctx context.Context, old *store.Token, selected profile.Ref, relay []byte) (Bearer, error) {
	if old == nil || old.Profile != selected.ID {
		return Bearer{}, store.ErrUnmet
	}
	next := *old
	accessToken, err := s.accounts.RenewSession(ctx, &next, selected.Name, relay)
	return Bearer{accessToken, next.ClientToken}, err
}

// revokeForRefresh revokes a token that is being refreshed. If two refreshes race, the second fails here.
func revokeForRefresh(ctx context.Context, tx *store.Tx, token *store.Token) error {
	if err := tx.StillSignedIn(ctx, token.Digest); err != nil {
		return err
	}
	return tx.RevokeToken(ctx, token.Digest)
}
