package localauth

import (
	"context"
	"errors"
	"net/netip"
	"strings"
	"time"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/federation"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/secret"
	"github.com/yggate/yggate/internal/store"
)

const joinLifetime = 30 * time.Second

// joinKey includes the profile, so that one player cannot overwrite another's join. It is a digest, so that the
// key is short and printable whatever the server ID contains.
func joinKey(id profile.ID, server profile.ServerID) cache.Key {
	return "join:" + cache.Key(secret.Token(string(id[:])+string(server)).Digest())
}

func sessionOf(token *store.Token) federation.Session {
	return federation.Session{Profile: token.Profile, Identity: token.Identity}
}

// Join records that the caller is entering a game server as the token's profile.
func (s *Service) Join(ctx context.Context, accessToken secret.Token, selected profile.ID, server profile.ServerID) error {
	token, err := s.Validate(ctx, Bearer{AccessToken: accessToken})
	if err != nil {
		return err
	}
	if selected.IsZero() || token.Profile != selected {
		return errBadToken
	}
	if err := server.Check(); err != nil {
		return err
	}
	if err := s.joining.Take(ctx, selected, 1, limit.JoinRate); err != nil {
		return err
	}
	if err := s.directory.CheckSession(ctx, sessionOf(token)); errors.Is(err, fault.NotFound) {
		return errBadToken
	} else if err != nil {
		return err
	}
	record := caller.From(ctx).Addr.AppendTo([]byte(token.Digest + " "))
	return s.joins.Set(ctx, joinKey(selected, server), record, joinLifetime)
}

// Joined implements federation.LocalJoins. A join stops being valid when its token is revoked.
func (s *Service) Joined(ctx context.Context, id profile.ID, server profile.ServerID) (federation.LocalJoin, error) {
	record, err := s.joins.Get(ctx, joinKey(id, server))
	if err != nil {
		return federation.LocalJoin{}, err
	}
	digest, address, _ := strings.Cut(string(record), " ")
	token, err := s.unexpiredToken(ctx, store.LauncherToken, secret.Digest(digest))
	if errors.Is(err, fault.BadToken) || err == nil && token.Profile != id {
		return federation.LocalJoin{}, fault.NotFound
	}
	if err != nil {
		return federation.LocalJoin{}, err
	}
	addr, _ := netip.ParseAddr(address) // On failure addr is zero, which matches no ip parameter.
	return federation.LocalJoin{Session: sessionOf(token), Addr: addr}, nil
}
