package limit

import (
	"context"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/caller"
)

const (
	// loginOverdraft is how many recent requests a login may cause when the budget is empty. A normal login needs no
	// more, and a login that is repeated many times is soon limited.
	loginOverdraft = 6
	// deposit is the charge for a hasJoined until it is answered. It lets thirty real logins be in progress at once.
	deposit = 0.2
	// signInOverdraft is the same limit for one client's sign-ins, as a multiple of the burst. It lets a classroom sign
	// in at once, and stays below the backend's real limit.
	signInOverdraft = 1.8
)

// RequestBudget limits the requests that the gateway sends to a rate-limited server. It is safe for concurrent use.
type RequestBudget struct {
	meter Meter
	rate  Rate

	mu     sync.Mutex
	spent  charge
	ledger ledger
}

// NewRequestBudget starts full. rate must leave part of the server's real limit for logins' overdrafts.
func NewRequestBudget(meter Meter, rate Rate) *RequestBudget {
	return &RequestBudget{meter: meter, rate: rate, ledger: newLedger()}
}

// payerOf prefers the player who causes a request to the address that it came through,
// which may be a game server or a proxy with many others behind it.
func payerOf(ctx context.Context) client {
	if person := caller.From(ctx).Person; person != "" {
		return client{person: person}
	}
	return clientOf(ctx)
}

// Take charges the caller for one request, or fails with fault.RateLimited. A client with more recent requests must
// leave more of the budget for others, up to half of the burst.
func (a *RequestBudget) Take(ctx context.Context) error {
	who := payerOf(ctx)
	if who.login || who.person != "" {
		return a.take(ctx, who, 1, loginOverdraft)
	}
	return a.take(ctx, who, 1, 0)
}

// TakeForSignIn is like Take for a sign-in. No player is confirmed yet, so the address is charged.
func (a *RequestBudget) TakeForSignIn(ctx context.Context) error {
	who := clientOf(ctx)
	who.login = false
	return a.take(ctx, who, 1, signInOverdraft*a.rate.Burst)
}

// TakeOnDeposit is Take for a hasJoined. Settle charges the rest.
func (a *RequestBudget) TakeOnDeposit(ctx context.Context) error {
	return a.take(ctx, payerOf(ctx), deposit, loginOverdraft)
}

func (a *RequestBudget) take(ctx context.Context, who client, cost, overdraft float64) error {
	now := time.Now()
	a.mu.Lock()
	defer a.mu.Unlock()
	used, left := a.ledger.used(who, now), a.rate.left(a.spent, now)
	share := used / who.weight()
	needed := 1 + (a.rate.Burst-1)/2*share/(share+a.rate.Burst)
	if left < needed && used >= overdraft {
		return a.meter.refuse(ctx, a.rate.timeFor(needed-left))
	}
	a.ledger.add(who, cost, now)
	a.spend(1, now)
	return nil
}

// Settle charges the rest of a hasJoined after its answer. LoginCharges.Refund undoes the whole charge.
func (a *RequestBudget) Settle(ctx context.Context) {
	a.adjust(ctx, 1-deposit, 0)
	if charges, ok := ctx.Value(chargesKey{}).(*LoginCharges); ok {
		charges.add(func() { a.adjust(ctx, -1, -1) })
	}
}

func (a *RequestBudget) adjust(ctx context.Context, charged, spent float64) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.ledger.add(payerOf(ctx), charged, time.Now())
	a.spend(spent, time.Now())
}

// Drain empties the budget until the pause ends. Call it when the server replies with status 429.
func (a *RequestBudget) Drain(pause time.Duration) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.spent = charge{a.rate.Burst + pause.Seconds()*a.rate.PerSecond, time.Now()}
}

// spend limits the debt to one extra burst, so that the budget recovers quickly after a rush of logins.
func (a *RequestBudget) spend(cost float64, now time.Time) {
	owed := a.rate.Burst - a.rate.left(a.spent, now)
	a.spent = charge{max(min(owed+cost, max(owed, 2*a.rate.Burst)), 0), now}
}
