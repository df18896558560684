package limit

import (
	"context"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// refundRate keeps a player who has their own login asked about over and over from doing that for nothing.
var refundRate = Every(6*time.Second, 10)

// LoginRefunds holds what each player has been forgiven. It is safe for concurrent use.
type LoginRefunds struct{ refunded *Quota[profile.NameKey] }

// NewLoginRefunds starts with nothing forgiven. It refuses nobody, so it needs no Meter.
func NewLoginRefunds() LoginRefunds { return LoginRefunds{NewQuota[profile.NameKey](Meter{})} }

// LoginCharges is what the backends charged for one login. If one confirms its player, that was
// no waste, and the game server is not to blame for it.
type LoginCharges struct {
	owner LoginRefunds
	name  profile.Name

	mu                 sync.Mutex
	confirmed, decided bool
	refunded           bool
	refunds            []func()
}

type chargesKey struct{}

// Open starts a Tab for the work under the context that it returns.
func (t LoginRefunds) Open(ctx context.Context, name profile.Name) (context.Context, *LoginCharges) {
	charges := &LoginCharges{owner: t, name: name}
	return context.WithValue(ctx, chargesKey{}, charges), charges
}

// Refund refunds what is on the tab, and whatever a slower backend adds later.
func (t *LoginCharges) Refund() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.confirmed = true
	t.refund()
}

func (t *LoginCharges) add(refund func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.refunds = append(t.refunds, refund)
	t.refund()
}

func (t *LoginCharges) refund() {
	if !t.confirmed || len(t.refunds) == 0 {
		return
	}
	if !t.decided {
		t.decided, t.refunded = true, t.owner.refunded.spend(t.name.Key(), 1, refundRate) == 0
	}
	for i := 0; t.refunded && i < len(t.refunds); i++ {
		t.refunds[i]()
	}
	t.refunds = nil
}
