// Package directory decides who a player is. docs/federation.md states the rules.
//
// A login goes through login.go (local joins), round.go (which backends are
// asked), judge.go (whose yes counts), plan.go (the profile that the yes earns,
// with names.go and uuids.go) and commit.go. A lookup makes the same plan and does
// not commit it, which is why it predicts the login.
package directory

import (
	"context"
	"log/slog"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/ratelimit"
	"github.com/yggate/yggate/internal/store"
)

// answerWithin leaves a margin under the four seconds that we promise, which are
// themselves under the game's five.
const answerWithin = 3800 * time.Millisecond

// Backends lists the upstream servers in order of trust.
type Backends interface {
	All() []backends.Backend
}

// Options is what a Directory needs.
type Options struct {
	Config    *config.Live
	Store     *store.Store
	Backends  Backends
	GatewayID caller.GatewayID
	// Shared spares replicas from each asking a backend the same thing. It may be nil.
	Shared cache.Tier
	// Notes must be read by every replica.
	Notes   cache.Records
	Log     *slog.Logger
	Metrics *metrics.Metrics
}

// Directory is every profile, and the rules that admit new ones. It is safe for concurrent use.
type Directory struct {
	config   *config.Live
	store    *store.Store
	backends Backends
	log      *slog.Logger
	metrics  *metrics.Metrics

	records      records
	answers      *answers
	loops        *loops
	attempts     *attemptLog
	chores       *chores
	images       *cache.Cache[profile.Hash, []byte]
	remoteImages *cache.Cache[remoteImage, []byte]
	// These limit the URLs that a profile has us fetch, and the bytes that it has us store.
	downloads, uploads *ratelimit.Limiter[profile.ID]
}

// New returns a Directory. Call Run to give it its background work.
func New(options Options) *Directory {
	size := options.Config.Load().Cache.MaxEntries
	d := &Directory{
		config: options.Config, store: options.Store, backends: options.Backends, log: options.Log, metrics: options.Metrics,
		records:   newCachedRecords(options.Store, size, options.Metrics),
		answers:   newAnswers(options),
		loops:     newLoops(options.GatewayID),
		attempts:  &attemptLog{pending: map[attemptKey]store.Attempt{}},
		chores:    newChores(size),
		images:    newImageCache(options.Store, options.Metrics),
		downloads: ratelimit.New[profile.ID](),
		uploads:   ratelimit.New[profile.ID](),
	}
	d.remoteImages = cache.New(cache.Options[remoteImage, []byte]{
		Name: "upstream_images", Metrics: options.Metrics, Size: cachedImages / 4, TTL: time.Hour, Load: d.fetchRemoteImage,
	})
	d.StartSeries()
	return d
}

// Run probes the backends until ctx ends.
func (d *Directory) Run(ctx context.Context) {
	d.WarnOfOrphans(ctx)
	d.probeBackends(ctx)
}

// Close ends the refreshes and downloads that are under way.
func (d *Directory) Close() { d.chores.stop() }

// Backend returns the configured backend of that name, or nil.
func (d *Directory) Backend(name profile.Backend) backends.Backend {
	for _, backend := range d.backends.All() {
		if backend.Settings().Name == name {
			return backend
		}
	}
	return nil
}

// WarnOfOrphans logs the backends that have identities and are not configured.
func (d *Directory) WarnOfOrphans(ctx context.Context) {
	inUse, err := d.store.BackendsInUse(ctx)
	if err != nil && ctx.Err() == nil {
		d.log.Warn("could not list the backends that have players", "cause", err)
	}
	for _, name := range inUse {
		if d.Backend(name) == nil {
			d.log.Warn("the database has identities of a backend that the config does not name; they cannot log in and they keep their names. If it was renamed, give it its old name back", "backend", name)
		}
	}
}
