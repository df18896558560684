package limit

import (
	"context"
	"sync"
	"time"

	"github.com/yggate/yggate/internal/profile"
)

// refundRate limits the refunds for one player, so that repeating a real login is not free.
var refundRate = Every(6*time.Second, 10)

// LoginRefunds tracks the refunds of each player. It is safe for concurrent use.
type LoginRefunds struct{ refunded *Quota[profile.NameKey] }

// NewLoginRefunds returns an empty LoginRefunds. It refuses no request, so it needs no Meter.
func NewLoginRefunds() LoginRefunds { return LoginRefunds{NewQuota[profile.NameKey](Meter{})} }

// LoginCharges collects the request budget charges of one login. They are refunded if a backend confirms the player.
type LoginCharges struct {
	owner LoginRefunds
	name  profile.Name

	mu                 sync.Mutex
	confirmed, decided bool
	refunded           bool
	refunds            []func()
}

type chargesKey struct{}

// Open returns a context whose charges are collected in a new LoginCharges.
func (t LoginRefunds) Open(ctx context.Context, name profile.Name) (context.Context, *LoginCharges) {
	charges := &LoginCharges{owner: t, name: name}
	return context.WithValue(ctx, chargesKey{}, charges), charges
}

// Refund refunds the charges so far, and any that a slower backend adds later.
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
