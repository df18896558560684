package limit

import (
	"math"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"github.com/yggate/yggate/internal/cachefield"
)

const (
	// maxClients bounds memory. The client heard from least recently is forgotten first.
	maxClients = 10_000
	halfLife   = 30 * time.Second
)

// ledger holds each client's recent charges. The caller must hold a lock.
type ledger struct {
	charges cachefield.LRU[client, charge]
}

type charge struct {
	amount float64
	at     time.Time
}

func newLedger() ledger {
	charges, _ := simplelru.NewLRU[client, charge](maxClients, nil) // fails only for a size below 1
	return ledger{charges}
}

func (l ledger) used(c client, now time.Time) float64 {
	last, ok := l.charges.Peek(c)
	if !ok {
		return 0
	}
	return last.amount * math.Exp2(-float64(now.Sub(last.at))/float64(halfLife))
}

// add takes a negative cost as a refund.
func (l ledger) add(c client, cost float64, now time.Time) {
	l.charges.Add(c, charge{max(l.used(c, now)+cost, 0), now})
}

// Rate is a token bucket's refill rate and size.
type Rate struct {
	PerSecond, Burst float64
}

// Every is the Rate of one in each interval.
func Every(interval time.Duration, burst float64) Rate { return Rate{1 / interval.Seconds(), burst} }

// left returns the tokens that remain in the bucket.
func (r Rate) left(spent charge, now time.Time) float64 {
	return r.Burst - max(spent.amount-now.Sub(spent.at).Seconds()*r.PerSecond, 0)
}

func (r Rate) timeFor(amount float64) time.Duration {
	return time.Duration(min(amount/r.PerSecond, (24*time.Hour).Seconds()) * float64(time.Second))
}
