// Package skin is what a player wears: their uploads, their backend's images and
// our copies of those. view.go says which of them a game is told of.
package skin

import (
	"log/slog"
	"runtime"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Backends finds the upstream servers.
type Backends interface {
	All() []backends.Backend
	Named(profile.Backend) backends.Backend
}

// Options is what a Wardrobe needs.
type Options struct {
	Config     *config.Live
	Store      *store.Store
	Backends   Backends
	Background *background.Runner
	Lookups    *limit.LookupQuota
	Log        *slog.Logger
	Metrics    *metrics.Metrics
}

// Service is safe for concurrent use.
type Service struct {
	config   *config.Live
	store    *store.Store
	backends Backends
	runner   *background.Runner
	lookups  *limit.LookupQuota
	log      *slog.Logger

	images       *cache.Cache[profile.Hash, []byte]
	remoteImages *cache.Cache[remoteImage, []byte]
	// These limit the URLs that a player has us fetch, and the bytes that they have us store.
	downloads, uploads *limit.Quota[profile.ID]
	// decoding bounds the processors and the memory that images take.
	decoding *limit.Queue
}

// New returns a Wardrobe.
func New(options Options) *Service {
	meter := limit.NewMeter(limit.Images, options.Metrics)
	s := &Service{
		config: options.Config, store: options.Store, backends: options.Backends, runner: options.Background, lookups: options.Lookups, log: options.Log,
		downloads: limit.NewQuota[profile.ID](meter), uploads: limit.NewQuota[profile.ID](meter),
		decoding: limit.NewQueue(meter, min(max(runtime.GOMAXPROCS(0)/2, 1), 4), 10*time.Second),
	}
	s.images = cache.New(cache.Options[profile.Hash, []byte]{
		Name: "images", Metrics: options.Metrics, Size: cachedImages, TTL: cache.Forever, Load: options.Store.Image,
	})
	s.remoteImages = cache.New(cache.Options[remoteImage, []byte]{
		Name: "upstream_images", Metrics: options.Metrics, Size: cachedImages / 4, TTL: time.Hour, Load: s.fetchRemoteImage,
	})
	return s
}
