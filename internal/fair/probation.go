package fair

import (
	"context"
	"net/netip"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/time/rate"

	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/metrics"
)

const (
	// A stranger's logins set out slowly enough for the first answers to show what it is.
	strangersPerSecond, strangersAtOnce = 20, 8
	maxStrangersWait                    = time.Second
)

// madeUpLogins leaves most of a burst of 60 even if both kinds of name are tried.
var madeUpLogins = Every(6*time.Second, 12)

// Probation tells game servers from strangers where game_servers does not: a game server is a
// client that has had a login confirmed. Once there is one, the others may put only a few
// logins to the backends in vain, since a backend's limit shows only when it is used up.
// It is safe for concurrent use.
type Probation struct {
	config    *config.Live
	confirmed *lru.Cache[netip.Prefix, struct{}]
	inVain    *Quota[asking]

	mu        sync.Mutex
	strangers *lru.Cache[netip.Prefix, *stranger]
}

// asking keeps known names apart, so that a returning player can clear a game server that bots are flooding.
type asking struct {
	network   netip.Prefix
	knownName bool
}

type stranger struct {
	pace    *rate.Limiter
	cleared chan struct{}
}

// NewProbation starts with nobody confirmed.
func NewProbation(live *config.Live, m *metrics.Metrics) *Probation {
	confirmed, _ := lru.New[netip.Prefix, struct{}](maxClients) // fails only for a size below 1
	strangers, _ := lru.New[netip.Prefix, *stranger](maxClients)
	return &Probation{config: live, confirmed: confirmed, strangers: strangers, inVain: NewQuota[asking](NewMeter(MadeUpLogins, m))}
}

func (p *Probation) appliesTo(c caller.Caller) bool {
	return c.Addr.IsValid() && !c.GameServer && p.config.Load().RateLimit.LookupsPerSecond > 0 && !p.confirmed.Contains(c.Network())
}

// Admit lets a login go to the backends, or fails with fault.RateLimited.
func (p *Probation) Admit(ctx context.Context, knownName bool) error {
	c := caller.From(ctx)
	if !p.appliesTo(c) {
		return nil
	}
	if err := p.check(ctx, knownName); err != nil {
		return err
	}
	s := p.stranger(c)
	turn := s.pace.Reserve()
	wait := turn.Delay()
	if wait == 0 {
		return nil
	}
	if wait > maxStrangersWait {
		turn.Cancel()
	}
	select {
	case <-s.cleared:
		return nil
	case <-time.After(min(wait, maxStrangersWait)):
		return p.check(ctx, knownName)
	case <-ctx.Done():
		return ctx.Err()
	}
}

// check refuses nobody while there is no game server to protect, as behind a proxy that everyone shares.
func (p *Probation) check(ctx context.Context, knownName bool) error {
	c := caller.From(ctx)
	if p.confirmed.Len() == 0 || !p.appliesTo(c) {
		return nil
	}
	return p.inVain.Take(ctx, asking{c.Network(), knownName}, 0, madeUpLogins)
}

func (p *Probation) stranger(c caller.Caller) *stranger {
	p.mu.Lock()
	defer p.mu.Unlock()
	s, ok := p.strangers.Get(c.Network())
	if !ok {
		s = &stranger{rate.NewLimiter(strangersPerSecond, strangersAtOnce), make(chan struct{})}
		p.strangers.Add(c.Network(), s)
	}
	return s
}

// InVain charges for a login that no backend knew of.
func (p *Probation) InVain(ctx context.Context, knownName bool) {
	if c := caller.From(ctx); p.appliesTo(c) {
		_ = p.inVain.spend(asking{c.Network(), knownName}, 1, madeUpLogins) // there is no debt: a game server must soon get another chance
	}
}

// Confirm notes that the caller has asked about a real login.
func (p *Probation) Confirm(ctx context.Context) {
	c := caller.From(ctx)
	if !p.appliesTo(c) {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.confirmed.Add(c.Network(), struct{}{})
	if s, ok := p.strangers.Peek(c.Network()); ok {
		close(s.cleared)
		p.strangers.Remove(c.Network())
	}
}
