// Package notify sends webhooks, kicks players from game servers, and runs commands there after logins.
//
// A change stores its events in its own transaction (see events_publish.go in package store). Each game server and
// each webhook is a receiver, with a stored position in those events. A replica leases a receiver, and delivers its
// events in order (delivery.go), so each event arrives at least once and no receiver waits for another.
//
// A login is not stored as an event, so its commands wait in the memory of the replica that admitted it (queue.go).
package notify

import (
	"context"
	"crypto/rand"
	"log/slog"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/background"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/profile"
	"github.com/yggate/yggate/internal/store"
)

const pollEvery = 500 * time.Millisecond

// Admission is the admission check.
type Admission interface {
	CheckAdmission(ctx context.Context, db store.Queries, who profile.IdentityKey) (*profile.Profile, error)
}

// Options is what a Service needs.
type Options struct {
	Config  *config.Live
	Store   *store.Store
	Log     *slog.Logger
	Metrics *metrics.Metrics
}

// Service delivers events. It is safe for concurrent use.
type Service struct {
	config  *config.Live
	store   *store.Store
	log     *slog.Logger
	metrics metrics.Notify
	// admission is set by Run.
	admission Admission
	// holder identifies this process in leases.
	holder string

	mu sync.Mutex
	// unsaved holds logins until Flush, so that a login does not wait for a write.
	unsaved []store.GameLogin
	queues  map[store.ReceiverName]queue
	// series lists the receivers that have metrics.
	series []store.ReceiverName
}

// New returns a Service. Call AddReceivers next, and Flush periodically.
func New(options Options) *Service {
	s := &Service{
		config: options.Config, store: options.Store, log: options.Log, metrics: options.Metrics.Notify,
		holder: rand.Text(), queues: map[store.ReceiverName]queue{},
	}
	s.StartSeries()
	return s
}

// Run delivers events and runs login commands until ctx ends.
func (s *Service) Run(ctx context.Context, admission Admission) {
	s.admission = admission
	var workers sync.WaitGroup
	defer workers.Wait()
	var delivering, draining sync.Map
	// start runs work in the background, unless the same work for that receiver is still running.
	start := func(running *sync.Map, r receiver, work func(context.Context, receiver) error) {
		if _, busy := running.LoadOrStore(r.name, true); busy {
			return
		}
		workers.Go(func() {
			defer running.Delete(r.name)
			if err := work(ctx, r); err != nil && ctx.Err() == nil && !s.store.Down() {
				s.log.Warn("could not serve a receiver", "receiver", r.name, "cause", err)
			}
		})
	}
	background.Every(ctx, 0, pollEvery, func(context.Context) {
		for _, r := range receiversOf(s.config.Load()) {
			start(&delivering, r, s.deliverPending)
			if r.server != nil {
				start(&draining, r, s.drainQueue)
			}
		}
	})
}
