package federation

import (
	"context"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// records is the part of the database that the rules read. It is either the store itself, or caches that are at most a
// second out of date.
type records interface {
	Profile(ctx context.Context, id profile.ID) (*profile.Profile, error)
	NameUse(ctx context.Context, name profile.NameKey) (store.NameUse, error)
	Owner(ctx context.Context, who profile.IdentityKey) (profile.ID, error)
	AllowlistEntry(ctx context.Context, who profile.IdentityKey) (store.AllowlistEntry, error)
	Quarantined(ctx context.Context, backend profile.Backend) (bool, error)
}

// cachedRecords keeps each record until the change log invalidates it. Players whose records are cached can therefore
// log in while the database is down.
type cachedRecords struct {
	profiles    cachefield.Cache[profile.ID, *profile.Profile]
	names       cachefield.Cache[profile.NameKey, store.NameUse]
	owners      cachefield.Cache[profile.IdentityKey, profile.ID]
	allowances  cachefield.Cache[profile.IdentityKey, store.AllowlistEntry]
	quarantines cachefield.Cache[profile.Backend, bool]
}

func newCachedRecords(s *store.Store, limits config.Cache, m *metrics.Metrics) *cachedRecords {
	r := &cachedRecords{
		profiles:    recordCache("profiles", limits, 4, m, s.Profile),
		names:       recordCache("names", limits, 1, m, s.NameUse),
		owners:      recordCache("identities", limits, 1, m, s.Owner),
		allowances:  recordCache("allowlist", limits, 1, m, s.AllowlistEntry),
		quarantines: recordCache("quarantines", limits, 1, m, s.Quarantined),
	}
	s.Subscribe(r.forget)
	return r
}

func recordCache[K comparable, V any](
	name string, limits config.Cache, sixteenths int, m *metrics.Metrics, load func(context.Context, K) (V, error),
) *cache.Cache[K, V] {
	return cache.New(cache.Options[K, V]{
		Name: name, Metrics: m, Size: limits.MaxEntries, Bytes: limits.Sixteenths(sixteenths),
		TTL: cache.Forever, MissTTL: cache.Forever, Load: load,
	})
}

func (r *cachedRecords) forget(change store.Change) {
	switch change.Topic {
	case store.TopicProfile:
		id, _ := profile.ParseID(change.Subject)
		r.profiles.Forget(id)
	case store.TopicName:
		r.names.Forget(profile.NameKey(change.Subject))
	case store.TopicIdentity:
		who, _ := profile.ParseIdentityKey(change.Subject)
		r.owners.Forget(who)
		r.allowances.Forget(who)
	case store.TopicBackend:
		r.quarantines.Forget(profile.Backend(change.Subject))
	case store.TopicEverything:
		r.profiles.Clear()
		r.names.Clear()
		r.owners.Clear()
		r.allowances.Clear()
		r.quarantines.Clear()
	default:
	}
}

func (r *cachedRecords) Profile(ctx context.Context, id profile.ID) (*profile.Profile, error) {
	return r.profiles.Get(ctx, id)
}

func (r *cachedRecords) NameUse(ctx context.Context, name profile.NameKey) (store.NameUse, error) {
	return r.names.Get(ctx, name)
}

func (r *cachedRecords) Owner(ctx context.Context, who profile.IdentityKey) (profile.ID, error) {
	return r.owners.Get(ctx, who)
}

func (r *cachedRecords) AllowlistEntry(ctx context.Context, who profile.IdentityKey) (store.AllowlistEntry, error) {
	return r.allowances.Get(ctx, who)
}

func (r *cachedRecords) Quarantined(ctx context.Context, backend profile.Backend) (bool, error) {
	return r.quarantines.Get(ctx, backend)
}
