package backends

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/sony/gobreaker/v2"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
)

const (
	loginSlots  = 256
	lookupSlots = 32
	signInSlots = 8

	failuresToTrip = 5
	// breakerPause is how long a tripped breaker waits before it lets one request try.
	breakerPause = 5 * time.Second
	// warnEvery keeps an outage from flooding the log.
	warnEvery = time.Second
)

// operation is a kind of question. Each has its own rate limit at Mojang.
type operation string

const (
	opHasJoined operation = "has_joined"
	opProfile   operation = "profile"
	opNames     operation = "names"
	opSignIn    operation = "sign_in"
	opKeys      operation = "keys"
	opMetadata  operation = "metadata"
)

// lane keeps one kind of traffic from starving or tripping the others.
type lane struct {
	slots   chan struct{}
	breaker *gobreaker.CircuitBreaker[struct{}]
}

// route is the state of one operation at one backend.
type route struct {
	lane      *lane        // nil for metadata, which is fetched once at a time
	holdUntil atomic.Int64 // Unix nanoseconds
	outcomes  map[outcome]prometheus.Counter
	seconds   prometheus.Observer
}

// guard decides whether a question may be sent, and keeps the record of how it went.
type guard struct {
	settings      config.Backend
	log           *slog.Logger
	login, lookup *lane
	routes        map[operation]*route

	mu      sync.Mutex
	history history
}

// history is how the backend has been answering.
type history struct {
	latency    time.Duration // moving average
	answeredAt time.Time
	failure    string
	failedAt   time.Time
	warnedAt   time.Time
}

func newGuard(settings config.Backend, log *slog.Logger, m *metrics.Metrics) *guard {
	g := &guard{settings: settings, log: log, routes: map[operation]*route{}}
	g.login, g.lookup = g.newLane("login", loginSlots, m), g.newLane("lookup", lookupSlots, m)
	lanes := map[operation]*lane{
		opHasJoined: g.login, opProfile: g.lookup, opNames: g.lookup, opKeys: g.lookup,
		opSignIn: g.newLane("sign_in", signInSlots, m), opMetadata: nil,
	}
	for op, lane := range lanes {
		r := &route{lane: lane, outcomes: map[outcome]prometheus.Counter{}, seconds: m.BackendSeconds.WithLabelValues(string(settings.Name), string(op))}
		for _, o := range outcomes {
			r.outcomes[o] = m.BackendRequests.WithLabelValues(string(settings.Name), string(op), string(o))
		}
		g.routes[op] = r
	}
	return g
}

func (g *guard) newLane(name string, slots int, m *metrics.Metrics) *lane {
	open := m.BreakerOpen.WithLabelValues(string(g.settings.Name), name)
	open.Set(0)
	return &lane{slots: make(chan struct{}, slots), breaker: gobreaker.NewCircuitBreaker[struct{}](gobreaker.Settings{
		Timeout:      breakerPause,
		ReadyToTrip:  func(counts gobreaker.Counts) bool { return counts.ConsecutiveFailures >= failuresToTrip },
		IsSuccessful: func(err error) bool { return err == nil || errors.Is(err, fault.NotFound) },
		IsExcluded:   func(err error) bool { return errors.Is(err, errProvoked) || outcomeOf(err) == outcomeRateLimited },
		OnStateChange: func(_ string, from, to gobreaker.State) {
			open.Set(metrics.Flag(to != gobreaker.StateClosed))
			if from == gobreaker.StateClosed {
				g.log.Warn("backend is down", "lane", name)
			} else if to == gobreaker.StateClosed {
				g.log.Info("backend is back", "lane", name)
			}
		},
	})}
}

// run sends a question unless the backend should be left alone. Once sent, it runs
// to its reply or its timeout even if the caller leaves: cancelling would cost the
// connection, and would hide a hung backend from its breaker.
func (g *guard) run(ctx context.Context, op operation, exchange func(context.Context) error) error {
	r := g.routes[op]
	err := g.admit(ctx, r, func() error {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), g.settings.Timeout)
		defer cancel()
		started := time.Now()
		err := exchange(ctx)
		g.record(op, time.Since(started), err)
		return err
	})
	if errors.Is(err, context.Canceled) {
		return err
	}
	result := outcomeOf(err)
	r.outcomes[result].Inc()
	if result == outcomeOK || result == outcomeNo {
		return err
	}
	return fmt.Errorf("backend %s: %w", g.settings.Name, err)
}

func (g *guard) admit(ctx context.Context, r *route, send func() error) error {
	if wait := time.Until(time.Unix(0, r.holdUntil.Load())); wait > 0 {
		return holdOff(wait)
	}
	if r.lane == nil {
		return send()
	}
	// The lookups that a first login needs must not suffer for a flood of others.
	forLogin := r.lane == g.lookup && caller.From(ctx).Login
	slots := r.lane.slots
	if forLogin {
		slots = g.login.slots
	}
	if err := g.takeSlot(ctx, slots); err != nil {
		return err
	}
	defer func() { <-slots }()
	if forLogin {
		return send()
	}
	_, err := r.lane.breaker.Execute(func() (struct{}, error) { return struct{}{}, send() })
	return err
}

func (g *guard) takeSlot(ctx context.Context, slots chan struct{}) error {
	select {
	case slots <- struct{}{}:
		return nil
	default:
	}
	select {
	case slots <- struct{}{}:
		return nil
	case <-ctx.Done():
		if errors.Is(ctx.Err(), context.Canceled) {
			return ctx.Err()
		}
	case <-time.After(g.settings.Timeout):
	}
	return errOverloaded
}

func (g *guard) record(op operation, took time.Duration, err error) {
	g.routes[op].seconds.Observe(took.Seconds())
	if wait, ok := errors.AsType[holdOff](err); ok {
		g.routes[op].holdUntil.Store(time.Now().Add(time.Duration(wait)).UnixNano())
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	h := &g.history
	if h.latency == 0 {
		h.latency = took
	}
	h.latency += (took - h.latency) / 8
	if err == nil || errors.Is(err, fault.NotFound) {
		h.answeredAt = time.Now()
		return
	}
	h.failure, h.failedAt = fmt.Sprintf("%s: %.300v", op, err), time.Now()
	if time.Since(h.warnedAt) > warnEvery {
		h.warnedAt = h.failedAt
		g.log.Warn("backend failed", "operation", op, "cause", err)
	}
}
