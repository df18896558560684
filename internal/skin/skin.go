// Package skin manages the skins, capes and elytras of profiles: uploads, images from backends, and mirrored
// copies of those images. view.go decides which images a game server is told about.
//
// Its subpackages validate PNG files (texture), download them safely (fetch), draw previews (avatar), and get
// skins signed by Mojang (mineskin).
package skin

import (
	"log/slog"
	"runtime"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/cachefield"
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

// Options is what a Service needs.
type Options struct {
	Config     *config.Live
	Store      *store.Store
	Backends   Backends
	Background *background.Runner
	Lookups    *limit.LookupQuota
	Log        *slog.Logger
	Metrics    *metrics.Metrics
}

// Service stores, downloads and selects the images of profiles. It is safe for concurrent use.
type Service struct {
	config   *config.Live
	store    *store.Store
	backends Backends
	runner   *background.Runner
	lookups  *limit.LookupQuota
	log      *slog.Logger

	images       cachefield.Cache[profile.Hash, []byte]
	remoteImages cachefield.Cache[remoteImage, []byte]
	// downloads limits how many URLs a player can have downloaded. uploads limits how many bytes a player can store.
	downloads, uploads *limit.Quota[profile.ID]
	// decoding limits the CPU and memory that image processing uses.
	decoding *limit.Queue
}

// New returns a Service.
func New(options Options) *Service {
	meter := limit.NewMeter(limit.Images, options.Metrics)
	s := &Service{
		config: options.Config, store: options.Store, backends: options.Backends, runner: options.Background,
		lookups: options.Lookups, log: options.Log,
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
