package backends

import (
	"context"
	"errors"
	"net/netip"
	"sync/atomic"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
)

// limitLoginsFor is how long hasJoined stays rate limited after a 429 from the backend, or a refusal by our own budget.
const limitLoginsFor = 10 * time.Minute

// budgets holds a backend's request budgets. They stop one client from using up the backend's rate limit for the
// gateway's address.
type budgets struct {
	config *config.Live
	byOp   map[operation]*limit.RequestBudget
	// Most backends do not limit hasJoined, so neither do we until one does.
	loginsLimitedUntil atomic.Int64 // Unix nanoseconds
	guesses            *limit.Quota[netip.Prefix]
}

func rateOf(settings *config.Backend) limit.Rate {
	if perMinute := float64(settings.LookupsPerMinute); perMinute > 0 {
		return limit.ConfiguredBackendRate(perMinute)
	}
	return limit.BackendRate
}

func newBudgets(settings *config.Backend, options Options) *budgets {
	meter, rate := limit.NewMeter(limit.BackendAllowance, options.Metrics), rateOf(settings)
	shared := limit.NewRequestBudget(meter, rate)
	a := &budgets{
		config: options.Config, guesses: limit.NewQuota[netip.Prefix](limit.NewMeter(limit.Guesses, options.Metrics)),
		byOp: map[operation]*limit.RequestBudget{
			opNames: shared, opProfile: shared, opSignIn: shared, opHasJoined: limit.NewRequestBudget(meter, rate),
		},
	}
	if settings.Type == config.TypeMojang && settings.LookupsPerMinute == 0 {
		a.byOp[opProfile] = limit.NewRequestBudget(meter, limit.MojangProfileRate)
	}
	return a
}

func (a *budgets) enabled() bool { return a.config.Load().RateLimit.LookupsPerSecond > 0 }

// of returns nil for a request that is not counted.
func (a *budgets) of(ctx context.Context, op operation) *limit.RequestBudget {
	if !a.enabled() || op == opHasJoined && (caller.From(ctx).GameServer || time.Now().UnixNano() > a.loginsLimitedUntil.Load()) {
		return nil
	}
	return a.byOp[op]
}

// take charges the caller for one request.
func (a *budgets) take(ctx context.Context, op operation) error {
	budget := a.of(ctx, op)
	if budget == nil {
		return nil
	}
	if op == opSignIn {
		return budget.TakeForSignIn(ctx)
	}
	if op != opHasJoined {
		return budget.Take(ctx)
	}
	err := budget.TakeOnDeposit(ctx)
	if err != nil {
		a.limitLogins()
	}
	return err
}

func (a *budgets) limitLogins() {
	a.loginsLimitedUntil.Store(time.Now().Add(limitLoginsFor).UnixNano())
}

// limited empties the budget after a 429.
func (a *budgets) limited(op operation, pause time.Duration) {
	if a.byOp[op] == nil || op == opSignIn { // A 429 for a sign-in may concern only one account.
		return
	}
	a.byOp[op].Drain(pause)
	if op == opHasJoined {
		a.limitLogins()
	}
}

// excusesFromPause reports whether a request is sent even during the pause after a 429. Logins and sign-ins are,
// because otherwise one client could block them all. The request budget still limits them.
func (a *budgets) excusesFromPause(ctx context.Context, op operation) bool {
	return a.enabled() && a.byOp[op] != nil && (op == opHasJoined || op == opSignIn || caller.From(ctx).Login)
}

// guess runs a password check, unless the caller has had too many of them fail.
func (a *budgets) guess(ctx context.Context, check func() error) error {
	client := caller.From(ctx).Network()
	if a.config.Load().Accounts.LoginInterval == 0 {
		return check()
	}
	if err := a.guesses.Take(ctx, client, 0, limit.BackendGuessRate); err != nil {
		return err
	}
	err := check()
	if errors.Is(err, fault.NotFound) {
		a.guesses.Charge(client, 1, limit.BackendGuessRate)
	}
	return err
}
