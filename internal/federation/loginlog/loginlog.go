// Package loginlog is what has happened: it counts, logs and stores logins and
// refusals, and describes players and backends to operators.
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

// SkinSource says what a player wears.
type SkinSource interface {
	View(*profile.Profile) profile.View
}

// Skins says who sees a skin.
type Skins interface {
	Visibility(context.Context, *profile.Profile) (*profile.Visibility, error)
}

// Options is what a Journal needs.
type Options struct {
	Config   *config.Live
	Store    *store.Store
	Backends Backends
	Wardrobe SkinSource
	Skins    Skins
	Log      *slog.Logger
	Metrics  *metrics.Metrics
}

// Log is safe for concurrent use.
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
	// pending gathers attempts, so that no login waits for them to be written.
	pending map[attemptKey]store.Attempt
}

// New returns a Journal. Call Flush now and then.
func New(options Options) *Log {
	l := &Log{
		config: options.Config, store: options.Store, backends: options.Backends, skinSource: options.Wardrobe, skins: options.Skins, log: options.Log, metrics: options.Metrics,
		dropped: dropped.NewTally(noBackend, options.Log, options.Metrics, dropped.Player, dropped.Question),
		pending: map[attemptKey]store.Attempt{},
	}
	l.StartSeries()
	return l
}
