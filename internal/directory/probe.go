package directory

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

// probeBackends asks each backend, every probe_interval or so, about a login that
// never happened. The gap varies so that a probe cannot be told by its timing.
func (d *Directory) probeBackends(ctx context.Context) {
	lastRound, share := time.Now(), 0.2 // the first round comes early
	for {
		interval := d.config.Load().ProbeInterval
		if interval > 0 && time.Since(lastRound) >= time.Duration(share*float64(interval)) {
			var probes sync.WaitGroup
			for _, backend := range d.backends.All() {
				probes.Go(func() {
					if err := d.probe(ctx, backend); err != nil {
						d.log.Debug("probe gave no result", "backend", backend.Settings().Name, "cause", err)
					}
				})
			}
			probes.Wait()
			lastRound, share = time.Now(), 0.75+rand.Float64()/2
		}
		d.reportQuarantines(ctx)
		select {
		case <-ctx.Done():
			return
		case <-time.After(250 * time.Millisecond):
		}
	}
}

// reportQuarantines also picks up what another replica found.
func (d *Directory) reportQuarantines(ctx context.Context) {
	for _, backend := range d.backends.All() {
		name := backend.Settings().Name
		if quarantined, err := d.records.Quarantined(ctx, name); err == nil {
			d.metrics.Quarantined.WithLabelValues(string(name)).Set(metrics.Flag(quarantined))
		}
	}
}

func (d *Directory) probe(ctx context.Context, backend backends.Backend) error {
	name := backend.Settings().Name
	wasQuarantined, err := d.records.Quarantined(ctx, name)
	if err != nil {
		return err
	}
	player, err := optional(d.store.SomePlayer(ctx, name, profile.RandomID()))
	if err != nil || player == "" && !wasQuarantined {
		return err
	}
	join := backends.Join{Name: player, ServerID: profile.MadeUpServerID()}
	if player == "" {
		join.Name = "Steve" // its players are gone, but the quarantine must be able to end
	}
	leave, _ := d.loops.enterLogin(ctx, join)
	answer, err := backend.HasJoined(ctx, join)
	leave()
	if err != nil && !errors.Is(err, fault.NotFound) {
		return err
	}
	lied := err == nil && !answer.ID.IsZero()
	if lied == wasQuarantined {
		return nil
	}
	if err := d.store.Write(ctx, func(tx *store.Tx) error { return tx.SetQuarantined(ctx, name, lied) }); err != nil {
		return err
	}
	if lied {
		d.log.Error("backend quarantined: it said yes to a login that never happened", "backend", name)
	} else {
		d.log.Info("backend released from quarantine", "backend", name)
	}
	return nil
}
