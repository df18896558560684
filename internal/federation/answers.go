package federation

import (
	"context"
	"crypto/sha256"
	"fmt"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/profile"
)

// question is the cache key for one lookup at one backend. Changing a backend's settings creates a new Backend value,
// so answers from before the change are not used.
type question[K comparable] struct {
	backend backends.Backend
	about   K
	// via lists the gateways that the request has passed through. It is set only if the backend may be one of them.
	// Such a backend leaves some players out of its answer, so other requests must not reuse that answer.
	via string
}

// key includes the backend's settings, so that replicas share an answer only if their settings are the same.
func (q question[K]) key() cache.Key {
	return cache.Key(fmt.Sprintf("answer:%x", sha256.Sum256(fmt.Appendf(nil, "%v %T %v %q", *q.backend.Settings(), q.about, q.about, q.via))))
}

// answers caches the backends' replies to lookups. Logins never read it.
type answers struct {
	byID   cachefield.Cache[question[profile.ID], backends.Player]
	byName cachefield.Cache[question[spelling], named]
	// derived maps each derived UUID that a lookup returned to its identity. It is not an ephemeral.Store, because it
	// uses replicated records, which are not a cache.Tier, and stores plain text that replicas of older releases also
	// read.
	derived cache.Records
}

func askByID(ctx context.Context, q question[profile.ID]) (backends.Player, error) {
	return q.backend.ByID(ctx, q.about)
}

// spelling is a name exactly as it was requested. Some backends are case-sensitive, so "not found" for one spelling
// says nothing about another.
type spelling struct {
	name profile.Name
	// after is a time in Unix microseconds. Answers from before it are known to be stale. It is usually 0.
	after int64
}

// named is the player who had a name at the time when the backend was asked.
type named struct {
	profile.Ref
	AskedAt time.Time `json:"askedAt"`
}

func askByName(ctx context.Context, q question[spelling]) (named, error) {
	askedAt := time.Now()
	ref, err := q.backend.ByName(ctx, q.about.name)
	return named{ref, askedAt}, err
}

func newAnswers(options Options) *answers {
	settings := options.Config.Load().Cache
	return &answers{
		byID: cache.New(cache.Options[question[profile.ID], backends.Player]{
			Name: "upstream_profiles", Metrics: options.Metrics, Size: settings.MaxEntries, Bytes: settings.Sixteenths(1),
			TTL: settings.ProfileTTL, MissTTL: settings.MissTTL, Load: askByID,
			Shared: options.Shared, SharedKey: question[profile.ID].key,
		}),
		byName: cache.New(cache.Options[question[spelling], named]{
			Name: "upstream_names", Metrics: options.Metrics, Size: settings.MaxEntries, Bytes: settings.Sixteenths(1),
			TTL: settings.ProfileTTL, MissTTL: settings.MissTTL, Load: askByName,
			Shared: options.Shared, SharedKey: question[spelling].key,
		}),
		derived: options.Notes,
	}
}
