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

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
	"github.com/yggate/yggate/internal/metrics"
)

const (
	// loginSlots lets a rush of a thousand logins reach a backend in one round trip.
	loginSlots  = 1024
	lookupSlots = 32
	signInSlots = 8

	// warnEvery keeps an outage from flooding the log.
	warnEvery = time.Second
)

// operation is a kind of request. Each has its own rate limit at Mojang.
type operation string

const (
	opHasJoined operation = "has_joined"
	opProfile   operation = "profile"
	opNames     operation = "names"
	opSignIn    operation = "sign_in"
	opKeys      operation = "keys"
	opMetadata  operation = "metadata"
	opKeepWarm  operation = "keep_warm"
)

// lane is the concurrency limit and circuit breaker for one kind of traffic.
type lane struct {
	slots   *limit.Queue
	breaker *breaker
}

// route is the state of one operation at one backend.
type route struct {
	lane      *lane        // nil for metadata and keep-warm requests
	holdUntil atomic.Int64 // Unix nanoseconds
	clearNoAt atomic.Int64 // Unix nanoseconds
	outcomes  map[outcome]prometheus.Counter
	seconds   prometheus.Observer
}

// guard decides whether a request may be sent, and records its result.
type guard struct {
	settings      config.Backend
	log           *slog.Logger
	login, lookup *lane
	routes        map[operation]*route
	budgets       *budgets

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

func newGuard(settings config.Backend, log *slog.Logger, options Options, check func(operation) error) *guard {
	g, m := &guard{settings: settings, log: log, routes: map[operation]*route{}, budgets: newBudgets(&settings, options)}, options.Metrics
	g.login, g.lookup = g.newLane("login", loginSlots, m, check), g.newLane("lookup", lookupSlots, m, check)
	lanes := map[operation]*lane{
		opHasJoined: g.login, opProfile: g.lookup, opNames: g.lookup, opKeys: g.lookup,
		opSignIn: g.newLane("sign_in", signInSlots, m, check), opMetadata: nil, opKeepWarm: nil,
	}
	for op, lane := range lanes {
		r := &route{
			lane: lane, outcomes: map[outcome]prometheus.Counter{},
			seconds: m.BackendSeconds.WithLabelValues(string(settings.Name), string(op)),
		}
		for _, o := range outcomes {
			r.outcomes[o] = m.BackendRequests.WithLabelValues(string(settings.Name), string(op), string(o))
		}
		g.routes[op] = r
	}
	return g
}

func (g *guard) newLane(name string, slots int, m *metrics.Metrics, check func(operation) error) *lane {
	gauge := m.BreakerOpen.WithLabelValues(string(g.settings.Name), name)
	gauge.Set(0)
	changed := func(open bool) {
		gauge.Set(metrics.Flag(open))
		if open {
			g.log.Warn("backend is down", "lane", name)
		} else {
			g.log.Info("backend is back", "lane", name)
		}
	}
	return &lane{limit.NewQueue(limit.NewMeter(limit.BackendSlots, m), slots, g.settings.Timeout), &breaker{check: check, changed: changed}}
}

// run sends a request, unless a limit or the circuit breaker stops it. A request that was sent continues even if the
// caller cancels. Cancelling it would close the connection, and would hide a hung backend from the circuit breaker.
func (g *guard) run(ctx context.Context, op operation, exchange func(context.Context) error) error {
	r := g.routes[op]
	err := g.admit(ctx, op, func() error {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), g.settings.Timeout)
		defer cancel()
		started := time.Now()
		err := exchange(ctx)
		if outcomeOf(err) != outcomeOverloaded { // An overloaded request was never sent.
			g.record(op, time.Since(started), err)
		}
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

// pay charges the caller for a request that is about to be sent.
func (g *guard) pay(ctx context.Context, op operation) error {
	err := g.budgets.take(ctx, op)
	if err != nil {
		g.routes[op].outcomes[outcomeOverloaded].Inc()
	}
	return err
}

func (g *guard) admit(ctx context.Context, op operation, send func() error) error {
	r := g.routes[op]
	if wait := time.Until(time.Unix(0, r.holdUntil.Load())); wait > 0 && !g.budgets.excusesFromPause(ctx, op) {
		return limit.BackendPause(wait)
	}
	if r.lane == nil {
		return send()
	}
	// Lookups for a first login use the login slots, so that a flood of other lookups cannot delay them.
	if r.lane == g.lookup && caller.From(ctx).Login {
		return g.login.slots.Do(ctx, send)
	}
	if !r.lane.breaker.allows(op) {
		return errBreakerOpen
	}
	return r.lane.slots.Do(ctx, func() error {
		err := send()
		r.lane.breaker.note(op, outcomeOf(err))
		return err
	})
}

func (g *guard) record(op operation, took time.Duration, err error) {
	g.routes[op].seconds.Observe(took.Seconds())
	if wait, ok := errors.AsType[limit.BackendPause](err); ok {
		g.budgets.limited(op, time.Duration(wait))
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
