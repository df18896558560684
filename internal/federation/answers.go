package federation

import (
	"context"
	"crypto/sha256"
	"fmt"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/profile"
)

// question is something to ask of one backend. A backend whose settings change is
// a new value, so its old answers are not used.
type question[K comparable] struct {
	backend backends.Backend
	about   K
	// via is the way by which the question came, for a backend that may be on that way. Its
	// answer then leaves something out, and is not for others.
	via string
}

// key covers the backend's settings, so that replicas share only answers that they would all accept.
func (q question[K]) key() cache.Key {
	return cache.Key(fmt.Sprintf("answer:%x", sha256.Sum256(fmt.Appendf(nil, "%v %T %v %q", *q.backend.Settings(), q.about, q.about, q.via))))
}

// answers remembers what backends said to lookups. Logins never read it.
type answers struct {
	byID   *cache.Cache[question[profile.ID], backends.Player]
	byName *cache.Cache[question[spelling], named]
	// derived maps the derived UUIDs that lookups gave out back to their identities.
	derived cache.Records
}

func askByID(ctx context.Context, q question[profile.ID]) (backends.Player, error) {
	return q.backend.ByID(ctx, q.about)
}

// spelling is a name just as it was asked for: some sites mind the letter case, so a miss for one is no miss for another.
type spelling struct {
	name profile.Name
	// after is a time, in Unix microseconds, before which answers are known to be stale. It is usually 0.
	after int64
}

// named is who had a name, and when.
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
			Name: "upstream_profiles", Metrics: options.Metrics, Size: settings.MaxEntries, Bytes: settings.Sixteenths(1), TTL: settings.ProfileTTL, MissTTL: settings.MissTTL, Load: askByID,
			Shared: options.Shared, SharedKey: question[profile.ID].key,
		}),
		byName: cache.New(cache.Options[question[spelling], named]{
			Name: "upstream_names", Metrics: options.Metrics, Size: settings.MaxEntries, Bytes: settings.Sixteenths(1), TTL: settings.ProfileTTL, MissTTL: settings.MissTTL, Load: askByName,
			Shared: options.Shared, SharedKey: question[spelling].key,
		}),
		derived: options.Notes,
	}
}
