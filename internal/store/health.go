package store

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/yggate/yggate/internal/metrics"
)

var errDown = errors.New("the server is not answering")

// health tracks whether the database is answering, so that during an outage requests fail without a timeout.
type health struct {
	metrics *metrics.Metrics
	dataDir string

	mu sync.RWMutex
	// up is cancelled when the database goes down, and replaced when it is back.
	up     context.Context
	goDown context.CancelFunc
}

func (h *health) set(up bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if !up {
		h.goDown()
	} else if h.up == nil || h.up.Err() != nil {
		h.up, h.goDown = context.WithCancel(context.Background())
	}
	h.metrics.DatabaseUp.Set(metrics.Flag(up))
}

func (h *health) current() context.Context {
	h.mu.RLock()
	defer h.mu.RUnlock()
	return h.up
}

// Down reports whether the last Poll failed. When the Store goes down, running statements are cancelled and new
// statements fail immediately.
func (s *Store) Down() bool { return s.health.current().Err() != nil }

// bind returns a context that also ends when the database goes down.
func (h *health) bind(ctx context.Context) (context.Context, context.CancelFunc) {
	up := h.current()
	ctx, cancel := context.WithCancelCause(ctx)
	if up.Err() != nil {
		cancel(errDown)
	}
	unhook := context.AfterFunc(up, func() { cancel(errDown) })
	return ctx, func() {
		unhook()
		cancel(nil)
	}
}

// explain counts a failure in the metrics and adds its cause to the error. ctx must come from bind.
func (h *health) explain(ctx context.Context, err error) error {
	if err == nil {
		return nil
	}
	if errors.Is(context.Cause(ctx), errDown) {
		err = errDown
	}
	if !errors.Is(err, context.Canceled) {
		h.metrics.DatabaseErrors.Inc()
	}
	return failed(explainSQLite(h.dataDir, err))
}

// watch connects a Queries to the health check and the metrics. The zero value measures nothing.
type watch struct {
	health  *health
	seconds prometheus.Observer // nil inside a transaction, which is timed as a whole
}

func (w watch) run(ctx context.Context, statement func(context.Context) error) error {
	if w.health == nil {
		return failed(statement(ctx))
	}
	ctx, release := w.health.bind(ctx)
	defer release()
	started := time.Now()
	err := statement(ctx)
	if w.seconds != nil && err == nil {
		w.seconds.Observe(time.Since(started).Seconds())
	}
	return w.health.explain(ctx, err)
}
