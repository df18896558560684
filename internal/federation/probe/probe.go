// Package probe detects a backend that confirms logins that never happened, and quarantines it.
package probe

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// pollInterval is how often Run updates the quarantine metric and checks whether probes are due.
const pollInterval = 250 * time.Millisecond

// Directory is the part of federation.Directory that a Prober uses. It must know about each probe, in case a backend
// forwards the probe back to this gateway.
type Directory interface {
	Probing(context.Context, backends.Join) (done func())
	Quarantined(context.Context, profile.Backend) (bool, error)
}

// Prober periodically sends each backend a made-up login. All its fields are required.
type Prober struct {
	Config    *config.Live
	Store     *store.Store
	Backends  interface{ All() []backends.Backend }
	Directory Directory
	Log       *slog.Logger
	Metrics   *metrics.Metrics
}

// Run probes each backend about once every probe_interval, until ctx ends. The interval varies, so that a backend
// cannot recognise a probe by its timing.
func (p *Prober) Run(ctx context.Context) {
	// The first round runs at once, because it also finds the backends that forward requests back to us.
	var lastRound time.Time
	jitter := 1.0
	background.Every(ctx, 0, pollInterval, func(ctx context.Context) {
		interval := p.Config.Load().ProbeInterval
		if interval > 0 && time.Since(lastRound) >= time.Duration(jitter*float64(interval)) {
			var probes sync.WaitGroup
			for _, backend := range p.Backends.All() {
				probes.Go(func() {
					if err := p.probe(ctx, backend); err != nil {
						p.Log.Debug("backend probe failed", "backend", backend.Settings().Name, "cause", err)
					}
				})
			}
			probes.Wait()
			lastRound, jitter = time.Now(), 0.75+rand.Float64()/2
		}
		p.reportQuarantines(ctx)
	})
}

// reportQuarantines updates the metric from the database, so it includes quarantines that other replicas set.
func (p *Prober) reportQuarantines(ctx context.Context) {
	for _, backend := range p.Backends.All() {
		name := backend.Settings().Name
		if quarantined, err := p.Directory.Quarantined(ctx, name); err == nil {
			p.Metrics.Quarantined.WithLabelValues(string(name)).Set(metrics.Flag(quarantined))
		}
	}
}

func (p *Prober) probe(ctx context.Context, backend backends.Backend) error {
	name := backend.Settings().Name
	wasQuarantined, err := p.Directory.Quarantined(ctx, name)
	if err != nil {
		return err
	}
	player, err := fault.Optional(p.Store.SomePlayer(ctx, name, profile.RandomID()))
	if err != nil || player.Name == "" && !wasQuarantined && backend.Settings().Type == config.TypeMojang {
		return err // A gateway with no Mojang players does not contact Mojang.
	}
	join := backends.Join{Name: cmp.Or(player.Name, "Steve"), ServerID: profile.MadeUpServerID()}
	leave := p.Directory.Probing(ctx, join)
	answer, err := backend.HasJoined(ctx, join)
	leave()
	if err != nil && !errors.Is(err, fault.NotFound) {
		return err
	}
	lied := err == nil && !answer.ID.IsZero()
	if lied == wasQuarantined {
		return nil
	}
	if err := p.Store.Write(ctx, func(tx *store.Tx) error { return tx.SetQuarantined(ctx, name, lied) }); err != nil {
		return err
	}
	if lied {
		p.Log.Error("backend quarantined: it confirmed a login that never happened", "backend", name)
	} else {
		p.Log.Info("backend released from quarantine", "backend", name)
	}
	return nil
}
