// Package backends is yggate's client for upstream Yggdrasil servers, such as Mojang, LittleSkin, Ely.by and Drasl.
//
// Each request passes a rate limit, a circuit breaker and a concurrency limit. Its result is a value, fault.NotFound
// for a definite "no", or any other error if the backend could not be asked. reply.go decides which of these a
// reply means. Package internal/federation decides whether a confirmed player may log in.
//
// Other programs should use yggate's HTTP API or command line instead of this package. Its exported API is frozen, and
// its options need types from yggate's internal packages. NewFleet and Examine report an error if those options are
// missing.
package backends

import (
	"context"
	"net/netip"
	"time"

	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

// Backend is an upstream server. Its methods are safe for concurrent use.
type Backend interface {
	Settings() *config.Backend
	// HasJoined returns the player whom the backend confirms, without checking the answer. The UUID is zero if it was
	// malformed, and the name may differ from the requested name.
	HasJoined(ctx context.Context, join Join) (Player, error)
	ByID(ctx context.Context, id profile.ID) (Player, error)
	ByName(ctx context.Context, name profile.Name) (profile.Ref, error)
}

// Join is a game server's request to check that a player has joined it.
type Join struct {
	Name     profile.Name
	ServerID profile.ServerID
	Addr     netip.Addr // zero unless the game server checks addresses
}

// Player is a player as a backend reports it.
type Player struct {
	profile.Ref
	Appearance profile.Appearance
	// Verified is false if the backend sent textures that failed verification. Appearance is then empty.
	Verified bool
	// AskedAt is when the request was sent. It shows which of two reports is newer.
	AskedAt time.Time
}
