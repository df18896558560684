package limit

import (
	"context"
	"errors"
	"net/netip"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/config"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/secret"
)

const (
	// awaitAnswers is how long a login over the quota waits for an earlier login to show that its client is a game
	// server.
	awaitAnswers    = time.Second
	rememberServers = 30 * 24 * time.Hour
	recheckNotes    = 10 * time.Second

	anyServerKey cache.Key = "game server"
)

// UnknownServerLimiter limits hasJoined requests from addresses that are not known game servers. An address becomes
// known when a login that it asked about is confirmed, or if game_servers lists it. The limit applies once at least one
// game server has become known in the first way. It is safe for concurrent use.
type UnknownServerLimiter struct {
	config *config.Live
	// notes stores the known game servers for all replicas and across restarts. noted caches it.
	notes     cache.Records
	noted     *cache.Cache[cache.Key, []byte]
	confirmed *lru.Cache[netip.Prefix, struct{}]
	asked     *Quota[asking]

	mu             sync.Mutex
	unknownClients *lru.Cache[netip.Prefix, *unknownClient]
}

// asking is a quota key. Known names have their own quota, so that cracked clients cannot block a new game server's
// returning players.
type asking struct {
	network   netip.Prefix
	knownName bool
}

type unknownClient struct {
	askedAt time.Time
	cleared chan struct{}
}

// NewUnknownServerLimiter reads notes only when a client is over its quota.
func NewUnknownServerLimiter(live *config.Live, notes cache.Records, m *metrics.Metrics) *UnknownServerLimiter {
	confirmed, _ := lru.New[netip.Prefix, struct{}](maxClients) // fails only for a size below 1
	unknownClients, _ := lru.New[netip.Prefix, *unknownClient](maxClients)
	return &UnknownServerLimiter{
		config: live, notes: notes, confirmed: confirmed, unknownClients: unknownClients, asked: NewQuota[asking](NewMeter(MadeUpLogins, m)),
		noted: cache.New(cache.Options[cache.Key, []byte]{
			Name: "game_servers", Metrics: m, Size: maxClients, TTL: time.Hour, MissTTL: recheckNotes, Load: notes.Get,
		}),
	}
}

// serverKey is a digest, so that no address is stored.
func serverKey(network netip.Prefix) cache.Key {
	return anyServerKey + ":" + cache.Key(secret.Token(network.String()).Digest())
}

func (p *UnknownServerLimiter) appliesTo(c caller.Caller) bool {
	return c.Addr.IsValid() && !c.GameServer && p.config.Load().RateLimit.LookupsPerSecond > 0 && !p.confirmed.Contains(c.Network())
}

// Admit lets a login go to the backends, or fails with fault.RateLimited. It charges in advance, so that a request
// counts even if the client disconnects or the backend fails.
func (p *UnknownServerLimiter) Admit(ctx context.Context, knownName bool) error {
	c := caller.From(ctx)
	if !p.appliesTo(c) {
		return nil
	}
	wait := p.asked.spend(asking{c.Network(), knownName}, 1, UnknownServerRate)
	s := p.unknownClient(c, wait == 0)
	if wait == 0 || !p.isUnknown(ctx, c) {
		return nil
	}
	select {
	case <-s.cleared:
	case <-ctx.Done():
	case <-time.After(time.Until(s.askedAt.Add(awaitAnswers))):
	}
	if !p.appliesTo(c) {
		return nil
	}
	return p.asked.meter.refuse(ctx, wait)
}

// isUnknown reports whether the limit applies to the caller. It is false while no game server is known, and while the
// database cannot be read.
func (p *UnknownServerLimiter) isUnknown(ctx context.Context, c caller.Caller) bool {
	ctx = context.WithoutCancel(ctx) // Ignore cancellation, so that a client cannot skip this check by disconnecting.
	if _, err := p.noted.Get(ctx, serverKey(c.Network())); !errors.Is(err, fault.NotFound) {
		return false
	}
	if p.confirmed.Len() > 0 {
		return true
	}
	_, err := p.noted.Get(ctx, anyServerKey)
	return err == nil
}

func (p *UnknownServerLimiter) unknownClient(c caller.Caller, asksNow bool) unknownClient {
	p.mu.Lock()
	defer p.mu.Unlock()
	s, ok := p.unknownClients.Get(c.Network())
	if !ok {
		s = &unknownClient{cleared: make(chan struct{})}
		p.unknownClients.Add(c.Network(), s)
	}
	if asksNow {
		s.askedAt = time.Now()
	}
	return *s
}

// Confirm notes that the caller has asked about a real login.
func (p *UnknownServerLimiter) Confirm(ctx context.Context) {
	c := caller.From(ctx)
	if !p.appliesTo(c) {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	known, _ := p.confirmed.ContainsOrAdd(c.Network(), struct{}{})
	if known {
		return
	}
	if s, ok := p.unknownClients.Peek(c.Network()); ok {
		close(s.cleared)
		p.unknownClients.Remove(c.Network())
	}
	go func() { // The login does not wait for this write. If it fails, the first login after a restart repeats it.
		for _, key := range []cache.Key{serverKey(c.Network()), anyServerKey} {
			_ = p.notes.Set(context.WithoutCancel(ctx), key, nil, rememberServers)
		}
	}()
}
