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
	// warmEvery is under the time for which we, and common web servers, keep an idle connection.
	warmEvery = 40 * time.Second
	// warmFor counts from the last admission, so that no stranger can start it.
	warmFor = 6 * time.Hour
)

// Admitted tells a backend that one of its players has just got in.
func Admitted(backend Backend) {
	if u, ok := backend.(*upstream); ok {
		u.loggedInAt.Store(time.Now().UnixNano())
	}
}

// keepWarm spares the next player the two round trips of a new connection. Its requests
// bypass the guard: how they are answered says nothing about logins.
func (u *upstream) keepWarm(ctx context.Context, every time.Duration) {
	background.Every(ctx, every, every, func(ctx context.Context) {
		idle := time.Since(time.Unix(0, u.loggedInAt.Load())) > warmFor
		paused := time.Now().UnixNano() < u.guard.routes[opHasJoined].holdUntil.Load()
		if idle || paused {
			return
		}
		limited, cancel := context.WithTimeout(ctx, u.settings.Timeout)
		_, err := u.client.send(limited, request{url: u.keepWarmURL(u.info.get(limited))})
		cancel()
		result := outcomeOf(err)
		u.guard.routes[opKeepWarm].outcomes[result].Inc()
		if result == outcomeRateLimited {
			u.loggedInAt.Store(0)
		}
	})
}

// keepWarmURL is on the host that logins use. A skin site may pass a hasJoined on to others, so it is asked for its metadata.
func (u *upstream) keepWarmURL(info *backendInfo) string {
	if u.settings.Type == config.TypeMojang {
		return info.hasJoinedURL(Join{Name: madeUpName(), ServerID: profile.MadeUpServerID()})
	}
	return strings.TrimSuffix(info.Session, "sessionserver")
}
