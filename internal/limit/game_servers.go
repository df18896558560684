package limit

import (
	"context"
	"errors"
	"net/netip"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"github.com/yggate/yggate/cache"
	"github.com/yggate/yggate/internal/cachefield"
	"github.com/yggate/yggate/internal/fault"
	"github.com/yggate/yggate/internal/metrics"
	"github.com/yggate/yggate/internal/secret"
)

const (
	// awaitConfirmation is how long a login over the quota waits for an earlier login to be confirmed. It lets the
	// first rush of a new game server in.
	awaitConfirmation = time.Second
	rememberServers   = 30 * 24 * time.Hour
	recheckShared     = 10 * time.Second

	anyServerKey cache.Key = "game server"
)

// gameServers remembers which addresses have asked about a real login, and limits all other addresses.
type gameServers struct {
	// shared stores the known addresses for all replicas and across restarts. stored caches it.
	shared cache.Records
	stored cachefield.Cache[cache.Key, []byte]
	// confirmed holds the addresses that this process has seen ask about a real login.
	confirmed cachefield.LRU[netip.Prefix, struct{}]
	quota     *Quota[quotaKey]

	mu      sync.Mutex
	unknown cachefield.LRU[netip.Prefix, *unknownAddress]
}

// quotaKey gives known names their own quota, so that cracked clients cannot block a new game server's returning players.
type quotaKey struct {
	network   netip.Prefix
	knownName bool
}

type unknownAddress struct {
	// lastSent is when a login from this address was last sent to the backends.
	lastSent time.Time
	// confirmed is closed when the address turns out to be a game server.
	confirmed chan struct{}
}

func newGameServers(shared cache.Records, m *metrics.Metrics) *gameServers {
	confirmed, _ := lru.New[netip.Prefix, struct{}](maxClients) // New fails only for a size below 1.
	unknown, _ := lru.New[netip.Prefix, *unknownAddress](maxClients)
	return &gameServers{
		shared: shared, confirmed: confirmed, unknown: unknown, quota: NewQuota[quotaKey](NewMeter(MadeUpLogins, m)),
		stored: cache.New(cache.Options[cache.Key, []byte]{
			Name: "game_servers", Metrics: m, Size: maxClients, TTL: time.Hour, MissTTL: recheckShared, Load: shared.Get,
		}),
	}
}

// serverKey is a digest, so that no address is stored.
func serverKey(network netip.Prefix) cache.Key {
	return anyServerKey + ":" + cache.Key(secret.Token(network.String()).Digest())
}

// admit charges an unknown address in advance, so that a request counts even if the client disconnects.
func (g *gameServers) admit(ctx context.Context, network netip.Prefix, knownName bool) error {
	if g.confirmed.Contains(network) {
		return nil
	}
	wait := g.quota.spend(quotaKey{network, knownName}, 1, UnknownServerRate)
	address := g.track(network, wait == 0)
	if wait == 0 || !g.isUnknown(ctx, network) {
		return nil
	}
	if !g.confirmed.Contains(network) {
		select {
		case <-address.confirmed:
		case <-ctx.Done():
		case <-time.After(time.Until(address.lastSent.Add(awaitConfirmation))):
		}
	}
	if g.confirmed.Contains(network) {
		return nil
	}
	return g.quota.meter.refuse(ctx, wait)
}

// isUnknown reports whether the quota applies to an address. It is false while no game server is known at all, and
// while the database cannot be read.
func (g *gameServers) isUnknown(ctx context.Context, network netip.Prefix) bool {
	ctx = context.WithoutCancel(ctx) // Ignore cancellation, so that a client cannot skip this check by disconnecting.
	if _, err := g.stored.Get(ctx, serverKey(network)); !errors.Is(err, fault.NotFound) {
		return false
	}
	if g.confirmed.Len() > 0 {
		return true
	}
	_, err := g.stored.Get(ctx, anyServerKey)
	return err == nil
}

func (g *gameServers) track(network netip.Prefix, sending bool) unknownAddress {
	g.mu.Lock()
	defer g.mu.Unlock()
	address, ok := g.unknown.Get(network)
	if !ok {
		address = &unknownAddress{confirmed: make(chan struct{})}
		g.unknown.Add(network, address)
	}
	if sending {
		address.lastSent = time.Now()
	}
	return *address
}

// remember records that an address has asked about a real login.
func (g *gameServers) remember(network netip.Prefix) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.confirmed.Contains(network) {
		return
	}
	g.confirmed.Add(network, struct{}{})
	if address, ok := g.unknown.Peek(network); ok {
		close(address.confirmed)
		g.unknown.Remove(network)
	}
	go func() { // The login does not wait for this write. If it fails, the first login after a restart repeats it.
		for _, key := range []cache.Key{serverKey(network), anyServerKey} {
			_ = g.shared.Set(context.Background(), key, nil, rememberServers)
		}
	}()
}
