package limit

import (
	"context"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"github.com/yggate/yggate/internal/cachefield"
)

// Quota is a separate rate limit for each client or profile. Each call passes the rate, because a reload can change it.
// It is safe for concurrent use.
type Quota[Who comparable] struct {
	meter Meter
	mu    sync.Mutex
	spent cachefield.LRU[Who, charge]
}

// NewQuota starts with nothing spent.
func NewQuota[Who comparable](meter Meter) *Quota[Who] {
	spent, _ := simplelru.NewLRU[Who, charge](maxClients, nil) // fails only for a size below 1
	return &Quota[Who]{meter: meter, spent: spent}
}

// Take charges cost, or fails with fault.RateLimited if who has nothing left. A large
// cost leaves a debt, and a cost of 0 only checks.
func (q *Quota[Who]) Take(ctx context.Context, who Who, cost float64, rate Rate) error {
	if wait := q.spend(who, cost, rate); wait > 0 {
		return q.meter.refuse(ctx, wait)
	}
	return nil
}

// spend charges cost if who has something left. Otherwise it returns how long that will take.
func (q *Quota[Who]) spend(who Who, cost float64, rate Rate) time.Duration {
	q.mu.Lock()
	defer q.mu.Unlock()
	spent, _ := q.spent.Peek(who)
	if left := rate.left(spent, time.Now()); left < 1 {
		return max(rate.timeFor(1-left), 1)
	}
	q.add(who, cost, rate)
	return 0
}

// Charge adds a cost that is known only after the work has started. A negative cost is a refund.
func (q *Quota[Who]) Charge(who Who, cost float64, rate Rate) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.add(who, cost, rate)
}

func (q *Quota[Who]) add(who Who, cost float64, rate Rate) {
	spent, _ := q.spent.Peek(who)
	now := time.Now()
	q.spent.Add(who, charge{max(rate.Burst-rate.left(spent, now)+cost, 0), now})
}
