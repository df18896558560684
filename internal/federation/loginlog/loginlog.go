// Package loginlog counts, logs and stores logins and refusals. It also builds the reports on profiles and backends
// that operators see.
package loginlog

import (
	"context"
	"log/slog"
	"sync"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/metrics/dropped"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// Backends finds the upstream servers.
type Backends interface {
	All() []backends.Backend
	Named(profile.Backend) backends.Backend
}

// SkinSource provides a profile's textures.
type SkinSource interface {
	View(*profile.Profile) profile.View
}

// Skins reports which players can see a profile's skin.
type Skins interface {
	Visibility(context.Context, *profile.Profile) (*profile.Visibility, error)
}

// Options is what a Log needs.
type Options struct {
	Config   *config.Live
	Store    *store.Store
	Backends Backends
	Wardrobe SkinSource
	Skins    Skins
	Log      *slog.Logger
	Metrics  *metrics.Metrics
}

// Log records logins and builds reports. It is safe for concurrent use.
type Log struct {
	config     *config.Live
	store      *store.Store
	backends   Backends
	skinSource SkinSource
	skins      Skins
	log        *slog.Logger
	metrics    *metrics.Metrics

	dropped *dropped.Tally

	flushing sync.Mutex
	mu       sync.Mutex
	// pending holds attempts until Flush, so that a login does not wait for a write.
	pending map[attemptKey]store.Attempt
	// pendingRefusals counts the refusals in pending.
	pendingRefusals map[refusalGroup]int
	// unavailable and rateLimited hold the logins that could not be checked.
	unavailable, rateLimited uncheckedQueue
}

// New returns a Log. Call Flush periodically.
func New(options Options) *Log {
	l := &Log{
		config: options.Config, store: options.Store, backends: options.Backends, skinSource: options.Wardrobe,
		skins: options.Skins, log: options.Log, metrics: options.Metrics,
		dropped: dropped.NewTally(noBackend, options.Log, options.Metrics, dropped.Player, dropped.Question),
		pending: map[attemptKey]store.Attempt{}, pendingRefusals: map[refusalGroup]int{},
		unavailable: uncheckedQueue{}, rateLimited: uncheckedQueue{},
	}
	l.StartSeries()
	return l
}
