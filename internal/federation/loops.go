package federation

import (
	"context"
	"errors"
	"net/netip"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"github.com/yggate/yggate/backends"
	"github.com/yggate/yggate/internal/caller"
	"github.com/yggate/yggate/internal/profile"
)

const (
	maxRelays = 256
	// relayMemory outlasts the default probe interval, so a standing loop stays known.
	relayMemory = 15 * time.Minute
)

// errLoop is not a no, since a relay's address may be a game server's too. A server that falls back on us moves on all the same.
var errLoop = errors.New("a backend seems to be forwarding yggate's own request back to it")

type loginKey struct {
	name   profile.NameKey
	server profile.ServerID
}

type lookupKey struct {
	name profile.NameKey
	id   profile.ID
}

// loops recognises our own questions when a backend sends them back.
//
// Another yggate passes on our ID in a header. Other servers drop it, but a hasJoined that
// we are asking about right now need not be asked again. A probe's serverId is known to its
// backend alone, so whoever sends that back is a relay. What a relay looks up while we are
// asking about it could only wait for itself.
type loops struct {
	gatewayID caller.GatewayID

	mu sync.Mutex
	// logins is true for a probe.
	logins map[loginKey]bool
	asking map[lookupKey]int
	relays *simplelru.LRU[netip.Addr, time.Time]
}

func newLoops(gatewayID caller.GatewayID) *loops {
	relays, _ := simplelru.NewLRU[netip.Addr, time.Time](maxRelays, nil) // fails only for a size below 1
	return &loops{gatewayID: gatewayID, logins: map[loginKey]bool{}, asking: map[lookupKey]int{}, relays: relays}
}

func (l *loops) cameBack(ctx context.Context) bool {
	via := caller.From(ctx).Via
	return via != "" && strings.Contains(via, string(l.gatewayID))
}

// enterLogin notes that join is going upstream. It returns false if it is there already.
func (l *loops) enterLogin(ctx context.Context, join backends.Join, probe bool) (leave func(), ok bool) {
	key := loginKey{join.Name.Key(), join.ServerID}
	l.mu.Lock()
	defer l.mu.Unlock()
	if _, asking := l.logins[key]; asking {
		l.noteRelay(ctx, key)
		return nil, false
	}
	l.logins[key] = probe
	l.asking[lookupKey{name: key.name}]++ // Drasl looks a player up to find them a skin
	return func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		delete(l.logins, key)
		l.done(lookupKey{name: key.name})
	}, true
}

func (l *loops) noteRelay(ctx context.Context, key loginKey) {
	if isProbe := l.logins[key]; isProbe {
		l.relays.Add(caller.From(ctx).Addr, time.Now())
	}
}

// enterLookup notes that a lookup may go upstream, or fails with errLoop.
func (l *loops) enterLookup(ctx context.Context, key lookupKey) (leave func(), err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if seen, ok := l.relays.Peek(caller.From(ctx).Addr); ok && l.asking[key] > 0 && time.Since(seen) < relayMemory {
		return nil, errLoop
	}
	return l.ask(key), nil
}

// enterCheck notes a question that a login or a refresh puts, which is never an echo itself.
func (l *loops) enterCheck(key lookupKey) (leave func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.ask(key)
}

func (l *loops) ask(key lookupKey) (leave func()) {
	l.asking[key]++
	return func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.done(key)
	}
}

func (l *loops) done(key lookupKey) {
	l.asking[key]--
	if l.asking[key] == 0 {
		delete(l.asking, key)
	}
}

// Probing notes a made-up hasJoined of the gateway's own, so that it is known if it comes back.
func (d *Directory) Probing(ctx context.Context, join backends.Join) (done func()) {
	done, _ = d.loops.enterLogin(ctx, join, true) // its serverId is new
	return done
}

// Overhear is for a hasJoined that will not be answered, since its sender may still turn out to be a relay.
func (d *Directory) Overhear(ctx context.Context, join backends.Join) {
	d.loops.mu.Lock()
	defer d.loops.mu.Unlock()
	d.loops.noteRelay(ctx, loginKey{join.Name.Key(), join.ServerID})
}
