package backends

import (
	"context"
	"errors"
	"net/netip"
	"time"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/limit"
)

// budgets holds a backend's request budgets. They stop one client from using up the backend's rate limit for the
// gateway's address. hasJoined has no budget here, because limit.LoginPolicy decides which logins are sent.
type budgets struct {
	config  *config.Live
	byOp    map[operation]*limit.RequestBudget
	guesses *limit.Quota[netip.Prefix]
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
		byOp: map[operation]*limit.RequestBudget{opNames: shared, opProfile: shared, opSignIn: shared},
	}
	if settings.Type == config.TypeMojang && settings.LookupsPerMinute == 0 {
		a.byOp[opProfile] = limit.NewRequestBudget(meter, limit.MojangProfileRate)
	}
	return a
}

func (a *budgets) enabled() bool { return a.config.Load().RateLimit.LookupsPerSecond > 0 }

// take charges the caller for one request.
func (a *budgets) take(ctx context.Context, op operation) error {
	budget := a.byOp[op]
	switch {
	case budget == nil || !a.enabled():
		return nil
	case op == opSignIn:
		return budget.TakeForSignIn(ctx)
	}
	return budget.Take(ctx)
}

// limited empties the budget after a 429.
func (a *budgets) limited(op operation, pause time.Duration) {
	if a.byOp[op] != nil && op != opSignIn { // A 429 for a sign-in may concern only one account.
		a.byOp[op].Drain(pause)
	}
}

// excusesFromPause reports whether a request is sent even during the pause after a 429. Logins and sign-ins are,
// because otherwise one client could block them all.
func (a *budgets) excusesFromPause(ctx context.Context, op operation) bool {
	return a.enabled() && (op == opHasJoined || op == opSignIn || a.byOp[op] != nil && caller.From(ctx).Login)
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
