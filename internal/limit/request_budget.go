package limit

import (
	"context"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/caller"
)

// Some requests are sent even when the budget is empty, because a player is waiting for them.
const (
	// checksPerPlayer is how many recent lookups one player's logins may cause in that case. A normal login needs no
	// more. Without it, the flood benchmark fails while its 32 regular players first log in.
	checksPerPlayer = 6
	// signInBursts is the same for one address's launcher sign-ins, as a multiple of the burst. It stays below the
	// backend's real limit. The flood benchmark's row "40 players" fails without it.
	signInBursts = 1.8
)

// RequestBudget limits the lookups and sign-ins that the gateway sends to one backend. It is safe for concurrent use.
type RequestBudget struct {
	meter Meter
	rate  Rate

	mu     sync.Mutex
	spent  charge
	ledger ledger
}

// NewRequestBudget starts full. The rate must leave part of the backend's real limit for logins and sign-ins.
func NewRequestBudget(meter Meter, rate Rate) *RequestBudget {
	return &RequestBudget{meter: meter, rate: rate, ledger: newLedger()}
}

// Take charges the caller for one lookup, or fails with fault.RateLimited. A lookup for a login is charged to the
// player, because the game server's address is shared by all of its players.
func (b *RequestBudget) Take(ctx context.Context) error {
	if person := caller.From(ctx).Person; person != "" {
		return b.take(ctx, client{person: person}, checksPerPlayer)
	}
	who := clientOf(ctx)
	if who.login {
		return b.take(ctx, who, checksPerPlayer)
	}
	return b.take(ctx, who, 0)
}

// TakeForSignIn is like Take for a launcher's sign-in. No player is confirmed yet, so the address is charged.
func (b *RequestBudget) TakeForSignIn(ctx context.Context) error {
	who := clientOf(ctx)
	who.login = false
	return b.take(ctx, who, signInBursts*b.rate.Burst)
}

// take refuses only a client that has recently made at least the guaranteed number of requests. A client with more
// recent requests must leave more of the budget for others, up to half of the burst.
func (b *RequestBudget) take(ctx context.Context, who client, guaranteed float64) error {
	now := time.Now()
	b.mu.Lock()
	defer b.mu.Unlock()
	used, left := b.ledger.used(who, now), b.rate.left(b.spent, now)
	share := used / who.weight()
	needed := 1 + (b.rate.Burst-1)/2*share/(share+b.rate.Burst)
	if left < needed && used >= guaranteed {
		return b.meter.refuse(ctx, b.rate.timeFor(needed-left))
	}
	b.ledger.add(who, 1, now)
	// The debt stops growing at one extra burst, so that the budget recovers soon after a rush of logins.
	if left > -b.rate.Burst {
		b.spent = charge{b.rate.Burst - left + 1, now}
	}
	return nil
}

// Drain empties the budget until the pause ends. Call it when the backend replies with status 429.
func (b *RequestBudget) Drain(pause time.Duration) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.spent = charge{b.rate.Burst + pause.Seconds()*b.rate.PerSecond, time.Now()}
}
