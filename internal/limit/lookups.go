package limit

import (
	"context"
	"net/netip"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
)

// LookupQuota is rate_limit.lookups_per_second: the names, UUIDs and images that one client can make us ask backends for.
type LookupQuota struct {
	config *config.Live
	quota  *Quota[netip.Prefix]
}

// NewLookupQuota follows the configuration in force.
func NewLookupQuota(live *config.Live, m *metrics.Metrics) *LookupQuota {
	return &LookupQuota{live, NewQuota[netip.Prefix](NewMeter(Lookups, m))}
}

func (l *LookupQuota) rateFor(c caller.Caller) (rate Rate, limited bool) {
	perSecond := l.config.Load().RateLimit.LookupsPerSecond
	return LookupRate(perSecond), perSecond > 0 && c.Addr.IsValid() && !c.Login && !c.GameServer
}

// Take charges for the first lookup of a request, or refuses it.
func (l *LookupQuota) Take(ctx context.Context) error {
	c := caller.From(ctx)
	if rate, limited := l.rateFor(c); limited {
		return l.quota.Take(ctx, c.Network(), 1, rate)
	}
	return nil
}

// Charge charges for a further lookup without refusing it, so that a long list of names is answered in full.
func (l *LookupQuota) Charge(ctx context.Context) {
	c := caller.From(ctx)
	if rate, limited := l.rateFor(c); limited {
		l.quota.Charge(c.Network(), 1, rate)
	}
}
