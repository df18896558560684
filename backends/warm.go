package backends

import (
	"context"
	"strings"
	"time"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/profile"
)

const (
	// warmEvery is shorter than the idle connection timeouts of this client and of common web servers.
	warmEvery = 40 * time.Second
	// warmFor is how long a connection is kept open after a successful login. Failed logins do not extend it.
	warmFor = 6 * time.Hour
)

// Admitted records that a player of the backend has just been admitted. With keep_warm, that keeps a connection open.
func Admitted(backend Backend) {
	if u, ok := backend.(*upstream); ok {
		u.loggedInAt.Store(time.Now().UnixNano())
	}
}

// keepWarm sends a small request periodically, which saves the next player the two round trips of a new connection.
// These requests bypass the guard, because their results say nothing about logins.
func (u *upstream) keepWarm(ctx context.Context, every time.Duration) {
	background.Every(ctx, every, every, func(ctx context.Context) {
		idle := time.Since(time.Unix(0, u.loggedInAt.Load())) > warmFor
		paused := time.Now().UnixNano() < u.guard.routes[opHasJoined].holdUntil.Load()
		if idle || paused {
			return
		}
		limited, cancel := context.WithTimeout(ctx, u.settings.Timeout)
		_, err := u.client.send(limited, request{url: u.keepWarmURL(u.infoCache.get(limited))})
		cancel()
		result := outcomeOf(err)
		u.guard.routes[opKeepWarm].outcomes[result].Inc()
		if result == outcomeRateLimited {
			u.loggedInAt.Store(0)
		}
	})
}

// keepWarmURL returns a cheap URL on the host that logins use. An authlib-injector server may forward a hasJoined to
// other servers, so it is asked for its metadata instead.
func (u *upstream) keepWarmURL(info *backendInfo) string {
	if u.settings.Type == config.TypeMojang {
		return info.hasJoinedURL(Join{Name: madeUpName(), ServerID: profile.MadeUpServerID()})
	}
	return strings.TrimSuffix(info.Session, "sessionserver")
}
