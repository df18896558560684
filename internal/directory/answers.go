package directory

import (
	"context"
	"net/netip"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/ratelimit"
)

// question is something to ask of one backend. A backend whose settings change is
// a new value, so its old answers are not used.
type question[K comparable] struct {
	backend backends.Backend
	about   K
}

// answers remembers what backends said to lookups. Logins never read it.
type answers struct {
	byID   *cache.Cache[question[profile.ID], backends.Player]
	byName *cache.Cache[question[profile.NameKey], profile.Ref]
	// derived maps the derived UUIDs that lookups gave out back to their identities.
	derived cache.Tier
	limits  *ratelimit.Limiter[netip.Prefix]
}

func askByID(ctx context.Context, q question[profile.ID]) (backends.Player, error) {
	return q.backend.ByID(ctx, q.about)
}

func askByName(ctx context.Context, q question[profile.NameKey]) (profile.Ref, error) {
	return q.backend.ByName(ctx, profile.Name(q.about))
}

func newAnswers(options Options) *answers {
	settings := options.Config.Load().Cache
	return &answers{
		byID: cache.New(cache.Options[question[profile.ID], backends.Player]{
			Name: "upstream_profiles", Metrics: options.Metrics, Size: settings.MaxEntries, TTL: settings.ProfileTTL, MissTTL: settings.MissTTL, Load: askByID,
		}),
		byName: cache.New(cache.Options[question[profile.NameKey], profile.Ref]{
			Name: "upstream_names", Metrics: options.Metrics, Size: settings.MaxEntries, TTL: settings.ProfileTTL, MissTTL: settings.MissTTL, Load: askByName,
		}),
		derived: cache.NewMemory(settings.MaxEntries),
		limits:  ratelimit.New[netip.Prefix](),
	}
}
